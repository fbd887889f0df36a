#pragma once

#include "common/budget.hpp"
#include "search/goals/problem.hpp"

namespace queuecell {

/// Steady-state staffing for the load that an unlimited staff would carry in each interval
/// (the modified offered load). Smooth, and usually within a few servers.
Levels guess_levels(const StaffingProblem& problem, const LevelBounds& bounds, Budget& budget);

/// What Erlang C gives for each interval alone, as other tools do. For a target on `abandon`, which
/// Erlang C knows nothing of, it is Erlang A.
Levels erlang_levels(const StaffingProblem& problem, const LevelBounds& bounds, Budget& budget);

}  // namespace queuecell
