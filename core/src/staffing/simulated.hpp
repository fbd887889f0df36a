#pragma once

#include "simulation/network.hpp"
#include "staffing/problem.hpp"

namespace queuecell {

/// The bound that the exact model must meet for the simulation to meet `limit`. Gaps are taken in
/// log-odds for shares and in logarithms otherwise, where they change least with the staffing.
double corrected_bound(const Limit& limit, double exact, double simulated);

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
