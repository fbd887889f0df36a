#pragma once

#include "engines/simulation/network.hpp"
#include "search/rosters/problem.hpp"

namespace queuecell {

/// As `staff_shifts`, for a model that must be simulated. The exact model does the searching, under
/// bounds that the simulation corrects. The result has been simulated just as a planner would, and
/// missed nothing. Its bound rests on the limits on staff alone.
cover::Cover staff_simulated_shifts(const ShiftProblem& problem, const Variations& variations,
                                    Replication replication, Budget& budget);

}  // namespace queuecell
