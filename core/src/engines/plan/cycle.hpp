#pragma once

#include "engines/plan/queue.hpp"

/// The periodic steady state of a plan that repeats for ever.
namespace queuecell {

/// The factor on the arrivals from which there is none.
double cycle_overload_factor(const Timeline& timeline, NumericContext& context);

/// Whether it is so near full load that a search could not afford to solve it again and again.
bool is_slow_cycle(const Timeline& timeline, NumericContext& context);

struct CycleStart {
  std::optional<QueueState> state;  ///< Unless the laps allowed were too few.
  int laps;
};

/// The state at the start of the cycle, which must have one, from a guess at it.
CycleStart find_cycle_start(const Timeline& timeline, QueueState guess, NumericContext& context,
                            int most_laps = unlimited);

}  // namespace queuecell
