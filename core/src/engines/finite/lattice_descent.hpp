#pragma once

#include "engines/finite/lattice.hpp"

namespace queuecell {

struct Descent {
  std::vector<double> gaps;
  double gain;  ///< As a share of the cost.
};

/// The gaps with the least cost on a lattice, from `gaps`, by exact gradients. If `is_near`, they
/// are thought to be within a few ticks of it.
Descent descend(Lattice& lattice, std::vector<double> gaps, bool is_near,
                const Projection& projection);

}  // namespace queuecell
