#include "search/evaluation/scenario_plan.hpp"

#include <cmath>

#include "engines/plan/cycle.hpp"
#include "engines/plan/start.hpp"

namespace queuecell {
namespace {

// A cycle that takes this many laps more than twice the first plan's is so near full load that its
// waits are far over any target. Finding out by how much could take the whole budget.
constexpr int spare_laps = 30;
// For the same reason, a scenario counts as overloaded once its spare capacity is under this many
// standard deviations of the plan's arrivals. Few such days come, and they serve few in time.
constexpr double deviations_from_overload = 0.25;
constexpr double states_of_a_solve = 64;
constexpr double departures_of_a_solve = 30;

double solves_for(const QueueState& state) {
  double states = 0;
  for (const MassVector& layer : state.distribution.layers) states += layer.size();
  return 1 + states / states_of_a_solve;
}

}  // namespace

ScenarioPlan::ScenarioPlan(const Plan& forecast, Scenario scenario, Precision precision,
                           Budget& budget)
    : scenario_(scenario),
      plan_(forecast.on_day(scenario.factor)),
      timeline_(plan_.intervals, plan_.rules),
      context_{.budget = budget,
               .accuracy = accuracy_of(forecast, precision, scenario.weight),
               .highest_state = highest_state(plan_)} {
  if (forecast.forecast_error > 0) {
    margin_of_overload_ = deviations_from_overload / std::sqrt(1 + plan_.arrivals());
  }
}

void ScenarioPlan::reset(const Plan& forecast) {
  plan_ = forecast.on_day(scenario_.factor);
  timeline_ = Timeline(plan_.intervals, plan_.rules);
}

void ScenarioPlan::restaff(std::size_t interval, int level) {
  plan_.intervals[interval].staffing = level;
  timeline_.restaff(interval, level);
}

void ScenarioPlan::set_overload(double overload) {
  is_overloaded_ = scenario_.factor * (1 + margin_of_overload_) >= overload;
}

bool ScenarioPlan::find_cycle(const QueueSolution* guess) {
  if (is_overloaded_) return true;
  QueueState from = guess != nullptr ? guess->end : cycle_start_;
  const double solves_of_lap = solves_for(from) * static_cast<double>(timeline_.intervals());
  CycleStart found = find_cycle_start(timeline_, std::move(from), context_, most_laps_);
  if (most_laps_ == unlimited && margin_of_overload_ == 0) most_laps_ = spare_laps + 2 * found.laps;
  solves_ += found.laps * solves_of_lap;
  if (found.state) cycle_start_ = std::move(*found.state);
  return found.state.has_value();
}

QueueState ScenarioPlan::start() {
  return plan_.rules.cyclic ? cycle_start_ : starting_state(plan_, timeline_, context_);
}

SolvedInterval ScenarioPlan::counted(std::size_t interval,
                                     std::shared_ptr<const QueueSolution> queue,
                                     IntervalSolution waits) {
  std::size_t followed = queue->samples.size() + (queue->potential || queue->actual ? 1 : 0);
  for (const auto& run : queue->instants) followed += run.size();
  // A wait is solved anew in each segment that it reaches, and takes longer the more depart in it.
  const Interval& at = plan_.intervals[interval];
  const auto ahead = static_cast<double>(waits.segments_ahead);
  const double departures =
      std::min(at.staffing * at.service_rate * at.length * ahead, waits.present_at_end);
  const double length = std::max(ahead, 1.0) + (ahead > 1 ? departures / departures_of_a_solve : 0);
  solves_ += solves_for(queue->end) * (1 + static_cast<double>(followed) * length);
  return {std::move(queue), std::make_shared<const IntervalSolution>(std::move(waits))};
}

SolvedInterval ScenarioPlan::solve(std::size_t interval, const SolvedInterval* before,
                                   const Request& request) {
  if (before != nullptr ? before->queue == nullptr : is_overloaded_) {
    return {nullptr,
            std::make_shared<const IntervalSolution>(overloaded_interval(timeline_, interval))};
  }
  auto queue = std::make_shared<const QueueSolution>(solve_queue(
      timeline_, interval, before != nullptr ? before->queue->end : start(), request, context_));
  return solve_waits_again(interval, before, {std::move(queue), nullptr}, request);
}

SolvedInterval ScenarioPlan::solve_waits_again(std::size_t interval, const SolvedInterval* before,
                                               SolvedInterval solved, const Request& request) {
  if (solved.queue == nullptr) return solved;
  if (!solved.keeps_arrivals) return solve(interval, before, request);
  IntervalSolution waits = solve_waits(timeline_, *solved.queue, request, context_);
  return counted(interval, std::move(solved.queue), std::move(waits));
}

void ScenarioPlan::solve_all(const RequestOf& request_of, const WorkProjection& projection,
                             const std::function<void(std::size_t, SolvedInterval)>& receive) {
  solve_plan(
      timeline_, start(), request_of, context_,
      [&](std::size_t k, QueueSolution queue, IntervalSolution waits) {
        receive(k, counted(k, std::make_shared<const QueueSolution>(std::move(queue)),
                           std::move(waits)));
      },
      &projection);
}

double ScenarioPlan::distance_moved(const SolvedInterval& old, const SolvedInterval& now) const {
  if (old.queue == nullptr || now.queue == nullptr) {
    return old.waits != nullptr && old.queue == now.queue ? 0 : infinity;
  }
  return importance(scenario_.weight) * distance(old.queue->end, now.queue->end);
}

void SolvedInterval::forget_arrivals() {
  if (queue == nullptr) return;
  QueueSolution bare;
  bare.end = queue->end;
  queue = std::make_shared<const QueueSolution>(std::move(bare));
  keeps_arrivals = false;
}

double SolvedInterval::bytes() const {
  if (queue == nullptr) return 0;
  const auto held = [](const StateDistribution& distribution) {
    double sum = 0;
    for (const MassVector& masses : distribution.layers) {
      sum += 100 + 8.0 * static_cast<double>(masses.mass.capacity());
    }
    return sum;
  };
  double sum = sizeof *queue + held(queue->end.distribution);
  for (const auto& sample : queue->samples) sum += held(sample.arrivals.ahead);
  for (const auto& run : queue->instants) {
    for (const auto& instant : run) sum += sizeof instant + held(instant.arrivals.ahead);
  }
  return sum;
}

}  // namespace queuecell
