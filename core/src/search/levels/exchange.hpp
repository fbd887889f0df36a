#pragma once

#include "search/levels/candidate.hpp"

namespace queuecell {

/// Lowers the cost of a plan that meets its goals, by raising some runs of blocks and lowering
/// others at once, each by up to `longest_step`. It stops when that saves next to nothing, or when
/// the work done reaches `deadline`.
void exchange(Candidate& plan, double deadline, int longest_step = 1);

}  // namespace queuecell
