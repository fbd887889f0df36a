#include "engines/plan/solver.hpp"

#include <cmath>

#include "common/parallel.hpp"
#include "engines/plan/start.hpp"

namespace queuecell {
namespace {

// Within the accuracy that docs/accuracy.md promises, without and with a forecast error.
constexpr double most_lost = 1e-6;
constexpr double most_lost_in_mixture = 3e-5;
// An adaptive rule for a large plan takes at least so many.
constexpr double usual_scenarios = 40;

Request typical_request(const Plan& plan, const RequestOf& request_of) {
  return request_of(plan.intervals.size() / 2);
}

}  // namespace

DaySolver::DaySolver(Plan plan, Accuracy accuracy, Budget& budget)
    : plan_(std::move(plan)),
      timeline_(plan_.intervals, plan_.rules),
      context_{.budget = budget, .accuracy = accuracy, .highest_state = highest_state(plan_)} {
  if (plan_.is_one_of_many && plan_.rules.contagion == 0 &&
      is_overloaded(plan_, timeline_, context_)) {
    return;
  }
  if (plan_.rules.cyclic) budget.foresee(estimate_work(plan_, timeline_).queue.back());
  start_ = starting_state(plan_, timeline_, context_);
}

DaySolver::Solution DaySolver::solve(const RequestOf& request_of, double passes,
                                     const SolutionReceiver& keep) const {
  Solution solution;
  if (!start_) {
    for (std::size_t k = 0; k < timeline_.intervals(); ++k) {
      solution.intervals.push_back(overloaded_interval(timeline_, k));
    }
    return solution;
  }
  std::optional<WorkProjection> projection;
  if (passes > 0) {
    projection.emplace(plan_, timeline_, typical_request(plan_, request_of), passes,
                       context_.budget);
  }
  NumericContext context = context_;
  solve_plan(
      timeline_, *start_, request_of, context,
      [&](std::size_t k, QueueSolution queue, IntervalSolution interval) {
        if (keep) keep(k, std::move(queue), interval);
        solution.intervals.push_back(std::move(interval));
      },
      projection ? &*projection : nullptr);
  solution.lost = context.lost;
  return solution;
}

Tally DaySolver::cross(std::size_t first, std::size_t count, State& state,
                       const Request& request) const {
  NumericContext context = context_;
  Tally tally;
  for (std::size_t k = first; k < first + count; ++k) {
    if (!state) {
      tally.add(overloaded_interval(timeline_, k).tally);
      continue;
    }
    QueueSolution queue = solve_queue(timeline_, k, std::move(*state), request, context);
    tally.add(solve_waits(timeline_, queue, request, context).tally);
    state = std::move(queue.end);
  }
  return tally;
}

bool PlanSolver::adapts() const {
  return smooth_scenarios(mixing_of(plan_, {}, precision_, budget_)).empty();
}

void PlanSolver::solve_days(const Scenarios& scenarios, const RequestOf& request_of, double passes,
                            Solutions& solutions) {
  // Days that run side by side cannot each project from what the shared budget has spent.
  const bool is_alone = plan_.forecast_error == 0;
  double work = 0;
  std::map<double, SolutionReceiver> receivers;  // By factor.
  for (const Scenario scenario : scenarios) {
    receivers[scenario.factor] = keeper_ ? keeper_(scenario) : nullptr;
    days_.try_emplace(scenario.factor);
    solutions.try_emplace(scenario.factor);
    if (is_alone) continue;
    const Plan day = plan_.on_day(scenario.factor);
    const WorkEstimate estimate =
        estimate_work(day, {day.intervals, day.rules}, typical_request(day, request_of));
    work += estimate.queue.back() + estimate.waits.back() / 4;
  }
  budget_.foresee(passes * work);
  Budget::foresee_memory(1000.0 * static_cast<double>(days_.size() * plan_.intervals.size()));
  // The busiest days take longest, so they go first.
  parallel_for(scenarios.size(), budget_.threads(), [&](std::size_t index) {
    const Scenario scenario = scenarios[scenarios.size() - 1 - index];
    std::optional<DaySolver>& day = days_.at(scenario.factor);
    if (!day) {
      day.emplace(plan_.on_day(scenario.factor), accuracy_of(plan_, precision_, scenario.weight),
                  budget_);
    }
    solutions.at(scenario.factor) =
        day->solve(request_of, is_alone ? passes : 0, receivers.at(scenario.factor));
  });
}

std::vector<IntervalSolution> PlanSolver::solve(const RequestOf& request_of,
                                                std::span<const Measure> measures, double passes) {
  Solutions solutions;
  const Projection projection(budget_, passes);
  const auto tallies_of = [&](const Scenarios& scenarios) {
    // An adaptive rule's first scenarios show what the rest will take.
    if (solutions.size() > 1) {
      projection.check(std::min(static_cast<double>(solutions.size()) / usual_scenarios, 0.99));
    }
    solve_days(scenarios, request_of, passes, solutions);
    std::vector<Tallies> tallies;
    for (const Scenario scenario : scenarios) {
      std::ranges::transform(solutions[scenario.factor].intervals,
                             std::back_inserter(tallies.emplace_back()), &IntervalSolution::tally);
    }
    return tallies;
  };
  scenarios_ = mix(mixing_of(plan_, measures, precision_, budget_), tallies_of, budget_).scenarios;

  if (plan_.forecast_error > 0) projection.check(1);

  double lost = 0;
  std::vector<const DaySolver::Solution*> parts;
  for (const Scenario scenario : scenarios_) {
    parts.push_back(&solutions[scenario.factor]);
    lost += std::abs(scenario.weight) * parts.back()->lost;
  }
  if (precision_ == Precision::full &&
      !(lost < (plan_.forecast_error > 0 ? most_lost_in_mixture : most_lost))) {
    throw Unsolvable(Obstacle::inaccurate);
  }
  std::vector<IntervalSolution> mixed;
  for (std::size_t k = 0; k < plan_.intervals.size(); ++k) {
    mixed.push_back(mixed_interval(scenarios_, [&](std::size_t at) -> const IntervalSolution& {
      return parts[at]->intervals[k];
    }));
  }
  return mixed;
}

}  // namespace queuecell
