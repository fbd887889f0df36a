#include "engines/finite/fluid.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>

#include "common/tally.hpp"

namespace queuecell {
namespace {

struct Flow {
  std::vector<double> waits;
  // Counted from the first time: summed on a clock that holds a date, they would lose digits.
  std::vector<double> arrivals;
  std::vector<double> departures;  ///< In rising order.
};

Flow flow(const Session& session, double tolerance) {
  Flow flow;
  std::priority_queue<double, std::vector<double>, std::greater<>> busy_until;
  for (int customer = 0; customer < session.customers(); ++customer) {
    flow.arrivals.push_back(session.times[customer] - session.times.front());
    double start = flow.arrivals.back();
    if (std::ssize(busy_until) == session.servers) {
      start = std::max(start, busy_until.top());
      busy_until.pop();
    }
    const double wait = start - flow.arrivals.back();
    flow.waits.push_back(wait > tolerance ? wait : 0);
    flow.departures.push_back(start + (1 - session.no_show) * session.service_times[customer]);
    busy_until.push(flow.departures.back());
  }
  std::ranges::sort(flow.departures);
  return flow;
}

/// A customer's unit of fluid flows in since the arrival before, and out since the departure
/// before, so the sojourn is a slice of the area between the two cumulative curves.
double sojourn(const Flow& flow, int customer) {
  const double arrival_before = flow.arrivals[std::max(customer - 1, 0)];
  const double departure_before = customer > 0 ? flow.departures[customer - 1] : arrival_before;
  return (departure_before - arrival_before + flow.departures[customer] - flow.arrivals[customer]) /
         2;
}

}  // namespace

Breakdown fluid_measure(const Session& session, Measure measure, MeasureParameters parameters) {
  const double tolerance = session.time_tolerance();
  Flow fluid = flow(session, tolerance);
  const double makespan = fluid.departures.back();
  const double overtime = session.times.front() + makespan - session.close;
  Breakdown breakdown;
  Tally total;
  double sum = 0;
  for (int customer = 0; customer < session.customers(); ++customer) {
    Tally tally;
    tally.add_customer(fluid.waits[customer], infinity, parameters.wait + tolerance);

    total.add(tally);
    const double value = measure == Measure::sojourn        ? sojourn(fluid, customer)
                         : measure == Measure::arrival_time ? session.times[customer]
                         : measure == Measure::quantile     ? fluid.waits[customer]
                                                            : tally.value(measure);
    breakdown.each.push_back({value});
    sum += value;
  }
  if (is_of_whole_session(measure)) {
    const SessionTotals totals{makespan, overtime > tolerance ? overtime : 0,
                               (1 - session.no_show) * total.actual_wait, session.expected_work()};
    return {{}, {totals.value(measure, session.servers)}};
  }
  breakdown.total.value = measure == Measure::wait_sd ? total.value(measure) : sum / total.admitted;
  if (measure == Measure::quantile) {
    std::ranges::sort(fluid.waits);
    const double rank = std::ceil(parameters.quantile_level * total.admitted * (1 - 1e-12));
    breakdown.total.value = fluid.waits[static_cast<std::size_t>(rank) - 1];
  }
  return breakdown;
}

}  // namespace queuecell
