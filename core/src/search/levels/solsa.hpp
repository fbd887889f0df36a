#pragma once

#include "search/goals/problem.hpp"

namespace queuecell {

/// The cheapest levels found that meet the goals. No block can lose a server and so save.
Levels exact_staffing(StaffingProblem problem, Budget& budget);

/// A shorter search, whose result may miss a goal by about 1e-4: for a caller who checks it anyway.
Levels rough_staffing(StaffingProblem problem, Budget& budget);

}  // namespace queuecell
