#pragma once

#include "engines/plan/queue.hpp"

/// The periodic steady state of a plan that repeats for ever.
namespace queuecell {

/// The factor on the arrivals from which there is none.
double cycle_overload_factor(const Timeline& timeline, NumericContext& context);

struct CycleStart {
  QueueState state;
  int laps = 0;
  double states = 0;  ///< At the starts of all those laps.
};

/// The state at the start of the cycle, which must have one, from a guess at it.
CycleStart find_cycle_start(const Timeline& timeline, QueueState guess, NumericContext& context);

}  // namespace queuecell
