#pragma once

#include "engines/simulation/record.hpp"

namespace queuecell {

/// With fewer batches, the error in the slopes would cost more than a poor control gains.
inline constexpr int fewest_controlled_batches = 64;

/// Takes out of every tally the luck that the records' controls explain: control variates.
///
/// A row's tallies are regressed on its two controls and on the first of the row before. Each batch
/// is corrected with slopes that were fitted to the other batches alone, so the correction has a
/// mean of exactly 0, and the batches' spread still gives the margin. All the fields of a tally get
/// the same linear treatment, so sums that agreed still do. Batches without controls stay the same.
Batches controlled(Batches batches);

}  // namespace queuecell
