// Depth-first branch and bound (Land and Doig, 1960; Dakin, 1965). It makes the groups' totals
// whole first, then the running totals, and then the columns. Its first descent is a dive, which
// rounds one variable after another.
#pragma once

#include "numerics/random.hpp"
#include "search/cover/assignment.hpp"
#include "search/cover/core.hpp"

namespace queuecell::cover {

/// It gives up at the first of these.
struct TreeLimits {
  double deadline;  ///< In work done.
  double dead_ends;
  double bound;  ///< For the incumbent's target to fall below.
};

/// Offers the incumbent each cover that it finds. Returns whether it has proved that the core has
/// none left within the incumbent's target.
bool branch_and_bound(const Formulation& formulation, const Core& core, const TreeLimits& limits,
                      Incumbent& incumbent, Random& random, Work& work);

}  // namespace queuecell::cover
