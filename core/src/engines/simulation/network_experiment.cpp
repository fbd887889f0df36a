#include "engines/simulation/network_experiment.hpp"

#include <cmath>
#include <cstdint>

#include "common/unsolvable.hpp"
#include "engines/mixture/mixture.hpp"
#include "engines/simulation/controls.hpp"

namespace queuecell {
namespace {

// Without controls, it gives an interval of a large centre a margin of about 0.01.
constexpr double default_events = 9.6e7;
// About a tenth of a second.
constexpr double events_worth_saving = 2e7;
// Fitting three slopes to so many adds 2% to the variance, which the steadier margin gives back.
constexpr std::int64_t controlled_batches = 128;
// With fewer, the controlled margins of rare waits are too narrow.
constexpr double fewest_controlled_runs = 200;
constexpr double events_to_set_up = 20;
// The warm-up of many days is estimated from this many.
constexpr int sample_days = 64;
constexpr double events_to_draw_a_factor = 50;
constexpr double cost_of_setting_up = 400;
constexpr double cost_of_factor = 200;
constexpr double cost_of_overloaded_row = 480;
// Keeps the factor's draws apart from the stations' streams.
constexpr std::uint64_t factor_stream = 1000;

double mean_warm_up(const Starts& starts, double error) {
  if (error == 0) return starts.warm_up(1);
  double sum = 0;
  for (int day = 0; day < sample_days; ++day) {
    sum += starts.warm_up(ForecastFactor(error).quantile((day + 0.5) / sample_days));
  }
  return sum / sample_days;
}

/// The runs of a batch each take their factor from another equal part of its distribution. Batches
/// stay independent, and vary far less.
double draw_factor(double error, double run, double runs, Random random) {
  if (error == 0) return 1;
  return ForecastFactor(error).quantile(std::min((run + random.uniform()) / runs, 1 - 1e-16));
}

/// The offered load has a known mean at one station, on a day of known volume. The laps of a cycle
/// and the days of a forecast error are better served by few batches than by controls.
bool can_be_controlled(const Network& network) {
  const Network::Node& node = network.nodes.front();
  return network.nodes.size() == 1 && node.routing.empty() && !node.plan.rules.cyclic &&
         !node.plan.is_uncertain() && OfferedLoad::suits(node.plan);
}

double cost_of_starting_a_run(const Network& network) {
  return cost_of_setting_up * static_cast<double>(network.nodes.size()) +
         (network.nodes.front().plan.forecast_error > 0 ? cost_of_factor : 0);
}

Experiment sized_for(const Network& network, bool quantiles) {
  const std::size_t intervals = network.nodes.front().plan.intervals.size();
  const double bytes =
      static_cast<double>(network.nodes.size()) * Record::bytes(intervals, quantiles);
  Budget::foresee_memory(bytes);
  return {.record_bytes = bytes,
          .default_events = default_events,
          .cost_of_event = cost_of_event(network, quantiles)};
}

}  // namespace

NetworkExperiment::NetworkExperiment(const Network& network, bool quantiles,
                                     Replication replication, Budget& budget)
    : network_(network),
      replication_(replication),
      budget_(budget),
      experiment_(sized_for(network, quantiles)),
      starts_(network, budget),
      forecast_error_(network.nodes.front().plan.forecast_error),
      shares_warm_up_(network.nodes.front().plan.rules.cyclic && forecast_error_ == 0 &&
                      starts_.overload() > 1),
      warm_up_(mean_warm_up(starts_, forecast_error_)) {
  for (const Network::Node& node : network.nodes) {
    const Timeline& timeline = timelines_.emplace_back(node.plan.intervals, node.plan.rules);
    experiment_.blank_records.emplace_back(timeline.intervals(), node.parameters.wait,
                                           1 / timeline.rate_scale(), quantiles);
  }
  count_events();
  experiment_.run = [this](std::int64_t begin, std::int64_t end, Random root,
                           std::span<Record> records) { run_batch(begin, end, root, records); };

  const double runs = planned_runs(experiment_, replication);
  if (quantiles || !can_be_controlled(network) || runs < fewest_controlled_runs ||
      runs * replication.thinning < fewest_controlled_batches ||
      affordable_batches(experiment_) < controlled_batches) {
    return;
  }
  load_.emplace(timelines_.front(), network.nodes.front().variations);
  experiment_.most_batches = controlled_batches;
  may_stop_early_ = replication.count == 0 && replication.thinning == 1 &&
                    runs * first_share >= fewest_controlled_runs &&
                    runs * experiment_.events_per_run >= events_worth_saving;
}

void NetworkExperiment::count_events() {
  double& events = experiment_.events_per_run;
  for (const Network::Node& node : network_.nodes) {
    events += events_to_set_up +
              2 * (node.plan.present + static_cast<double>(node.plan.intervals.size()));
  }
  events += 2 * starts_.visits();

  const bool cyclic = timelines_.front().rules().cyclic;
  const double warm_up_events =
      warm_up_ * (cyclic ? events / starts_.period() : starts_.opening_event_rate());
  if (cyclic) {
    blaming(Burden::warm_up, [&] { budget_.foresee(warm_up_events * experiment_.cost_of_event); });
  }
  (shares_warm_up_ ? experiment_.events_per_batch : events) += warm_up_events;
  if (shares_warm_up_) return;
  // So far the cost of an event leaves out the start of a run, which is most of a short one.
  const double set_up = events_to_set_up * static_cast<double>(network_.nodes.size());
  const double cost_of_run =
      (events - set_up) * experiment_.cost_of_event + cost_of_starting_a_run(network_);
  if (forecast_error_ > 0) events += events_to_draw_a_factor;
  experiment_.cost_of_event = cost_of_run / events;
}

void NetworkExperiment::run_batch(std::int64_t begin, std::int64_t end, Random root,
                                  std::span<Record> records) const {
  if (shares_warm_up_) {
    RunLength length = starts_.run_length(1);
    length.laps = end - begin;
    return run_network(network_, timelines_, length, root.stream(begin), records, nullptr, budget_);
  }
  std::optional<OfferedLoad::Count> load;
  if (load_) load.emplace(*load_);
  const auto rows = static_cast<double>(timelines_.size() * timelines_.front().intervals());
  // Overload makes a run dearer than was foreseen, which a batch can tell from its own work.
  Budget own(budget_, 1, 1);
  const Projection projection(own);
  const double runs = planned_runs(experiment_, replication_);
  for (std::int64_t run = begin; run < end; ++run) {
    const Random random = root.stream(run);
    const double factor =
        draw_factor(forecast_error_, static_cast<double>(run - begin),
                    static_cast<double>(end - begin), random.stream(factor_stream));
    budget_.spend(cost_of_starting_a_run(network_));
    if (factor >= starts_.overload()) {
      budget_.spend(cost_of_overloaded_row * rows);
      starts_.record_overloaded(factor, records);
      continue;
    }
    run_network(network_, timelines_, starts_.run_length(factor), random, records,
                load ? &*load : nullptr, own);
    projection.check(static_cast<double>(run + 1 - begin) / runs);
    if (load) load->end_run(records.front());
  }
}

std::vector<Batches> NetworkExperiment::run(double share, double skipped) const {
  Replication part = replication_;
  part.thinning *= share;
  part.skipped = skipped;
  const bool mostly_warms_up = warm_up_ > 10 * starts_.period();
  std::vector<Batches> batches = blaming(mostly_warms_up ? Burden::warm_up : Burden::replications,
                                         [&] { return replicate(experiment_, part, budget_); });
  if (forecast_error_ > 0 &&
      ForecastFactor(forecast_error_).chance_above(starts_.overload()) > negligible_overload) {
    // Even if no such day was drawn, the mean waits have no value.
    for (Batches& each : batches) each.records.front().make_means_endless();
  }
  return batches;
}

}  // namespace queuecell
