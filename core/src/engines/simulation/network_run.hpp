#pragma once

#include <cstdint>

#include "common/time_tolerance.hpp"
#include "engines/simulation/network.hpp"
#include "engines/simulation/offered_load.hpp"

namespace queuecell {

/// How long to run, in the timelines' terms.
struct RunLength {
  double warm_up = 0;  ///< Time in the first interval's conditions, before a steady start.
  std::int64_t warm_up_laps = 0;  ///< Of a cyclic plan.
  std::int64_t laps = 1;          ///< That are counted.

  double factor = 1;  ///< On the arrivals from outside.

  /// A run's clock is a sum over the whole of it.
  [[nodiscard]] double time_tolerance(const Timeline& timeline) const {
    return queuecell::time_tolerance(
        warm_up + static_cast<double>(warm_up_laps + laps) * timeline.period(), 0);
  }
};

/// An arrival or a completion, in the budget's operations, when two cores share the work.
double cost_of_event(const Network& network, bool histograms);

/// One replication of a network, added to a record for each station. `load`, if any, is told of the
/// counted customers.
void run_network(const Network& network, std::span<const Timeline> timelines, RunLength length,
                 Random random, std::span<Record> records, OfferedLoad::Count* load,
                 Budget& budget);

}  // namespace queuecell
