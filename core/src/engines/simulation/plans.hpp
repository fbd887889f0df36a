#pragma once

#include "engines/simulation/network.hpp"

namespace queuecell {

/// As `plan_measures`, by simulation.
std::vector<Breakdown> simulated_plan_measures(std::span<const Plan> plans,
                                               const Variations& variations,
                                               std::span<const Measure> measures,
                                               MeasureParameters parameters,
                                               Replication replication, Budget& budget,
                                               std::size_t day_length = 0);

}  // namespace queuecell
