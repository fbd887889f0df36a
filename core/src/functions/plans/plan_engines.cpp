#include "functions/plans/plan_engines.hpp"

#include <atomic>
#include <cmath>

#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"
#include "engines/plan/measures.hpp"
#include "engines/plan/separate_days.hpp"
#include "engines/plan/solver.hpp"
#include "engines/plan/start.hpp"
#include "engines/simulation/plans.hpp"
#include "functions/plans/plan_reader.hpp"
#include "functions/shared/engine_reader.hpp"
#include "functions/shared/measure_reader.hpp"
#include "search/evaluation/floor.hpp"
#include "search/evaluation/simulated.hpp"
#include "search/levels/pointwise.hpp"
#include "search/levels/rostering.hpp"
#include "search/levels/solsa.hpp"
#include "search/rosters/search.hpp"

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
    if (!problem.request(k).second_wait) continue;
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

template <class Days>
std::string shown_interval(const Days& days, std::size_t day, std::size_t interval) {
  return "interval " + std::to_string(interval + 1) +
         (days.size() > 1 ? " of day " + std::to_string(day + 1) : "");
}

void warn_of_plans(Call& call, std::span<const Plan> plans) {
  for (std::size_t day = 0; day < plans.size(); ++day) {
    const Plan& plan = plans[day];
    NumericContext context{call.budget()};
    if (plan.is_uncertain() && plan.can_be_overloaded() &&
        is_overloaded(plan, {plan.intervals, plan.rules}, context)) {
      return call.warn(
          "the plan is overloaded at this volume and has no steady state, so everyone counts as "
          "late on such days; add staff, or give patience.");
    }
    const auto is_unstaffed = [](const Interval& at) {
      return at.arrivals > 0 && at.staffing == 0;
    };
    if (std::ranges::none_of(plan.intervals, is_unstaffed)) continue;
    const Timeline timeline(plan.intervals, plan.rules);
    for (const Segment& segment : timeline.segments()) {
      if (!segment.clearing || segment.arrival_rate == 0) continue;
      return call.warn("customers arrive in " + shown_interval(plans, day, segment.interval) +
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

/// A measure of those served hardly worsens as more are lost, so a search can lean on that.
void warn_of_the_lost(Call& call, Queues days, std::span<const double> levels) {
  const StaffingProblem& first = days.front();
  if (first.plan.rules.abandon_rate == 0 || call.has(option::max_abandon) ||
      !is_any_of(first.target().measure, {Measure::asa, Measure::sl_answered})) {
    return;
  }
  for (std::size_t day = 0; day < days.size(); ++day) {
    const Plan plan = days[day].staffed(levels.subspan(day * first.intervals()));
    PlanSolver solver(plan, call.budget(), Precision::rough);
    const auto request = [](std::size_t /*interval*/) {
      return Request{TallyFields().include(Measure::abandon)};
    };
    const std::vector<IntervalSolution> solutions =
        solver.solve(request, std::array{Measure::abandon});
    for (std::size_t k = 0; k < solutions.size(); ++k) {
      if (solutions[k].tally.value(Measure::abandon) <= 0.5 || days[day].goals[k].most < 1) {
        continue;
      }
      return call.warn(
          "most customers abandon in " + shown_interval(days, day, k) +
          ", since the target counts only those who are served; add max_abandon or min_sl.");
    }
  }
}

/// For separate days.
SimulationFactory simulation_of(Queues days, const Variations& variations, Replication replication,
                                Work& work) {
  return [=, &work](double share) {
    Replication thinned = replication;
    thinned.thinning = share;
    return std::make_unique<SeparateQueues>(days, [&](const StaffingProblem& day) {
      return std::make_unique<SimulatedEvaluator>(
          Queues(&day, 1), Network{{{day.plan, variations, day.parameters}}}, thinned, work);
    });
  };
}

}  // namespace

void add_floors(Call& call, std::span<StaffingProblem> problems) {
  for (std::size_t day = 0; day < problems.size(); ++day) {
    const std::optional<std::size_t> given_up = add_floor_under_total(problems[day], call.budget());
    if (!given_up) continue;
    call.warn(shown_interval(problems, day, *given_up) +
              " cannot have the staff to come near the target, and the others make up for it in "
              "the total; allow more there.");
  }
}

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

Rosters staff_plans(Call& call, std::span<StaffingProblem> problems, const Days& days) {
  std::vector<Plan> plans;
  for (const StaffingProblem& each : problems) plans.push_back(each.plan);
  const Variations variations = read_variations(call, plans.front());
  const Replication replication = read_replication(call, days);
  const bool simulated = must_simulate(call, variations.exponential());
  const bool pointwise = call.choice(option::method) == Method::pointwise;
  if (simulated) check_simulated_search(call, plans.front());
  for (const StaffingProblem& each : problems.first(pointwise ? problems.size() : 0)) {
    check_pointwise(each);
  }
  add_floors(call, problems);

  std::vector<std::vector<double>> rosters(problems.size());
  std::atomic<bool> converged = true;
  SeparateDays(plans, call.budget()).for_each([&](std::size_t day, Budget& budget) {
    const StaffingProblem& problem = problems[day];
    Work work(budget);
    if (simulated) {
      const Queues queues(&problem, 1);
      rosters[day] =
          simulated_staffing(queues, simulation_of(queues, variations, replication, work), work);
    } else if (pointwise) {
      const PointwiseStaffing found = pointwise_staffing(problem, budget);
      if (!found.converged) converged = false;
      rosters[day] = rostered(problem, found.levels);
    } else {
      rosters[day] = exact_staffing(problem, work);
    }
  });
  if (!converged) call.warn(not_converged);
  Rosters all{{}, simulated};
  for (const auto& day : rosters) all.levels.insert(all.levels.end(), day.begin(), day.end());
  warn_of_the_lost(call, problems, all.levels);
  return all;
}

cover::Cover staff_with_shifts(Call& call, const ShiftProblem& problem, const Days& days) {
  const Plan& plan = problem.days.front().plan;
  const Variations variations = read_variations(call, plan);
  const bool simulated = must_simulate(call, variations.exponential());
  if (simulated) check_simulated_search(call, plan);
  Work work(call.budget());
  cover::Cover found =
      simulated
          ? staff_simulated_shifts(
                problem,
                simulation_of(problem.days, variations, read_replication(call, days), work), work)
          : staff_shifts(problem, work);
  warn_of_the_lost(call, problem.days, problem.levels_of(found.people));
  return found;
}

}  // namespace queuecell
