#include "functions/plans/problem_reader.hpp"

#include "cells/calls/measures.hpp"
#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/plans/plan_reader.hpp"
#include "functions/shared/forecast_error_reader.hpp"
#include "search/levels/change_cost.hpp"

namespace queuecell {

namespace {

/// So many intervals each, counted from the plan's start; but opening and closing end one too.
std::vector<Run> cut_into_blocks(std::span<const Goal> goals, std::size_t length) {
  std::vector<Run> blocks;
  for (std::size_t k = 0; k < goals.size(); ++k) {
    if (k % length == 0 || (goals[k].most < 1) != (goals[k - 1].most < 1)) blocks.push_back({k, k});
    ++blocks.back().end;
  }
  return blocks;
}

/// In a table of days, blank arrivals before a day's first number and after its last are closed
/// time.
void close_blank_ends_of_days(std::span<Goal> goals, const Series& arrivals) {
  const std::size_t length = arrivals.day_length();
  for (std::size_t day = 0; length > 0 && day < goals.size(); day += length) {
    std::size_t first = day;
    std::size_t end = day + length;
    for (; first < end && arrivals.is_blank(first); ++first) {
      goals[first].fewest = goals[first].most = 0;
    }
    for (; first < end && arrivals.is_blank(end - 1); --end) {
      goals[end - 1].fewest = goals[end - 1].most = 0;
    }
  }
}

}  // namespace

StaffingProblem read_problem(Call& call, Plan plan, std::vector<double> shrinkage,
                             MeasureParameters parameters, std::vector<Goal> goals,
                             const std::function<Message(std::size_t)>& about_target) {
  StaffingProblem problem{std::move(plan), parameters, std::move(goals), call.choice(option::hold)};
  problem.blocks =
      cut_into_blocks(problem.goals, static_cast<std::size_t>(call.number(option::block, 1)));
  problem.shrinkage = std::move(shrinkage);
  const Rules& rules = problem.plan.rules;
  const bool may_close = std::ranges::count(problem.plan.intervals, 0.0, &Interval::arrivals) > 0;
  const ModelTraits model{.wait = parameters.wait,
                          .patience = rate_of(rules.abandon_rate),
                          .lines = rules.lines == unlimited ? infinity : rules.lines,
                          .has_overtime = rules.policy != Policy::preempt || may_close};
  std::optional<Limit> first;
  for (std::size_t k = 0; k < problem.intervals(); ++k) {
    if (problem.goals[k].fewest > most_plan_servers) {
      refuse_number("min_staff is " + shown(problem.goals[k].fewest) +
                    ", which is over the limit of " + shown(most_plan_servers) + "; lower it.");
    }
    if (problem.plan.intervals[k].arrivals == 0) continue;
    const Limit& target = problem.goals[k].limits.front();
    check_target(call, target, model, [&] { return about_target(k); });
    if (!first) first = target;
    if (problem.hold == Hold::total && target.bound != first->bound) {
      refuse_value(about_target(k) + ", unlike the first, but hold is total; give one target.");
    }
  }
  if (first && problem.hold == Hold::total) {
    for (Goal& goal : problem.goals) goal.limits.front() = *first;
  }
  const Measure measure = problem.goals.front().limits.front().measure;
  if (measure == Measure::abandon && problem.plan.rules.abandon_rate == 0) {
    refuse_value(
        "measure is abandon, but nobody abandons, so any staffing would do; add the option "
        "patience.");
  }
  if (problem.hold == Hold::total && measure == Measure::backlog) {
    // The plan's backlog is that of its last interval.
    problem.hold = Hold::interval;
    for (std::size_t k = 0; k + 1 < problem.intervals(); ++k) {
      problem.goals[k].limits.front().bound = infinity;
    }
  }
  if (problem.hold == Hold::instant && is_by_the_clock(measure)) {
    refuse_value("hold is instant, but " + std::string(describe(measure).name) +
                 " is no measure of one arrival; use hold interval.");
  }
  if (problem.plan.can_be_overloaded() && problem.plan.forecast_error > 0 &&
      std::ranges::any_of(problem.goals, &Goal::needs_finite_means)) {
    warn_of_endless_means(call);
  }
  problem.costs = {call.number(option::overtime_cost, StaffingCosts().overtime),
                   call.number(option::change_cost, default_change_cost(problem)),
                   !call.has(option::change_cost)};
  if (problem.costs.overtime < 1) {
    call.warn("overtime_cost is " + shown(problem.costs.overtime) +
              ", so work costs less off the roster than on it, and the plan may lean on that; give "
              "1 or more.");
  }
  return problem;
}

StaffingProblem read_staffing_problem(Call& call, const SeriesSource& series) {
  const Series target = series(plan_argument::target);
  const FurtherLimits limits(call, series);
  std::vector<const Series*> per_interval = limits.series();
  per_interval.push_back(&target);
  PlanReader reader(call, series, per_interval);
  std::vector<Goal> goals = limits.goals(read_targets(call, target, reader.plan.intervals.size()));
  close_blank_ends_of_days(goals, series(plan_argument::arrivals));
  return read_problem(call, std::move(reader.plan), std::move(reader.shrinkage),
                      read_parameters(call), std::move(goals),
                      [&](std::size_t k) { return target.about(k); });
}

}  // namespace queuecell
