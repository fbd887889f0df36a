#pragma once

#include "search/levels/candidate.hpp"

/// The steps that lead to a plan that meets its goals, for the exchanges to improve on.
namespace queuecell {

/// Gives each block in turn the least level that meets it, given the queue that it inherits.
void sweep(Candidate& plan);

/// Raises the levels until nothing misses, and takes back what that overshot. Throws if the highest
/// levels allowed still miss.
void make_feasible(Candidate& plan);

}  // namespace queuecell
