#pragma once

#include "common/tally.hpp"
#include "engines/model/chain.hpp"

/// What follows from the queue's masses alone, with no look ahead.
namespace queuecell {

/// Adds all but the fate of those who must wait, given the time spent in each state.
void tally_states(const StateDistribution& time, const Segment& segment, const Rules& rules,
                  Budget& budget, Tally& tally);

/// The rate of the arrivals that get in and must wait, by what they find.
StateDistribution delayed_arrivals(StateDistribution found, const Segment& segment,
                                   const Rules& rules);

/// The services that a fall in staffing at the segment's start cuts off.
double interrupted(const StateDistribution& before, const Segment& segment);

/// Those who await a handoff are being served, and those whom `preempt` has returned are not.
double backlog(const StateDistribution& distribution, const Segment& segment, const Rules& rules);

}  // namespace queuecell
