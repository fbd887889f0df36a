#pragma once

#include <cstdint>

#include "engines/model/variation.hpp"
#include "numerics/convolution.hpp"

namespace queuecell {

/// A time, in ticks of a lattice.
using Tick = std::int64_t;

/// The distribution of a service time on a lattice.
struct LatticeService {
  Tick shortest = 0;
  Kernel chances;  ///< From `shortest` on.
};

/// Shares the chance of each time between the ticks on either side, so that the mean is kept, and
/// so is the mean excess over every tick. `mean` is in ticks. Times from `end` on are left out, and
/// a tail is folded in where its mean excess is under `negligible` ticks.
LatticeService on_lattice(double mean, Variation variation, Tick end, double negligible,
                          Budget& budget);

}  // namespace queuecell
