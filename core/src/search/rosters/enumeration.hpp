#pragma once

#include "search/rosters/trials.hpp"

namespace queuecell {

/// Tries every roster that covers `needs` and might beat the best, if they are few enough for the
/// work up to `deadline`. Returns whether they were.
bool try_every_roster(Trials& trials, std::span<const double> needs, double deadline);

}  // namespace queuecell
