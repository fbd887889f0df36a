#pragma once

#include "search/evaluation/solved_plan.hpp"

namespace queuecell {

/// For a target on the total: moves servers from where they do least for it to where they do
/// most, and takes away those that this frees. It stops short of giving an interval up, which can
/// look cheap once most of its customers are late anyway.
void balance(SolvedPlan& plan);

}  // namespace queuecell
