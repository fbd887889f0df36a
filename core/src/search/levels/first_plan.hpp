#pragma once

#include "search/evaluation/solved_plan.hpp"

/// The steps that lead to a plan that meets its goals, for the exchanges to improve on.
namespace queuecell {

/// Steady-state staffing for the load that an unlimited staff would carry in each interval
/// (the modified offered load). Smooth, and usually within a few servers.
Levels guess_levels(const StaffingProblem& problem, const LevelBounds& bounds, Budget& budget);

/// What Erlang C gives for each interval alone, as other tools do. For a target on `abandon`, which
/// Erlang C knows nothing of, it is Erlang A.
Levels erlang_levels(const StaffingProblem& problem, const LevelBounds& bounds, Budget& budget);

/// Gives each block in turn the least level that meets it, given the queue that it inherits.
void sweep(SolvedPlan& plan);

/// Raises the levels around the intervals that miss, ever more and ever wider, until none does, and
/// takes back what the last rise overshot. Throws if the highest levels allowed still miss.
void make_feasible(SolvedPlan& plan);

}  // namespace queuecell
