#pragma once

#include <optional>

#include "common/budget.hpp"
#include "search/goals/problem.hpp"

namespace queuecell {

/// A total is cheapest to meet by giving some intervals up, which no manager wants. So if it is
/// held, this gives each interval without a `min_sl` a limit of its own, some way short of the
/// target. Where even the most staff allowed would miss that, it gives none, and returns the first
/// such interval.
std::optional<std::size_t> add_floor_under_total(StaffingProblem& problem, Budget& budget);

}  // namespace queuecell
