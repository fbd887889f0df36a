#pragma once

#include <optional>

#include "engines/simulation/starts.hpp"

namespace queuecell {

/// Of the default replications. Controls mostly divide the variance of a busy centre by 4 to 8.
inline constexpr double first_share = 1.0 / 3;

/// What the replications of a network have in common: their length, their cost and their batches.
class NetworkExperiment {
 public:
  NetworkExperiment(const Network& network, bool quantiles, Replication replication,
                    Budget& budget);
  NetworkExperiment(const NetworkExperiment&) = delete;
  NetworkExperiment& operator=(const NetworkExperiment&) = delete;

  /// Whether `first_share` of the runs can be controlled alone, and the rest is worth saving.
  [[nodiscard]] bool may_stop_early() const { return may_stop_early_; }
  /// Runs `share` of the replications, after the share `skipped`. The controls are not yet applied.
  [[nodiscard]] std::vector<Batches> run(double share, double skipped = 0) const;

 private:
  void count_events();
  void run_batch(std::int64_t begin, std::int64_t end, Random root,
                 std::span<Record> records) const;

  const Network& network_;
  Replication replication_;
  Budget& budget_;
  Experiment experiment_;
  Starts starts_;
  std::vector<Timeline> timelines_;
  double forecast_error_;
  /// Unless each has a factor of its own, the runs of a cycle are laps that share a warm-up.
  bool shares_warm_up_;
  double warm_up_;
  std::optional<OfferedLoad> load_;
  bool may_stop_early_ = false;
};

}  // namespace queuecell
