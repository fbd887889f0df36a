#include "engines/simulation/sessions.hpp"

#include <cstdint>
#include <numeric>

#include "common/unsolvable.hpp"
#include "engines/finite/fluid.hpp"
#include "engines/simulation/margins.hpp"
#include "engines/simulation/station.hpp"

namespace queuecell {
namespace {

// Lower than a plan's, since a search simulates a session a dozen times.
constexpr double events_of_sessions = 2e7;
// An arrival or a completion, in the budget's operations, when two cores share the work.
constexpr double cost_of_session_event = 12;

double events_per_run(const Session& session) { return 10 + 2.0 * session.customers(); }

/// The row after the customers' holds the session's end, as its makespan and overtime.
void run_session(const Session& session, const Sampler& gaps, const Sampler& work, double tolerance,
                 Random random, Record& record) {
  const Rules rules;
  const std::size_t end_row = session.times.size();
  Station station(rules, {}, Station::Departures::ignored, random, record, 0, tolerance);
  station.begin({.service_rate = 1, .servers = session.servers}, infinity, record.uncounted(),
                Station::Change::none);
  double now = 0;
  for (std::size_t customer = 0; customer < end_row; ++customer) {
    if (customer > 0) now += (session.times[customer] - session.times[customer - 1]) * gaps(random);
    const double service = session.service_times[customer] * work(random);
    const bool comes = random.uniform() >= session.no_show;
    // A no-show that takes no time waits as a virtual customer, and shows the wait had it come.
    station.arrive({now, comes ? service : 0, infinity, customer});
    if (comes) record.tallies[end_row].busy_time += service;
  }
  while (station.next_completion() < infinity) {
    station.complete(now = station.next_completion());
  }
  record.tallies[end_row].duration += now;
  const double overtime = session.times.front() + now - session.close;
  record.tallies[end_row].overtime += overtime > tolerance ? overtime : 0;
}

}  // namespace

double simulation_work(const Session& session, Replication replication) {
  const double events = events_per_run(session);
  const Experiment sized{.events_per_run = events, .default_events = events_of_sessions};
  return cost_of_session_event * events * planned_runs(sized, replication);
}

Breakdown simulated_measure(const Session& session, Shape gap_shape, Variation service,
                            Measure measure, MeasureParameters parameters, Replication replication,
                            Budget& budget) {
  if (measure == Measure::arrival_time) return fluid_measure(session, measure, parameters);
  const std::size_t customers = session.times.size();
  const bool quantiles = measure == Measure::quantile;
  const double mean_service =
      std::accumulate(session.service_times.begin(), session.service_times.end(), 0.0) /
      session.customers();
  const Sampler gaps({session.arrival_cv, gap_shape});
  const Sampler work(service);
  const double tolerance = session.time_tolerance();
  const double events = events_per_run(session);
  const Experiment experiment{
      .blank_records = {Record(customers + 1, parameters.wait, mean_service, quantiles)},
      .record_bytes = Record::bytes(customers, quantiles),
      .events_per_run = events,
      .default_events = events_of_sessions,
      .cost_of_event = cost_of_session_event,
      .run = [&](std::int64_t first, std::int64_t end, Random root, std::span<Record> records) {
        for (std::int64_t run = first; run < end; ++run) {
          budget.spend(cost_of_session_event * events);
          run_session(session, gaps, work, tolerance, root.stream(run), records.front());
        }
      }};
  const Batches batches = blaming(Burden::replications, [&] {
    return std::move(replicate(experiment, replication, budget).front());
  });

  if (is_of_whole_session(measure)) {
    Estimate total = batches.estimate(0, customers + 1, [&](const Tally& sum, double runs) {
      const SessionTotals totals{sum.duration / runs, sum.overtime / runs,
                                 (1 - session.no_show) * sum.actual_wait / runs,
                                 sum.busy_time / runs};
      return totals.value(measure, session.servers);
    });
    if (never_varied(total)) total.margin = batches.unseen_margin(measure, batches.runs());
    return {{}, total};
  }
  const bool sojourn = measure == Measure::sojourn;
  Breakdown breakdown =
      batches.breakdown(sojourn ? Measure::wait : measure, parameters.quantile_level);
  breakdown.each.pop_back();
  if (sojourn) {
    for (std::size_t k = 0; k < customers; ++k) breakdown.each[k].value += session.service_times[k];
    breakdown.total.value += mean_service;
  }
  return breakdown;
}

}  // namespace queuecell
