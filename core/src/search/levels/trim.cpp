#include "search/levels/trim.hpp"

namespace queuecell {

void trim(Candidate& plan, int stride) {
  const std::size_t blocks = plan.problem.blocks.size();
  // A step down makes one in the block before it cheaper, which would otherwise wait a whole round.
  // But the slack of a total is better spread over the plan.
  const bool steps_back = plan.problem.hold != Hold::total;
  for (; stride > 0; stride /= 2) {
    for (std::size_t block = 0, failures = 0; failures < blocks;) {
      const Move move{plan.problem.blocks[block], static_cast<double>(-stride)};
      const bool saves = plan.try_saving({&move, 1});
      failures = saves ? 0 : failures + 1;
      block = (saves && steps_back ? block + blocks - 1 : block + 1) % blocks;
    }
  }
}

}  // namespace queuecell
