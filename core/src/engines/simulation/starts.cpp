#include "engines/simulation/starts.hpp"

#include <cmath>

#include "common/unsolvable.hpp"
#include "engines/plan/scenarios.hpp"
#include "engines/plan/start.hpp"
#include "engines/simulation/traffic.hpp"
#include "engines/simulation/warm_up.hpp"

namespace queuecell {
namespace {

// Of many days, some come as near to full load as you like. Those whose spare capacity is under a
// fiftieth of the root of their load are warmed up as if it were that: they serve few in time
// anyway.
constexpr double least_root_gap = 0.01;

double square(double x) { return x * x; }

/// Long enough for a station that starts empty to forget it: several service times, and several
/// relaxation times, variability / (capacity (1 - sqrt(utilization))^2), of its queue.
double warm_up_time(const Plan& offered, const Variations& variations, double factor) {
  double time = 0;
  double arrivals = 0;
  double services = 0;
  double server_services = 0;
  for (const Interval& interval : offered.intervals) {
    time += interval.length;
    arrivals += factor * interval.arrivals;
    services += interval.length * interval.service_rate;
    server_services +=
        interval.length * interval.service_rate * interval.staffing * offered.rules.concurrency;
    if (offered.steady_start) break;
  }
  if (arrivals == 0) return 0;
  const double service_spread = (1 + square(variations.service.cv)) / 2;
  const double variability =
      std::max(service_spread + (square(variations.arrival.cv) - 1) / 2, 0.5);
  double root_gap = std::sqrt(server_services) - std::sqrt(arrivals);
  if (offered.forecast_error > 0) {
    root_gap = std::max(root_gap, least_root_gap * std::sqrt(services));
  }
  const Rules& rules = offered.rules;
  double relaxation = root_gap > 0 ? variability * time / square(root_gap) : infinity;
  if (rules.abandon_rate > 0) {
    relaxation = std::min(relaxation, (1 + square(variations.patience.cv)) / rules.abandon_rate);
  }
  if (rules.lines != unlimited) {
    const double crossing = rules.lines / std::abs(arrivals - server_services);
    relaxation = std::min(relaxation, time * std::min(crossing, square(rules.lines) / arrivals));
  }
  // Shift ends alone can keep a queue stable; it then converges over some hundreds of cycles.
  if (std::isinf(relaxation)) relaxation = 100 * time;
  return 10 * service_spread * time / services + 4 * relaxation;
}

}  // namespace

Starts::Starts(const Network& network, Budget& budget)
    : network_(network), offered_(offered_plans(network, false)) {
  NumericContext context{budget};
  double from_outside = 0;
  for (std::size_t index = 0; index < offered_.size(); ++index) {
    const Plan& plan = offered_[index];
    const Timeline& timeline = offered_timelines_.emplace_back(plan.intervals, plan.rules);
    if (plan.is_uncertain()) {
      overload_ = std::min(overload_, overload_factor(plan, timeline, context));
    } else if (is_overloaded(plan, timeline, context)) {
      throw Unsolvable(obstacle_of_overload(plan.rules));
    }
    from_outside += network.nodes[index].plan.arrivals();
    visits_ += plan.arrivals();
  }
  if (from_outside > 0) {
    revisits_ = std::max(visits_ / from_outside / static_cast<double>(offered_.size()), 1.0);
  }
}

double Starts::warm_up(double factor) const {
  const Plan& first = offered_.front();
  if ((!first.steady_start && !first.rules.cyclic) || factor >= overload_) return 0;
  double time = 0;
  for (std::size_t index = 0; index < offered_.size(); ++index) {
    time += warm_up_time(offered_[index], network_.nodes[index].variations, factor);
  }
  time *= revisits_;
  return first.rules.cyclic ? period() * std::ceil(time / period()) : time;
}

RunLength Starts::run_length(double factor) const {
  const double time = warm_up(factor);
  if (!offered_.front().rules.cyclic) return {.warm_up = time, .factor = factor};
  return {.warm_up_laps = std::llround(time / period()), .factor = factor};
}

double Starts::opening_event_rate() const {
  double rate = 0;
  for (const Timeline& timeline : offered_timelines_) {
    rate += 2 * timeline[0].arrival_rate;
    if (timeline[0].staffing == timeline[0].servers) continue;
    rate += 2 * WarmUp::turns_per_service * timeline.rate_scale();
  }
  return rate;
}

void Starts::record_overloaded(double factor, std::span<Record> records) const {
  for (std::size_t index = 0; index < offered_.size(); ++index) {
    const Plan day = offered_[index].on_day(factor);
    const Timeline timeline(day.intervals, day.rules);
    for (std::size_t k = 0; k < day.intervals.size(); ++k) {
      records[index].add_overloaded(k, overloaded_interval(timeline, k).tally);
    }
  }
}

}  // namespace queuecell
