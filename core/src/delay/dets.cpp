#include "delay/dets.hpp"

#include <cmath>

#include "delay/cohort.hpp"
#include "numerics/roots.hpp"
#include "numerics/special.hpp"

namespace queuecell {
namespace {

constexpr double cost_of_bound_term = 400;

/// Repeats with less truncation until the mass dropped is small beside the answer itself.
double chain_measure(const Timeline& timeline, Customer customer, Measure measure, double wait,
                     Budget& budget) {
  const Arrivals arrival{Crowd::of(customer.in_system), timeline.moment(customer.time)};
  if (customer.in_system < timeline[arrival.moment.stretch].servers) {
    return value_without_arrivals(measure);
  }
  double value = 0;
  for (const double negligible : {1e-17, 1e-60, 1e-290}) {
    Solver solver{budget, negligible};
    Tally tally{.admitted = 1, .delayed = 1};
    tally_waits(arrival, 1, Needs().include(measure), wait, timeline, solver, tally);
    value = tally.value(measure);
    double size = is_share(measure) ? value : value * timeline.pace();
    if (measure == Measure::asa) size = tally.served;
    if (solver.lost <= 1e-10 * size) break;
  }
  return value;
}

double quantile(const Timeline& timeline, Customer customer, double level, Budget& budget) {
  const auto slack = [&](double wait) {
    Solver solver{budget, 1e-20};
    Cohort cohort{.count = Crowd::of(customer.in_system), .moment = timeline.moment(customer.time)};
    cohort.count.layers.back().cut_below(timeline[cohort.moment.stretch].servers);
    cohort.follow(wait, timeline, solver);
    return 1 - level - cohort.count.total();
  };
  const double longest = timeline.ends_unstaffed() ? timeline.period() : infinity;
  return least_real(slack, 1 / timeline.pace(), longest).value_or(infinity);
}

/// Theorems 1 and 2 of Green and Soares. Both count departures up to the first change of staff
/// exactly; after it, the lower bound takes the highest level and the upper bound the last.
double tail_bound(const Timeline& timeline, Customer customer, bool upper, double wait,
                  Budget& budget) {
  Moment moment = timeline.moment(customer.time);
  const int first_level = timeline[moment.stretch].servers;
  const double rounding = 1e-12 * wait + 1e-14 * customer.time;
  double first_departures = 0;
  double later_departures = 0;
  int highest_later = -1;
  for (;;) {
    const Stretch& stretch = timeline[moment.stretch];
    if (highest_later >= 0 || stretch.servers != first_level) {
      highest_later = std::max(highest_later, stretch.servers);
    }
    (highest_later < 0 ? first_departures : later_departures) +=
        stretch.servers * stretch.service_rate * std::min(moment.left, wait);
    if (moment.left > wait + rounding) break;
    wait = std::max(wait - moment.left, 0.0);
    moment = {moment.stretch + 1, timeline[moment.stretch + 1].length};
  }
  const int level = upper || highest_later < 0 ? timeline[moment.stretch].servers : highest_later;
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

double customer_measure(const Timeline& timeline, Customer customer, Measure measure,
                        Yardstick yardstick, Budget& budget) {
  if (measure == Measure::quantile) return quantile(timeline, customer, yardstick.level, budget);
  if (measure == Measure::tail_lower || measure == Measure::tail_upper) {
    return tail_bound(timeline, customer, measure == Measure::tail_upper, yardstick.wait, budget);
  }
  if (measure == Measure::blocked) return 0;
  return chain_measure(timeline, customer, measure, yardstick.wait, budget);
}

}  // namespace queuecell
