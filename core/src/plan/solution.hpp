#pragma once

#include "plan/passage.hpp"
#include "plan/plan.hpp"

namespace queuecell {

struct Solution {
  std::vector<Tally> tallies;  ///< Of each interval.
  double lost = 0;             ///< A bound on the probability dropped by truncation.
};

/// Solves every interval in turn from `start`. Where that pays, other cores follow the waits of
/// some intervals while one carries the state across the next; the result is the same.
Solution solve_intervals(const Timeline& timeline, PlanState start, const Question& question,
                         const Solver& settings, unsigned threads);

}  // namespace queuecell
