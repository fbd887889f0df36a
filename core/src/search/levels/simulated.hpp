#pragma once

#include "engines/simulation/network.hpp"
#include "search/goals/problem.hpp"

namespace queuecell {

/// Moves the bounds of `corrected` from those of `wanted` by the gap between the exact model of the
/// staffed plan and its simulation, which is that of `station`. `cushion`, in margins, takes the
/// simulation to be so much worse than it was. Returns the intervals that miss in the simulation.
std::vector<std::size_t> correct_bounds(StaffingProblem& corrected, std::span<const Goal> wanted,
                                        const Plan& staffed, Simulation& simulation,
                                        std::size_t station, double cushion, Budget& budget);

/// A roster for each station of a network, by the problem of the same index, whose plan has all the
/// arrivals that the station is offered. `shrinkage` has a share for each interval.
///
/// The exact model does the searching and the simulation corrects it: each round moves every
/// bound by the gap between the two on the last roster, and searches again. All rounds see the same
/// customers. The last ones only add servers, and the result is a roster that has been simulated
/// just as a planner would, and missed nothing.
std::vector<std::vector<double>> simulated_rosters(Network network,
                                                   std::vector<StaffingProblem> problems,
                                                   std::span<const double> shrinkage,
                                                   Replication replication, Budget& budget);

}  // namespace queuecell
