#pragma once

#include "engines/model/timeline.hpp"
#include "engines/model/variation.hpp"
#include "engines/simulation/replicate.hpp"

namespace queuecell {

struct Variations {
  Variation arrival{};
  Variation service{};
  Variation patience{};

  [[nodiscard]] bool exponential() const {
    return arrival.exponential() && service.exponential() && patience.exponential();
  }
};

/// Stations that share their intervals and their kind of start. A single plan is the simplest.
struct Network {
  struct Node {
    Plan plan;  ///< Its arrivals are those from outside.
    Variations variations{};
    MeasureParameters parameters{};
    std::vector<double> routing{};  ///< The chance of going on to each station; may be empty.
  };

  std::vector<Node> nodes;
};

/// All the replications. One result for each station.
std::vector<Batches> simulate(const Network& network, bool quantiles, Replication replication,
                              Budget& budget);

/// Simulates as much as each measure needs. A figure does not depend on what else is asked.
///
/// By default, a long simulation stops a third of the way for a measure if the controls have by
/// then made all its margins as narrow as the whole would make them without controls.
class Simulation {
 public:
  Simulation(const Network& network, Replication replication, Budget& budget)
      : network_(network), replication_(replication), budget_(budget) {}

  /// One result for each station.
  const std::vector<Batches>& batches_for(Measure measure);
  [[nodiscard]] const Network& network() const { return network_; }

 private:
  void start();

  const Network& network_;
  Replication replication_;
  Budget& budget_;
  // Each is empty until it is needed.
  std::vector<Batches> plain_first_part_;
  std::vector<Batches> first_part_;
  std::vector<Batches> whole_;
  std::vector<Batches> with_histograms_;
};

/// A measure at one station. Undefined for an interval whose arrivals were too rare to occur.
Breakdown simulated_measure(const Network& network, std::size_t station, const Batches& batches,
                            Measure measure);

}  // namespace queuecell
