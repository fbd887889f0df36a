#pragma once

#include "search/evaluation/solved_plan.hpp"

namespace queuecell {

/// Lowers the cost of a plan that meets its goals, by raising some runs of blocks and lowering
/// others at once, each by up to `longest_step`. It stops when that saves next to nothing, or at
/// `most_solves`.
void exchange(SolvedPlan& plan, double most_solves, int longest_step = 1);

}  // namespace queuecell
