#pragma once

#include "search/rosters/incumbent.hpp"

namespace queuecell {

/// Tries every roster that covers `needs` and might beat the best, if they are few enough for the
/// work up to `deadline`. Returns whether they were.
bool try_every_roster(Incumbent& incumbent, std::span<const double> needs, double deadline);

}  // namespace queuecell
