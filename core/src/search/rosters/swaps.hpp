#pragma once

#include "search/rosters/incumbent.hpp"

namespace queuecell {

/// Drops, adds and moves single people until the work reaches `deadline`, or that seems to be in
/// vain. It starts from the best roster, or if there is none from `start`.
///
/// Thousands of moves are weighed by the slopes of the queue for each roster that is tried on the
/// queue itself. So it sees what no need in an interval can say: that a long wait can be met by
/// staff who come later, a total by staff anywhere, and that more staff now can do harm later.
void improve_by_swaps(Incumbent& incumbent, const Roster& start, double deadline);

}  // namespace queuecell
