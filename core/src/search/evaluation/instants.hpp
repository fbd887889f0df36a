#pragma once

#include "engines/plan/waits.hpp"
#include "search/goals/problem.hpp"

namespace queuecell {

/// For an arrival at the worst moment of an interval.
double least_slack_of_instants(const StaffingProblem& problem, const Limit& limit,
                               const IntervalSolution& solution);

}  // namespace queuecell
