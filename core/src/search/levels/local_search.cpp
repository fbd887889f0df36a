#include "search/levels/local_search.hpp"

#include <cmath>
#include <numeric>

#include "engines/delay/threshold.hpp"
#include "search/levels/balance.hpp"
#include "search/levels/exchange.hpp"
#include "search/levels/first_plan.hpp"
#include "search/levels/trim.hpp"

namespace queuecell {
namespace {

constexpr Precision rough = Precision::rough;
// What exchanges save falls in proportion to the level, and so above this does their allowance.
constexpr double large_level = 40;
// One server is a large part of a small team's cost, so it is worth searching harder. That is done
// if the steps so far, times the mean level, are under this share of those allowed.
constexpr double share_for_small_teams = 0.25;
// A search with a forecast error may work this many times as long.
constexpr double allowance_of_mixture = 3;
// A sweep takes several evaluations for each interval of the wait; one may take this share.
constexpr double share_for_long_sweep = 0.03;
// A sweep that costs this little more than the guess, which may miss, has gamed nothing.
constexpr double near_enough = 0.005;

double mean(const Levels& levels) {
  return std::accumulate(levels.begin(), levels.end(), 0.0) / static_cast<double>(levels.size());
}

double allowance(double steps, const StaffingProblem& problem, const Levels& levels) {
  return steps * (problem.plan.forecast_error > 0 ? allowance_of_mixture : 1) *
         std::min(1.0, large_level / mean(levels));
}

double intervals_of_wait(const StaffingProblem& problem) {
  const auto intervals = static_cast<double>(problem.intervals());
  return std::min(problem.request(0).wait / problem.plan.duration(), 1.0) * intervals;
}

/// About the least work that searches take, in first evaluations. With a long wait and no
/// abandonment, the plans tried later hold a backlog that the guess does not.
double fewest_evaluations(const StaffingProblem& problem) {
  const Rules& rules = problem.plan.rules;
  const double for_each_interval_of_wait = rules.abandon_rate > 0 || has_threshold(rules) ? 4 : 40;
  // Overloaded scenarios carry every change to the end of the plan.
  const bool has_backlogs = problem.plan.forecast_error > 0 && rules.abandon_rate == 0;
  return (problem.hold == Hold::instant || has_backlogs ? 25 : 12) +
         for_each_interval_of_wait * std::floor(std::min(intervals_of_wait(problem), 16.0));
}

void improve(Candidate& plan, double steps) {
  const double deadline = plan.work.done() + steps;
  if (plan.problem.hold == Hold::total) balance(plan);
  exchange(plan, deadline);
  trim(plan);
}

LocalOptimum result_of(const Candidate& plan) {
  return {plan.levels(), plan.cost(), plan.evaluator.work_off_roster()};
}

}  // namespace

LocalOptimum search_from_guess(const StaffingProblem& problem, const LevelBounds& bounds,
                               const Levels& guess, double steps, Work& work) {
  steps = allowance(steps, problem, guess);
  const double start = work.done();
  Candidate first(problem, bounds, guess, rough, work, fewest_evaluations(problem));

  // A target on the total gives no interval one of its own for a sweep to meet. A long wait makes a
  // sweep slow, and its plan so jagged that only a small one is worth mending.
  const double reach = intervals_of_wait(problem);
  const bool sweeps = problem.hold != Hold::total &&
                      (reach <= 1 || (work.done() - start) * reach < steps * share_for_long_sweep);
  const double cost_of_guess = first.cost();
  if (sweeps) sweep(first);
  make_feasible(first);
  std::optional<Candidate> second;
  const auto repair_guess = [&] {
    make_feasible(second.emplace(problem, bounds, guess, rough, work));
  };
  if (sweeps && first.cost() >= cost_of_guess * (1 + near_enough)) repair_guess();
  Candidate* best = second && !first.costs_less_than(second->cost()) ? &*second : &first;
  improve(*best, steps);
  if ((work.done() - start) * mean(guess) > steps * share_for_small_teams) return result_of(*best);

  if (sweeps) {
    if (!second) repair_guess();
    Candidate* const other = best == &first ? &*second : &first;
    improve(*other, steps * share_for_small_teams);
    if (other->costs_less_than(best->cost())) best = other;
  }
  exchange(*best, work.done() + steps * share_for_small_teams, 2);
  trim(*best);
  return result_of(*best);
}

LocalOptimum search_again(const StaffingProblem& problem, const LevelBounds& bounds,
                          const Levels& levels, double steps, Work& work) {
  Candidate plan(problem, bounds, levels, rough, work);
  make_feasible(plan);
  exchange(plan, work.done() + allowance(steps, problem, levels));
  trim(plan);
  return result_of(plan);
}

}  // namespace queuecell
