#include "plan/solution.hpp"

#include "common/parallel.hpp"

namespace queuecell {
namespace {

// Enough to outweigh starting a thread; few enough to keep little in memory.
constexpr std::size_t most_in_batch = 32;
constexpr std::size_t most_samples_in_batch = 1000;

}  // namespace

Solution solve_intervals(const Timeline& timeline, PlanState start, const Question& question,
                         const Solver& settings, unsigned threads) {
  const std::size_t intervals = timeline.intervals();
  const std::size_t batch_size = threads > 1 ? std::min(most_in_batch, intervals / 8 + 1) : 1;
  Solution solution{std::vector<Tally>(intervals)};
  std::vector<double> lost(intervals);
  Solver leader = settings;
  std::vector<Passage> waiting;
  for (std::size_t settled = 0; settled < intervals;) {
    std::vector<Passage> batch;
    const auto pass_batch = [&] {
      std::size_t samples = 0;
      for (std::size_t next = settled + waiting.size();
           next < intervals && batch.size() < batch_size && samples < most_samples_in_batch;
           ++next) {
        batch.push_back(pass(timeline, next, std::move(start), question, leader));
        start = batch.back().end;
        samples += batch.back().samples.size();
      }
    };
    parallel_for(waiting.size() + 1, threads, [&](std::size_t task) {
      if (task == 0) return pass_batch();
      Solver follower = settings;
      solution.tallies[settled + task - 1] =
          settle(timeline, waiting[task - 1], question, follower).tally;
      lost[settled + task - 1] = follower.lost - settings.lost;
    });
    settled += waiting.size();
    waiting = std::move(batch);
  }
  // What a cohort loses affects its own interval alone.
  solution.lost = leader.lost + *std::ranges::max_element(lost);
  return solution;
}

}  // namespace queuecell
