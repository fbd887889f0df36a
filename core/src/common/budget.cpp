#include "common/budget.hpp"

#include <sched.h>

#include "common/unsolvable.hpp"

namespace queuecell {

void Budget::spend(double operations) {
  foresee(operations);
  spent_ += static_cast<std::int64_t>(operations);
  foresee(0);  // Another thread may have spent meanwhile.
}

void Budget::foresee(double operations) const {
  if (!has_room_for(operations)) throw Unsolvable(Obstacle::over_budget);
}

void Budget::foresee_memory(double bytes) {
  if (!(bytes <= memory_bytes)) throw Unsolvable(Obstacle::over_memory);
}

unsigned Budget::threads() const {
  if (threads_ > 0) return threads_;
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return static_cast<unsigned>(CPU_COUNT(&cores));
}

}  // namespace queuecell
