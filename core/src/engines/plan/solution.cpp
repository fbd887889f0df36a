#include "engines/plan/solution.hpp"

#include "common/parallel.hpp"

namespace queuecell {
namespace {

// One thread carries the queue, and cannot keep more than a few others busy.
constexpr std::size_t most_threads = 8;
// Few enough to keep little in memory.
constexpr std::size_t most_in_batch = 32;
constexpr std::size_t most_samples_in_batch = 200;

}  // namespace

QueueState solve_plan(const Timeline& timeline, QueueState start, const RequestOf& request_of,
                      NumericContext& context, const SolutionReceiver& receive,
                      const WorkProjection* projection) {
  const std::size_t intervals = timeline.intervals();

  ThreadTeam team(1);
  bool is_large = false;
  NumericContext fresh = context;
  fresh.lost = 0;
  double most_lost_in_waits = 0;
  std::vector<QueueSolution> ready;  // Their queues are solved, and their waits are next.
  for (std::size_t first = 0; first < intervals;) {
    if (!is_large && projection != nullptr &&
        projection->is_worth_threads(first + ready.size(), first)) {
      is_large = true;
      team.grow_to(std::min<std::size_t>(context.budget.threads(), most_threads));
    }
    // Batches start small, so that a projection comes early, and are the same on any machine.
    const std::size_t batch_size =
        is_large ? std::min(most_in_batch, 2 + (first + ready.size()) / 4) : 1;
    std::vector<QueueSolution> batch;
    const auto solve_next_queues = [&] {
      std::size_t samples = 0;
      for (std::size_t k = first + ready.size();
           k < intervals && batch.size() < batch_size && samples < most_samples_in_batch; ++k) {
        batch.push_back(solve_queue(timeline, k, std::move(start), request_of(k), context));
        start = batch.back().end;
        samples += batch.back().samples[0].nodes.size();
      }
    };
    std::vector<IntervalSolution> solutions(ready.size());
    std::vector<NumericContext> contexts(ready.size(), fresh);
    const auto solve = [&](std::size_t task) {
      if (task == 0) return solve_next_queues();
      const std::size_t at = task - 1;
      solutions[at] = solve_waits(timeline, ready[at], request_of(first + at), contexts[at]);
    };
    team.for_each(ready.size() + 1, solve);
    for (std::size_t at = 0; at < ready.size(); ++at) {
      most_lost_in_waits = std::max(most_lost_in_waits, contexts[at].lost);
      receive(first++, std::move(ready[at]), std::move(solutions[at]));
    }
    ready = std::move(batch);
    if (projection != nullptr) projection->check(first + ready.size(), first);
  }
  // What the queue loses adds up through the plan; what a wait loses affects one interval alone.
  context.lost += most_lost_in_waits;
  return start;
}

}  // namespace queuecell
