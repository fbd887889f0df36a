#include "engines/plan/scenarios.hpp"

#include <cmath>

#include "common/unsolvable.hpp"
#include "engines/plan/start.hpp"

namespace queuecell {
namespace {

// The bound on the quadrature is loose, so these give far more than they say.
constexpr Accuracy rough{.negligible = 1e-8,
                         .quadrature = 0.1,
                         .state = 1e-5,
                         .longest_backlog = longest_backlog_of_search};
constexpr Accuracy in_mixture{.negligible = 1e-11, .quadrature = 1e-4, .state = 1e-7};
constexpr Accuracy loosest{.negligible = 1e-6, .quadrature = 0.3, .state = 1e-2};
// What is dropped adds up through a plan, so a longer one than this may drop less at a time.
constexpr double usual_intervals = 100;

/// Within the longer of a service time and the patience, or else all that there are.
double remembered_arrivals(const Plan& plan) {
  const Rules& rules = plan.rules;
  if (rules.contagion > 0) return infinity;
  double most = rules.abandon_rate > 0 ? 0 : infinity;
  for (const Interval& interval : plan.intervals) {
    if (rules.abandon_rate == 0) break;
    most =
        std::max({most, interval.load(), interval.arrivals / interval.length / rules.abandon_rate});
  }
  return rules.cyclic || plan.steady_start ? most : std::min(most, plan.arrivals());
}

}  // namespace

Mixing mixing_of(const Plan& plan, std::span<const Measure> measures, Precision precision,
                 Budget& budget) {
  if (plan.forecast_error == 0) return {};
  NumericContext context{budget};
  const double overload = overload_factor(plan, {plan.intervals, plan.rules}, context);
  if (overload == 0 && plan.rules.contagion > 0) throw Unsolvable(Obstacle::runaway);
  const bool is_full = precision == Precision::full;
  return {.error = plan.forecast_error,
          .tolerance = is_full ? 1e-4 : 5e-3,
          .rarest = is_full ? 1e-6 : 3e-4,
          .measures = measures,
          .service_time = 1 / plan.intervals.front().service_rate,
          .memory = remembered_arrivals(plan),
          .overload = overload};
}

double importance(double weight) { return std::min(4 * std::abs(weight), 1.0); }

Accuracy accuracy_of(const Plan& plan, Precision precision, double weight) {
  if (plan.forecast_error == 0) return precision == Precision::full ? Accuracy() : rough;
  Accuracy base = precision == Precision::full ? in_mixture : rough;
  if (precision == Precision::full) {
    base.negligible *= std::min(usual_intervals / static_cast<double>(plan.intervals.size()), 1.0);
  }
  const double share = importance(weight);
  return {std::min(base.negligible / share, loosest.negligible),
          std::min(base.quadrature / share, loosest.quadrature),
          std::min(base.state / share, loosest.state), base.longest_backlog};
}

IntervalSolution overloaded_interval(const Timeline& timeline, std::size_t interval) {
  Tally tally;
  for (std::size_t index = timeline.first_segment(interval);
       index < timeline.first_segment(interval + 1); ++index) {
    const Segment& segment = timeline[index];
    (segment.clearing ? tally.blocked : tally.admitted) += segment.arrival_rate * segment.length;
    (segment.clearing ? tally.overtime : tally.busy_time) += segment.servers * segment.length;
    tally.duration += segment.length;
    tally.duty_time += segment.rostered * segment.length;
    // Under handoff, while r leavers work on, one of them is relieved at the rate (s + r) mu.
    for (double left = segment.leaving; left > 0 && timeline.rules().policy != Policy::preempt;
         --left) {
      const double rank = std::ceil(left);
      const double services =
          timeline.rules().policy == Policy::finish ? 1 : rank / (segment.servers + rank);
      tally.overtime += std::min(left, 1.0) * services / segment.service_rate;
    }
  }
  tally.delayed = tally.late = tally.outlasting = tally.served = tally.admitted;
  tally.overtime /= timeline.rules().concurrency;
  tally.make_means_endless();
  // Each of its instants is like the whole interval.
  Tally rates;
  rates.add(tally, 1 / tally.duration);
  return {.tally = tally, .instants = {}, .every_instant = rates};
}

IntervalSolution mixed_interval(
    std::span<const Scenario> scenarios,
    const std::function<const IntervalSolution&(std::size_t)>& solution_of) {
  IntervalSolution mixed = solution_of(0);
  if (scenarios.size() == 1) return mixed;
  mixed.tally = weighted_sum(scenarios,
                             [&](std::size_t at) -> const Tally& { return solution_of(at).tally; });
  if (mixed.at_second_wait) {
    mixed.at_second_wait = weighted_sum(
        scenarios, [&](std::size_t at) -> const Tally& { return solution_of(at).second_tally(); });
  }
  mixed.present_at_end = mixed.interrupted = mixed.overtime_after_end = 0;
  for (std::size_t at = 0; at < scenarios.size(); ++at) {
    const IntervalSolution& part = solution_of(at);
    mixed.segments_ahead = std::max(mixed.segments_ahead, part.segments_ahead);
    mixed.present_at_end += scenarios[at].weight * part.present_at_end;
    mixed.interrupted += scenarios[at].weight * part.interrupted;
    mixed.overtime_after_end += scenarios[at].weight * part.overtime_after_end;
  }
  for (std::size_t run = 0; run < mixed.instants.size(); ++run) {
    for (std::size_t index = 0; index < mixed.instants[run].size(); ++index) {
      mixed.instants[run][index].tally =
          weighted_sum(scenarios, [&](std::size_t at) -> const Tally& {
            const IntervalSolution& solution = solution_of(at);
            return solution.every_instant ? *solution.every_instant
                                          : solution.instants[run][index].tally;
          });
    }
  }
  return mixed;
}

}  // namespace queuecell
