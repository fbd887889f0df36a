#include "search/levels/change_cost.hpp"

#include <cmath>

#include "search/levels/guess.hpp"

namespace queuecell {
namespace {

// Up to eight times the longer of interval and wait. What is left then is the problem's own shape.
constexpr int most_doublings = 4;
// More than this share of the work off the roster is worth a less smooth plan, if that brings at
// least the second share back.
constexpr double share_off_roster = 0.05;
constexpr double share_worth_regaining = 0.01;

double mean_interval(const Plan& plan) {
  return plan.duration() / static_cast<double>(plan.intervals.size());
}

double offered_work(const Plan& plan) {
  double work = plan.present / plan.intervals.front().service_rate;
  for (const Interval& interval : plan.intervals) work += interval.arrivals / interval.service_rate;
  return work / plan.rules.concurrency;
}

/// The sum of the rises and falls.
double movement(const Levels& levels) {
  double sum = 0;
  for (std::size_t block = 1; block < levels.size(); ++block) {
    sum += std::abs(levels[block] - levels[block - 1]);
  }
  return sum;
}

}  // namespace

double default_change_cost(const StaffingProblem& problem) {
  return std::max(mean_interval(problem.plan), problem.request(0).wait) / 2;
}

Levels choose_change_cost(StaffingProblem& problem, const LevelBounds& bounds, LocalOptimum found,
                          double steps, Work& work) {
  const double most_movement = 1.1 * movement(erlang_levels(problem, bounds, work.budget())) + 3;
  const auto is_smooth = [&](const Levels& levels) { return movement(levels) <= most_movement; };
  const auto search_at = [&](double change_cost, const Levels& from) {
    StaffingProblem changed = problem;
    changed.costs.change = change_cost;
    return search_again(changed, bounds, from, steps, work);
  };

  if (!is_smooth(found.levels)) {
    Levels levels = found.levels;
    for (int doublings = 1; doublings <= most_doublings; ++doublings) {
      const double change_cost = std::ldexp(problem.costs.change, doublings);
      levels = search_at(change_cost, levels).levels;
      if (!is_smooth(levels)) continue;
      problem.costs.change = change_cost;
      return levels;
    }
    return found.levels;
  }

  const double least_cost = mean_interval(problem.plan) / 2;
  const double offered = offered_work(problem.plan);
  double change_cost = problem.costs.change;
  while (found.work_off_roster > share_off_roster * offered && change_cost > least_cost) {
    change_cost = std::max(change_cost / 3, least_cost);
    LocalOptimum other = search_at(change_cost, found.levels);
    if (!is_smooth(other.levels)) break;
    if (other.work_off_roster > found.work_off_roster - share_worth_regaining * offered) continue;
    problem.costs.change = change_cost;
    found = std::move(other);
  }
  return found.levels;
}

}  // namespace queuecell
