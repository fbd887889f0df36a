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
// if the solves so far, times the mean level, are under this share of those allowed.
constexpr double share_for_small_teams = 0.25;
// A sweep takes several evaluations for each interval of the wait; one may take this share.
constexpr double share_for_long_sweep = 0.03;
// A sweep that costs this little more than the guess, which may miss, has gamed nothing.
constexpr double near_enough = 0.005;

double mean(const Levels& levels) {
  return std::accumulate(levels.begin(), levels.end(), 0.0) / static_cast<double>(levels.size());
}

double allowance(double solves, const Levels& levels) {
  return solves * std::min(1.0, large_level / mean(levels));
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

void improve(SolvedPlan& plan, double solves) {
  const double most_solves = plan.solves() + solves;
  if (plan.problem().hold == Hold::total) balance(plan);
  exchange(plan, most_solves);
  trim(plan);
}

LocalOptimum result_of(const SolvedPlan& plan) { return {plan.levels(), plan.work_off_roster()}; }

}  // namespace

LocalOptimum search_from_guess(const StaffingProblem& problem, const LevelBounds& bounds,
                               const Levels& guess, double solves, Budget& budget) {
  solves = allowance(solves, guess);
  SolvedPlan smooth(problem, bounds, guess, budget, rough);
  smooth.solve(fewest_evaluations(problem));
  SolvedPlan swept(problem, bounds, guess, budget, rough);
  // A target on the total gives no interval one of its own for a sweep to meet. A long wait makes a
  // sweep slow, and its plan so jagged that only a small one is worth mending.
  const double reach = intervals_of_wait(problem);
  const bool sweeps = problem.hold != Hold::total &&
                      (reach <= 1 || smooth.solves() * reach < solves * share_for_long_sweep);
  if (sweeps) {
    sweep(swept);
    make_feasible(swept);
  }
  const bool sweep_will_do = sweeps && swept.cost() < smooth.cost() * (1 + near_enough);
  if (!sweep_will_do) make_feasible(smooth);
  const bool swept_first = sweep_will_do || (sweeps && swept.costs_less_than(smooth.cost()));
  SolvedPlan& first = swept_first ? swept : smooth;
  improve(first, solves);
  if (first.solves() * mean(guess) > solves * share_for_small_teams) return result_of(first);

  SolvedPlan& second = swept_first ? smooth : swept;
  if (sweep_will_do) make_feasible(smooth);
  if (sweeps) improve(second, solves * share_for_small_teams);
  SolvedPlan& best = sweeps && second.costs_less_than(first.cost()) ? second : first;
  exchange(best, best.solves() + solves * share_for_small_teams, 2);
  trim(best);
  return result_of(best);
}

LocalOptimum search_again(const StaffingProblem& problem, const LevelBounds& bounds,
                          const Levels& levels, double solves, Budget& budget) {
  SolvedPlan plan(problem, bounds, levels, budget, rough);
  make_feasible(plan);
  exchange(plan, plan.solves() + allowance(solves, levels));
  trim(plan);
  return result_of(plan);
}

}  // namespace queuecell
