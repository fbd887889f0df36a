#pragma once

#include "search/levels/candidate.hpp"

namespace queuecell {

/// Takes servers from a plan that meets its goals, `stride` at a time at first, until no block can
/// lose one and so save.
void trim(Candidate& plan, int stride = 1);

}  // namespace queuecell
