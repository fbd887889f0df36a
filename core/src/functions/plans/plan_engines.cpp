#include "functions/plans/plan_engines.hpp"

#include <atomic>
#include <cmath>

#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"
#include "engines/plan/measures.hpp"
#include "engines/plan/separate_days.hpp"
#include "engines/plan/start.hpp"
#include "engines/simulation/plans.hpp"
#include "functions/plans/plan_reader.hpp"
#include "functions/shared/engine_reader.hpp"
#include "functions/shared/measure_reader.hpp"
#include "search/levels/pointwise.hpp"
#include "search/levels/rostering.hpp"
#include "search/levels/simulated.hpp"
#include "search/levels/solsa.hpp"
#include "search/rosters/search.hpp"
#include "search/rosters/simulated.hpp"

namespace queuecell {
namespace {

constexpr const char* not_converged =
    "method pointwise did not converge, and its highest levels may be far too many; use method "
    "exact.";

void refuse_simulated_contagion(const Plan& plan) {
  if (plan.rules.contagion == 0) return;
  refuse_value(
      "contagion needs the exact engine, but the other options call for simulation; drop "
      "contagion, or keep all times exponential.");
}

void check_pointwise(const StaffingProblem& problem) {
  for (std::size_t k = 0; k < problem.intervals(); ++k) {
    if (!problem.request(k).sl_wait) continue;
    refuse_value(
        "method is pointwise, which looks at one wait and cannot honour min_sl beside a quantile; "
        "use method exact.");
  }
  const bool by_the_clock =
      std::ranges::any_of(problem.goals.front().limits,
                          [](const Limit& limit) { return is_by_the_clock(limit.measure); });
  const bool leaving = std::ranges::max(problem.plan.intervals, {}, &Interval::leaving).leaving > 0;
  if (problem.hold == Hold::total || by_the_clock || leaving) {
    refuse_value(
        "method is pointwise, which looks at one arrival at a time and cannot honour hold "
        "total, leaving, or a limit on occupancy or the like; use method exact.");
  }
}

void warn_of_plans(Call& call, std::span<const Plan> plans) {
  for (std::size_t day = 0; day < plans.size(); ++day) {
    const Timeline timeline(plans[day].intervals, plans[day].rules);
    NumericContext context{call.budget()};
    if (plans[day].is_uncertain() && is_overloaded(plans[day], timeline, context)) {
      return call.warn(
          "the plan is overloaded at this volume and has no steady state, so everyone counts as "
          "late on such days; add staff, or give patience.");
    }
    for (const Segment& segment : timeline.segments()) {
      if (!segment.clearing || segment.arrival_rate == 0) continue;
      return call.warn("customers arrive in interval " + std::to_string(segment.interval + 1) +
                       (plans.size() > 1 ? " of day " + std::to_string(day + 1) : "") +
                       ", after closing, and count as blocked; staff it, or set closing to never.");
    }
  }
}

/// A day is simulated the same, whether it is asked for alone or with the others.
Replication read_replication(Call& call, const Days& days) {
  Replication replication = read_replication(call);
  replication.days = static_cast<double>(days.separate_days());
  return replication;
}

}  // namespace

std::vector<Breakdown> measure_plans(Call& call, std::span<const Plan> plans, const Days& days,
                                     std::span<const Measure> measures) {
  const MeasureParameters parameters = read_parameters(call);
  const Variations variations = read_variations(call, plans.front());
  const std::size_t day_length = days.layout().overnight ? days.layout().length : 0;
  warn_of_plans(call, plans);
  std::vector<Breakdown> columns;
  if (must_simulate(call, variations.exponential())) {
    refuse_simulated_contagion(plans.front());
    columns = simulated_plan_measures(plans, variations, measures, parameters,
                                      read_replication(call, days), call.budget(), day_length);
  } else {
    columns = plan_measures(plans, measures, parameters, call.budget(), day_length);
  }
  for (std::size_t index = 0; index < columns.size(); ++index) {
    columns[index] = in_range(measures[index], std::move(columns[index]));
  }
  return columns;
}

void check_simulated_search(Call& call, const Plan& plan) {
  refuse_simulated_contagion(plan);
  if (call.choice(option::hold) == Hold::instant ||
      call.choice(option::method) == Method::pointwise) {
    refuse_value(
        "hold instant and method pointwise need the exact engine, but this model is "
        "simulated; use hold interval with the default method.");
  }
}

Rosters staff_plans(Call& call, std::span<const RosterProblem> problems, const Days& days) {
  std::vector<Plan> plans;
  for (const RosterProblem& each : problems) plans.push_back(each.problem.plan);
  const Variations variations = read_variations(call, plans.front());
  const Replication replication = read_replication(call, days);
  const bool simulated = must_simulate(call, variations.exponential());
  const bool pointwise = call.choice(option::method) == Method::pointwise;
  if (simulated) check_simulated_search(call, plans.front());
  for (const RosterProblem& each : problems.first(pointwise ? problems.size() : 0)) {
    check_pointwise(each.problem);
  }

  std::vector<std::vector<double>> rosters(problems.size());
  std::atomic<bool> converged = true;
  SeparateDays(plans, call.budget()).for_each([&](std::size_t day, Budget& budget) {
    const StaffingProblem& problem = problems[day].problem;
    const std::span<const double> shrinkage = problems[day].shrinkage;
    if (simulated) {
      const Network network{{{problem.plan, variations, problem.parameters}}};
      rosters[day] = simulated_rosters(network, {problem}, shrinkage, replication, budget).front();
    } else if (pointwise) {
      const PointwiseStaffing found = pointwise_staffing(problem, budget);
      if (!found.converged) converged = false;
      rosters[day] = roster(problem, found.levels, shrinkage);
    } else {
      rosters[day] = roster(problem, exact_staffing(problem, budget), shrinkage);
      // Otherwise the search has itself solved just what a planner would.
      const double concurrency = problem.plan.rules.concurrency;
      if (std::ranges::max(shrinkage) > 0 || problem.plan.forecast_error > 0 ||
          concurrency != std::floor(concurrency)) {
        confirm(problem, shrinkage, rosters[day], budget);
      }
    }
  });
  if (!converged) call.warn(not_converged);
  Rosters all{{}, simulated};
  for (const auto& day : rosters) all.levels.insert(all.levels.end(), day.begin(), day.end());
  return all;
}

cover::Cover staff_with_shifts(Call& call, const ShiftProblem& problem, const Days& days) {
  const Plan& plan = problem.days.front().problem.plan;
  const Variations variations = read_variations(call, plan);
  if (!must_simulate(call, variations.exponential())) return staff_shifts(problem, call.budget());
  check_simulated_search(call, plan);
  return staff_simulated_shifts(problem, variations, read_replication(call, days), call.budget());
}

}  // namespace queuecell
