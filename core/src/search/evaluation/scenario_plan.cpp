#include "search/evaluation/scenario_plan.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "engines/plan/cycle.hpp"
#include "engines/plan/effort.hpp"
#include "engines/plan/start.hpp"

namespace queuecell {
namespace {

// What the search counts for solving a queue or following a wait, large ones counting for several.
constexpr double steps_of_a_solve = 1500;
constexpr double states_of_a_solve = 64;
constexpr double departures_of_a_solve = 30;
// A plan that holds more keeps only the states between its intervals. A scenario has its share.
constexpr double bytes_for_arrivals = Budget::memory_bytes / 4;

double steps_for(const QueueState& state) {
  double states = 0;
  for (const MassVector& layer : state.distribution.layers) states += layer.size();
  return steps_of_a_solve * (1 + states / states_of_a_solve);
}

double steps_for(const Interval& interval, const QueueSolution& queue,
                 const IntervalSolution& waits) {
  std::size_t followed = queue.potential || queue.actual ? 1 : 0;
  for (const auto& samples : queue.samples) followed += samples.nodes.size();
  for (const auto& run : queue.instants) followed += run.size();
  // A wait is solved anew in each segment that it reaches, and takes longer the more depart in it.
  const auto ahead = static_cast<double>(waits.segments_ahead);
  const double departures = std::min(
      interval.staffing * interval.service_rate * interval.length * ahead, waits.present_at_end);
  const double length = std::max(ahead, 1.0) + (ahead > 1 ? departures / departures_of_a_solve : 0);
  return steps_for(queue.end) * (1 + static_cast<double>(followed) * length);
}

double bytes_in(const QueueSolution& queue) {
  const auto held = [](const StateDistribution& distribution) {
    double sum = 0;
    for (const MassVector& masses : distribution.layers) {
      sum += 100 + 8.0 * static_cast<double>(masses.mass.capacity());
    }
    return sum;
  };
  double sum = sizeof queue + held(queue.end.distribution);
  for (const auto& samples : queue.samples) {
    for (const auto& sample : samples.nodes) sum += held(sample.arrivals.ahead);
  }
  for (const auto& run : queue.instants) {
    for (const auto& instant : run) sum += sizeof instant + held(instant.arrivals.ahead);
  }
  return sum;
}

}  // namespace

ScenarioPlan::ScenarioPlan(const Plan& forecast, Scenario scenario, Precision precision, Work& work)
    : scenario_(scenario),
      plan_(forecast.on_day(scenario.factor)),
      timeline_(plan_.intervals, plan_.rules),
      context_{.budget = work.budget(),
               .accuracy = accuracy_of(forecast, precision, scenario.weight),
               .highest_state = highest_state(plan_)},
      work_(work) {
  solved_.assign(std::vector<SolvedInterval>(timeline_.intervals()));
}

void ScenarioPlan::receive(std::size_t interval, QueueSolution queue, IntervalSolution waits) {
  keep(interval, std::make_shared<const QueueSolution>(std::move(queue)), std::move(waits));
}

void ScenarioPlan::complete(double weight) {
  scenario_.weight = weight;
  for (std::size_t k = 0; k < solved_.size(); ++k) {
    if (solved_[k].waits == nullptr) keep(k, nullptr, overloaded_interval(timeline_, k));
  }
}

void ScenarioPlan::keep(std::size_t interval, std::shared_ptr<const QueueSolution> queue,
                        IntervalSolution waits) {
  double bytes = 0;
  if (queue != nullptr) {
    work_.count_evaluation(steps_for(plan_.intervals[interval], *queue, waits));
    // Arrivals know their segments by index, and those shift as fractions come and go.
    if (timeline_.has_fractions() ||
        bytes_ > bytes_for_arrivals * importance(scenario_.weight) / 2) {
      QueueSolution bare;
      bare.end = queue->end;
      queue = std::make_shared<const QueueSolution>(std::move(bare));
    } else {
      bytes = bytes_in(*queue);
    }
  }
  bytes_ += bytes - solved_[interval].bytes_of_arrivals;
  solved_.set(interval, {std::move(queue),
                         std::make_shared<const IntervalSolution>(std::move(waits)), bytes});
}

void ScenarioPlan::begin_change(Fading fading, double overload) {
  fading_ = fading;
  most_moved_ = 0;
  is_moving_ = true;
  is_overloaded_ = mean_backlog(overload / scenario_.factor) >= longest_backlog_of_search;
}

void ScenarioPlan::restaff(std::size_t interval, double at_work) {
  plan_.intervals[interval].staffing = at_work;
  timeline_.restaff(interval, at_work);
}

std::optional<QueueState> ScenarioPlan::start_of(std::size_t interval) {
  if (interval == 0 && has_new_cycle_) return cycle_start_;
  if (interval == 0 && !plan_.rules.cyclic) {
    return is_overloaded_ ? std::nullopt
                          : std::optional(starting_state(plan_, timeline_, context_));
  }
  const SolvedInterval& before = solved_[(interval > 0 ? interval : solved_.size()) - 1];
  return before.queue != nullptr ? std::optional(before.queue->end) : std::nullopt;
}

void ScenarioPlan::solve(std::size_t interval, const Request& request) {
  const std::shared_ptr<const QueueSolution> old = solved_[interval].queue;
  assert(solved_[interval].waits != nullptr);
  std::optional<QueueState> start = start_of(interval);
  if (!start) {
    is_moving_ = old != nullptr;
    return keep(interval, nullptr, overloaded_interval(timeline_, interval));
  }
  QueueSolution queue = solve_queue(timeline_, interval, std::move(*start), request, context_);
  is_moving_ = true;
  if (old != nullptr) {
    const double moved = importance(scenario_.weight) * distance(old->end, queue.end);
    most_moved_ = std::max(most_moved_, moved);
    is_moving_ = moved >= std::max(fading_.distance, fading_.share * most_moved_) ||
                 (has_new_cycle_ && interval < seam_);
  }
  IntervalSolution waits = queuecell::solve_waits(timeline_, queue, request, context_);
  receive(interval, std::move(queue), std::move(waits));
}

void ScenarioPlan::solve_waits(std::size_t interval, const Request& request) {
  const SolvedInterval& solved = solved_[interval];
  if (solved.queue == nullptr) return;
  if (solved.bytes_of_arrivals > 0 && !timeline_.has_fractions()) {
    return keep(interval, solved.queue,
                queuecell::solve_waits(timeline_, *solved.queue, request, context_));
  }
  std::optional<QueueState> start = start_of(interval);
  if (!start) return;
  QueueSolution queue = solve_queue(timeline_, interval, std::move(*start), request, context_);
  IntervalSolution waits = queuecell::solve_waits(timeline_, queue, request, context_);
  // Round a cycle its start may have moved already, and that must still show when its turn comes.
  queue.end = solved.queue->end;
  receive(interval, std::move(queue), std::move(waits));
}

void ScenarioPlan::find_cycle(std::size_t seam) {
  seam_ = seam;
  const QueueSolution* const end = solved_.values().back().queue.get();
  // It may have gained or lost its steady state, however little its queue has moved.
  is_moving_ |= is_overloaded_ != (end == nullptr);
  has_new_cycle_ = is_moving_;
  cycle_start_.reset();
  if (!is_moving_ || is_overloaded_) return;
  CycleStart found = find_cycle_start(
      timeline_, end != nullptr ? end->end : QueueState{StateDistribution::of(0)}, context_);
  work_.count_evaluation(static_cast<double>(solved_.size()) * steps_of_a_solve *
                         (found.laps + found.states / states_of_a_solve));
  cycle_start_ = std::move(found.state);
}

void ScenarioPlan::end_change(bool is_kept) {
  is_kept ? solved_.commit() : solved_.roll_back();
  bytes_ = committed_bytes_ = is_kept ? bytes_ : committed_bytes_;
  has_new_cycle_ = false;
}

}  // namespace queuecell
