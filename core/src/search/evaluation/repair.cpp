#include "search/evaluation/repair.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "common/unsolvable.hpp"
#include "engines/plan/start.hpp"

namespace queuecell {
namespace {

constexpr int misses_before_doubling = 2;
// The rise is then more than a plan can have.
constexpr int most_doublings = 19;
constexpr int most_repairs = 100;

/// Calls visit(row) for the rows within `radius` of a run that are in the same queue, round its
/// cycle if it is one.
template <class Visit>
void for_each_near(Run rows, std::int64_t radius, const StaffingProblem& queue, Visit visit) {
  const auto length = static_cast<std::int64_t>(queue.intervals());
  const std::int64_t start = static_cast<std::int64_t>(rows.first) / length * length;
  const std::int64_t beyond = queue.plan.rules.cyclic ? length / 2 : 0;
  const std::int64_t first =
      std::max(static_cast<std::int64_t>(rows.first) - start - radius, -beyond);
  const std::int64_t end =
      std::min(static_cast<std::int64_t>(rows.end) - start + radius, length + beyond);
  for (std::int64_t k = first; k < end; ++k) visit(start + (k + length) % length);
}

}  // namespace

bool raise_until_met(Queues queues, Evaluation plan, Levels needs, const Repair& repair) {
  const std::vector<Constraint> constraints = constraints_of(queues);
  std::vector<int> misses(constraints.size());
  for (int round = 0; !plan.is_met(); ++round) {
    Levels raised = needs;
    for (std::size_t index = 0; index < constraints.size(); ++index) {
      if (plan.headroom[index] >= 0) continue;
      const int doublings = std::max(++misses[index] - misses_before_doubling, 0);
      if (doublings > most_doublings || round == most_repairs) return false;
      const Run rows = constraints[index].rows;
      const double rise =
          std::max(repair.shortfall(index), std::ldexp(repair.least_rise, doublings));
      // Several rows need not all have more than they have, and those without a need can wait.
      const Levels& from = rows.size() > 1 ? needs : plan.levels;
      for_each_near(rows, (1 << doublings) - 1, queues.front(), [&](std::size_t row) {
        if (rows.size() > 1 && doublings == 0 && needs[row] == 0) return;
        raised[row] = std::max(raised[row], from[row] + rise);
      });
    }
    needs = std::move(raised);
    std::optional<Evaluation> next = repair.supply(needs);
    if (!next) return false;
    plan = std::move(*next);
  }
  return true;
}

void throw_out_of_reach(Queues queues, const Evaluation& plan, Budget& budget) {
  const std::vector<Constraint> constraints = constraints_of(queues);
  const auto miss =
      std::ranges::find_if(plan.headroom, [](double headroom) { return headroom < 0; });
  const Run rows = constraints[miss - plan.headroom.begin()].rows;
  const std::size_t length = queues.front().intervals();
  const std::size_t queue = rows.first / length;
  const Plan staffed =
      queues[queue].staffed(std::span(plan.levels).subspan(queue * length, length));
  NumericContext context{budget};
  if (is_overloaded(staffed, {staffed.intervals, staffed.rules}, context)) {
    throw Unsolvable(obstacle_of_overload(staffed.rules));
  }
  if (rows.size() == length && queues[queue].hold == Hold::total) {
    throw Unsolvable(Obstacle::target_unreachable);
  }
  throw Unsolvable(Obstacle::interval_unreachable, rows.first % length);
}

}  // namespace queuecell
