#include "engines/delay/dets.hpp"

#include <cmath>

#include "common/time_tolerance.hpp"
#include "engines/delay/cohort.hpp"
#include "engines/delay/threshold.hpp"
#include "numerics/roots.hpp"
#include "numerics/special.hpp"

namespace queuecell {
namespace {

constexpr double cost_of_bound_term = 400;

/// Repeats with less truncation, down to what a double can hold, until the mass dropped is under
/// 1e-10 of the answer itself: a hundredth of the accuracy promised.
double chain_measure(const Timeline& timeline, TaggedCustomer customer, Measure measure,
                     double wait, Budget& budget) {
  const DelayedArrivals arrival{StateDistribution::of(customer.in_system),
                                timeline.locate(customer.time)};
  if (customer.in_system < timeline[arrival.now.segment].servers) {
    return value_without_arrivals(measure);
  }
  double value = 0;
  for (const double negligible : {1e-17, 1e-60, 1e-290}) {
    NumericContext context{budget, {negligible}};
    Tally tally{.admitted = 1, .delayed = 1};
    tally_waits(arrival, 1, TallyFields().include(measure), wait, timeline, context, tally);
    value = tally.value(measure);
    double size = is_share(measure) ? value : value * timeline.rate_scale();
    if (measure == Measure::asa) size = tally.served;
    if (context.lost <= 1e-10 * size) break;
  }
  return value;
}

double quantile(const Timeline& timeline, TaggedCustomer customer, double quantile_level,
                Budget& budget) {
  NumericContext context{budget, {1e-20}};
  Cohort waiting{.count = StateDistribution::of(customer.in_system),
                 .now = timeline.locate(customer.time)};
  waiting.count.layers.back().cut_below(timeline[waiting.now.segment].servers);
  if (waiting.count.empty()) return 0;
  const auto slack_by_threshold = [&](double wait) {
    return 1 - quantile_level -
           punctuality(waiting.count.layer(0), waiting.now, wait, timeline, context).late;
  };
  // The search never goes back before a wait that was too short, so each trial starts from there.
  double waited = 0;
  const auto slack_by_cohort = [&](double wait) {
    Cohort cohort = waiting;
    cohort.follow(wait - waited, timeline, context);
    const double slack = 1 - quantile_level - cohort.count.total();
    if (slack < 0) {
      waiting = std::move(cohort);
      waited = wait;
    }
    return slack;
  };
  const Slack slack = has_threshold(timeline.rules()) ? Slack(slack_by_threshold) : slack_by_cohort;
  const double longest = timeline.ends_unstaffed() ? timeline.period() : infinity;
  return least_real(slack, 1 / timeline.rate_scale(), longest).value_or(infinity);
}

/// Theorems 1 and 2 of Green and Soares. Both count departures up to the first change of staff
/// exactly; after it, the lower bound takes the highest level and the upper bound the last.
double tail_bound(const Timeline& timeline, TaggedCustomer customer, bool upper, double wait,
                  Budget& budget) {
  TimePoint now = timeline.locate(customer.time);
  const int first_level = timeline[now.segment].servers;
  const double tolerance = time_tolerance(wait, customer.time);
  double first_departures = 0;
  double later_departures = 0;
  int highest_later = -1;
  for (;;) {
    const Segment& segment = timeline[now.segment];
    if (highest_later >= 0 || segment.servers != first_level) {
      highest_later = std::max(highest_later, segment.servers);
    }
    (highest_later < 0 ? first_departures : later_departures) +=
        segment.servers * segment.service_rate * std::min(now.left, wait);
    if (now.left > wait + tolerance) break;
    wait = std::max(wait - now.left, 0.0);
    now = {now.segment + 1, timeline[now.segment + 1].length};
  }
  const int level = upper || highest_later < 0 ? timeline[now.segment].servers : highest_later;
  const int most_departures = customer.in_system - std::max(first_level, highest_later);
  budget.spend(cost_of_bound_term * std::max(most_departures, 0));
  double bound = 0;
  for (int departures = 0; departures <= most_departures; ++departures) {
    const double chance = std::exp(log_poisson(departures, first_departures));
    if (chance == 0) continue;
    bound += chance * gamma_q(customer.in_system - departures - level + 1, later_departures);
  }
  return bound;
}

}  // namespace

bool comes_after_closing(const Timeline& timeline, TaggedCustomer customer) {
  return timeline[timeline.locate(customer.time).segment].clearing;
}

double customer_measure(const Timeline& timeline, TaggedCustomer customer, Measure measure,
                        MeasureParameters parameters, Budget& budget) {
  const bool is_bound = measure == Measure::tail_lower || measure == Measure::tail_upper;
  if (comes_after_closing(timeline, customer)) {
    return Tally{.blocked = 1}.value(is_bound ? Measure::tail : measure);
  }
  if (measure == Measure::quantile) {
    return quantile(timeline, customer, parameters.quantile_level, budget);
  }
  if (is_bound) {
    return tail_bound(timeline, customer, measure == Measure::tail_upper, parameters.wait, budget);
  }
  if (measure == Measure::blocked) return 0;
  if (measure == Measure::sojourn) {
    return chain_measure(timeline, customer, Measure::asa, parameters.wait, budget) +
           1 / timeline[timeline.locate(customer.time).segment].service_rate;
  }
  return chain_measure(timeline, customer, measure, parameters.wait, budget);
}

}  // namespace queuecell
