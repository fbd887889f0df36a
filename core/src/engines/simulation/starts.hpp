#pragma once

#include "engines/simulation/network_run.hpp"

namespace queuecell {

/// Whether and how a network comes to its start, on a day with any factor on its arrivals.
class Starts {
 public:
  /// Throws if it has no steady state, unless it is one of many days.
  Starts(const Network& network, Budget& budget);

  [[nodiscard]] double visits() const { return visits_; }
  [[nodiscard]] double overload() const { return overload_; }
  [[nodiscard]] double period() const { return offered_timelines_.front().period(); }

  /// In a cycle it is whole laps.
  [[nodiscard]] double warm_up(double factor) const;
  [[nodiscard]] RunLength run_length(double factor) const;
  /// For each unit of time of a steady start's warm-up.
  [[nodiscard]] double opening_event_rate() const;
  /// One station without a steady state leaves the whole network without one.
  void record_overloaded(double factor, std::span<Record> records) const;

 private:
  const Network& network_;
  std::vector<Plan> offered_;
  std::vector<Timeline> offered_timelines_;
  double overload_ = infinity;
  double visits_ = 0;
  double revisits_ = 1;
};

}  // namespace queuecell
