#pragma once

#include <vector>

#include "common/budget.hpp"
#include "common/measure.hpp"
#include "engines/model/plan.hpp"

namespace queuecell {

/// Follows the state probabilities through each plan, and gives a breakdown of all their intervals
/// for each measure. With a `day_length`, there is one plan, and each day of it gets a total too.
std::vector<Breakdown> plan_measures(std::span<const Plan> plans, std::span<const Measure> measures,
                                     MeasureParameters parameters, Budget& budget,
                                     std::size_t day_length = 0);

}  // namespace queuecell
