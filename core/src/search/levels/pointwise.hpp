#pragma once

#include "common/budget.hpp"
#include "search/goals/problem.hpp"

namespace queuecell {

struct PointwiseStaffing {
  Levels levels;
  bool converged;  ///< If not, the levels are the highest of the rounds that repeat.
};

/// Konrad's (2023) algorithm 5, on exact distributions.
PointwiseStaffing pointwise_staffing(StaffingProblem problem, Budget& budget);

}  // namespace queuecell
