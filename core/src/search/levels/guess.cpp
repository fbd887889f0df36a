#include "search/levels/guess.hpp"

#include <algorithm>
#include <cmath>

#include "common/unsolvable.hpp"
#include "search/goals/least_servers.hpp"

namespace queuecell {
namespace {

constexpr double cost_of_guess = 5e3;
constexpr double tolerance_of_guess = 0.02;

/// The mean number in an infinite-server queue, averaged over each interval.
std::vector<double> offered_loads(const Plan& plan) {
  double load = plan.present;
  if (plan.steady_start || plan.rules.cyclic) load = plan.intervals.front().load();
  std::vector<double> loads;
  for (int lap = plan.rules.cyclic ? 3 : 1; lap > 0; --lap) {
    loads.clear();
    for (const Interval& interval : plan.intervals) {
      const double services = interval.service_rate * interval.length;
      const double change = (interval.load() - load) * -std::expm1(-services);
      loads.push_back(std::max(interval.load() - change / services, 0.0));
      load += change;
    }
  }
  return loads;
}

/// Unlimited servers would take a starting backlog at once. If the wait is long, it can be spread.
std::vector<double> loads_to_guess_from(const StaffingProblem& problem) {
  Plan plan = problem.plan;
  const double wait = std::min(problem.request(0).wait, plan.duration());
  if (plan.present == 0 || wait <= plan.intervals.front().length) return offered_loads(plan);
  double left = wait;
  for (Interval& interval : plan.intervals) {
    interval.arrivals += plan.present * std::clamp(left, 0.0, interval.length) / wait;
    left -= interval.length;
  }
  plan.present = 0;
  return offered_loads(plan);
}

double steady_level(const StaffingProblem& problem, std::size_t k, double load, double abandon_rate,
                    Budget& budget) {
  const Interval& interval = problem.plan.intervals[k];
  if (interval.arrivals == 0) return 0;
  budget.spend(cost_of_guess);
  Goal goal{problem.goals[k].limits};
  std::erase_if(goal.limits, [](const Limit& limit) {
    return is_any_of(limit.measure, {Measure::overtime, Measure::blocked, Measure::backlog});
  });
  for (Limit& limit : goal.limits) {
    if (is_duration(limit.measure)) limit.bound *= interval.service_rate;
  }
  goal.fewest = 1;
  SteadyQueue queue{.load = load,
                    .abandon_rate = abandon_rate / interval.service_rate,
                    .concurrency = problem.plan.rules.concurrency};
  const double error = problem.plan.forecast_error;
  if (queue.keeps_everyone() && !std::ranges::all_of(goal.limits, is_share, &Limit::measure)) {
    // A steady queue has no mean wait over days of which some are overloaded, but a plan has.
    queue.load *= 1 + error;
  } else {
    queue.forecast_error = error;
    queue.tolerance = tolerance_of_guess;
  }
  const MeasureParameters parameters{problem.parameters.wait * interval.service_rate,
                                     problem.parameters.quantile_level};
  try {
    return least_steady_servers(queue, goal, parameters, budget);
  } catch (const Unsolvable& failure) {
    if (failure.obstacle != Obstacle::target_unreachable) throw;
    return std::ceil(load / queue.concurrency);
  }
}

Levels steady_levels(const StaffingProblem& problem, const LevelBounds& bounds,
                     std::span<const double> loads, double abandon_rate, Budget& budget) {
  Levels levels;
  for (std::size_t k = 0; k < problem.intervals(); ++k) {
    if (loads[k] > most_states) throw Unsolvable(Obstacle::over_memory);
    levels.push_back(std::clamp(steady_level(problem, k, loads[k], abandon_rate, budget),
                                bounds.lowest[k], bounds.highest[k]));
  }
  level_blocks(levels, problem.blocks);
  return levels;
}

}  // namespace

Levels guess_levels(const StaffingProblem& problem, const LevelBounds& bounds, Budget& budget) {
  return steady_levels(problem, bounds, loads_to_guess_from(problem),
                       problem.plan.rules.abandon_rate, budget);
}

Levels erlang_levels(const StaffingProblem& problem, const LevelBounds& bounds, Budget& budget) {
  std::vector<double> loads(problem.intervals());
  std::ranges::transform(problem.plan.intervals, loads.begin(), [](const Interval& interval) {
    return std::min<double>(interval.load(), most_states);
  });
  const bool is_on_abandon = problem.goals.front().limits.front().measure == Measure::abandon;
  const double abandon_rate = is_on_abandon ? problem.plan.rules.abandon_rate : 0;
  return steady_levels(problem, bounds, loads, abandon_rate, budget);
}

}  // namespace queuecell
