#include "engines/simulation/network.hpp"

#include <cmath>

#include "engines/simulation/controls.hpp"
#include "engines/simulation/network_experiment.hpp"

namespace queuecell {
namespace {

std::vector<Batches> all_controlled(std::vector<Batches> stations) {
  for (Batches& batches : stations) batches = controlled(std::move(batches));
  return stations;
}

/// Whether the controls have done for every margin what the rest of the runs would.
bool is_enough(const Batches& plain, const Batches& with_controls, Measure measure) {
  const Breakdown before = plain.breakdown(measure, 0);
  const Breakdown after = with_controls.breakdown(measure, 0);
  const auto is_narrow = [](const Estimate& from, const Estimate& to) {
    return to.margin <= from.margin * std::sqrt(first_share);
  };
  return is_narrow(before.total, after.total) &&
         std::ranges::equal(before.each, after.each, is_narrow);
}

}  // namespace

std::vector<Batches> simulate(const Network& network, bool quantiles, Replication replication,
                              Budget& budget) {
  return all_controlled(NetworkExperiment(network, quantiles, replication, budget).run(1));
}

void Simulation::start() {
  const NetworkExperiment experiment(network_, false, replication_, budget_);
  if (experiment.may_stop_early()) {
    plain_first_part_ = experiment.run(first_share);
    first_part_ = all_controlled(plain_first_part_);
  } else {
    whole_ = all_controlled(experiment.run(1));
  }
}

const std::vector<Batches>& Simulation::batches_for(Measure measure) {
  if (measure == Measure::quantile) {
    if (with_histograms_.empty()) {
      with_histograms_ = simulate(network_, true, replication_, budget_);
    }
    return with_histograms_;
  }
  if (first_part_.empty() && whole_.empty()) start();
  if (!first_part_.empty() && is_enough(plain_first_part_.front(), first_part_.front(), measure)) {
    return first_part_;
  }
  if (whole_.empty()) {
    whole_ =
        NetworkExperiment(network_, false, replication_, budget_).run(1 - first_share, first_share);
    whole_.front().add(plain_first_part_.front());
    whole_ = all_controlled(std::move(whole_));
  }
  return whole_;
}

Breakdown simulated_measure(const Network& network, std::size_t station, const Batches& batches,
                            Measure measure) {
  const Network::Node& node = network.nodes[station];
  Breakdown breakdown = batches.breakdown(measure, node.parameters.quantile_level);
  if (is_by_the_clock(measure)) return breakdown;
  const bool is_routed_to = std::ranges::any_of(network.nodes, [&](const Network::Node& from) {
    return !from.routing.empty() && from.routing[station] > 0;
  });
  bool any_seen = false;
  bool any_missed = false;
  for (std::size_t k = 0; k < breakdown.each.size(); ++k) {
    const bool seen = std::ranges::any_of(
        batches.records, [&](const Record& record) { return record.tallies[k].arrivals() > 0; });
    const bool missed = !seen && node.plan.intervals[k].arrivals > 0;
    if (missed) breakdown.each[k] = {undefined, undefined};
    // Nobody was seen to come from another station, but someone might have.
    if (!seen && !missed && is_routed_to) {
      breakdown.each[k].margin = batches.unseen_margin(measure, 0);
    }
    any_seen |= seen;
    any_missed |= missed;
  }
  if (is_routed_to && !any_seen) breakdown.total.margin = batches.unseen_margin(measure, 0);
  if (any_missed && !any_seen) breakdown.total = {undefined, undefined};
  return breakdown;
}

}  // namespace queuecell
