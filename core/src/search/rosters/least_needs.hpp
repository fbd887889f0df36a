#pragma once

#include "common/budget.hpp"
#include "search/rosters/problem.hpp"

namespace queuecell {

/// Levels that every roster has which meets the goals. SOLSA's are not such, since more staff can
/// make later service worse. `guess` only saves work.
///
/// Each is the least that meets its interval with unlimited staff afterwards, starting from a queue
/// that no such roster can undercut. If service is quicker than patience, that is the queue under
/// unlimited staff; otherwise it is the queue under these very levels. Goals and models for which
/// that proves nothing add nothing to the limits on staff.
std::vector<double> least_needs(const ShiftProblem& problem, std::span<const double> guess,
                                Budget& budget);

}  // namespace queuecell
