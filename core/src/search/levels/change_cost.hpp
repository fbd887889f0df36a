#pragma once

#include "search/levels/local_search.hpp"

/// The cost of a rise in staffing, where the planner gives none. No one value suits every plan: a
/// team of two or three gains much by stepping up and down, while a cost that stops that can make
/// it cheaper to leave a day's peak to overtime. docs/models.md has the experiment.
namespace queuecell {

/// The first to try: half the longer of the mean interval and the wait.
double default_change_cost(const StaffingProblem& problem);

/// Tries higher costs if `found` is restless, and lower ones if it leaves much work off the roster.
/// Returns the levels to use, and leaves `problem` with the cost that gave them.
Levels choose_change_cost(StaffingProblem& problem, const LevelBounds& bounds, LocalOptimum found,
                          double steps, Work& work);

}  // namespace queuecell
