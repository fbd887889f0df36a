#pragma once

#include "staffing/ledger.hpp"

/// Moves that lower the cost of a plan that meets its brief, and leave it meeting it.
namespace queuecell {

/// Takes servers away, `stride` at a time at first, until no block can lose one and so save.
void trim(Ledger& ledger, int stride = 1, double faded = Ledger::fully_faded);

/// Moves servers between nearby blocks where that lets others go, in ever wider neighbourhoods,
/// until the ledger's work reaches `work_limit`. If `keep_smooth`, no move may add to the plan's
/// ups and downs. Returns whether it saved anything.
bool exchange(Ledger& ledger, double work_limit, bool keep_smooth);

/// For a target on the total: moves servers from where they do least for it to where they do
/// most, and takes away those that this frees. It stops short of giving an interval up, which can
/// look cheap once most of its customers are late anyway.
void balance(Ledger& ledger);

}  // namespace queuecell
