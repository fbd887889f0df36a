#pragma once

#include "search/levels/candidate.hpp"

namespace queuecell {

/// For a target on the total: moves servers from where they do least for it to where they do
/// most, and takes away those that this frees.
void balance(Candidate& plan);

}  // namespace queuecell
