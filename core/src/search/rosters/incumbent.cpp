#include "search/rosters/incumbent.hpp"

#include <algorithm>
#include <cmath>

namespace queuecell {
namespace {

// Rough precision misjudges headroom by less than this.
constexpr double rough_error = 5e-3;
// Under a long wait neighbours have much the same effect, and are probed together.
constexpr double runs_in_reach = 10;

/// The intervals to probe at once. A change of staff affects those who came a wait before it, and
/// has faded after a few more service times and waits.
std::size_t run_length(const StaffingProblem& problem) {
  double wait = problem.parameters.wait;
  double service_time = 0;
  for (std::size_t k = 0; k < problem.intervals(); ++k) {
    if (is_duration(problem.target(k).measure)) wait = std::max(wait, problem.target(k).bound);
    service_time = std::max(service_time, 1 / problem.plan.intervals[k].service_rate);
  }
  const double reach = std::min(3 * (wait + service_time), 2 * problem.plan.duration());
  return static_cast<std::size_t>(reach / problem.plan.intervals[0].length / runs_in_reach) + 1;
}

}  // namespace

Roster Incumbent::offer(People people) {
  work.count(people.size());
  const Levels levels = problem.levels_of(people);
  const double wages = problem.cost_of(people);
  const auto judged_by = [&](const Evaluator& evaluator) {
    return Roster{evaluator.evaluation(), people, wages,
                  wages + problem.off_roster_price * evaluator.work_off_roster()};
  };
  const auto is_cheapest = [&](const Roster& roster) {
    return !best_ || roster.cost < best_->cost;
  };

  const double before = work.done();
  rough_.move_to(levels);
  if (steps_of_evaluation_ == 0) steps_of_evaluation_ = work.done() - before;
  Roster roster = judged_by(rough_);
  const double least = std::ranges::min(roster.headroom);
  // It takes a very long backlog for overload, and the limits on people may leave nothing else.
  const bool may_be_met = least >= -rough_error || (std::isinf(least) && !best_);
  if (!may_be_met || !(is_cheapest(roster) || wages < least_wages_)) return roster;
  full_.evaluate(levels);
  roster = judged_by(full_);
  if (!roster.is_met()) return roster;
  least_wages_ = std::min(least_wages_, wages);
  if (is_cheapest(roster)) best_ = roster;
  return roster;
}

LinearModel::Slopes Incumbent::slopes_at(const Levels& levels) {
  std::vector<Run> runs;
  std::size_t row = 0;
  for (const StaffingProblem& day : problem.days) {
    const std::size_t longest = run_length(day);
    for (std::size_t k = 0; k < day.intervals(); ++k, ++row) {
      if (day.goals[k].most == 0) continue;
      if (k == 0 || runs.empty() || runs.back().end < row || runs.back().size() == longest) {
        runs.push_back({row, row});
      }
      ++runs.back().end;
    }
  }
  rough_.move_to(levels);
  return LinearModel(rough_, std::move(runs)).slopes();
}

}  // namespace queuecell
