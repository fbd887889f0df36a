#pragma once

#include <vector>

#include "numerics/mass_vector.hpp"

namespace queuecell {

/// Masses over the states (r, n) of the chain in chain.hpp: probabilities, their integrals over
/// time, or numbers of customers. A layer is the vector over n for one r. The highest r comes
/// first, since mass flows from each layer into the one below.
struct StateDistribution {
  std::vector<MassVector> layers{MassVector{}};

  static StateDistribution of(int present) { return {{MassVector{present, {1.0}}}}; }

  [[nodiscard]] int depth() const { return static_cast<int>(layers.size()); }
  [[nodiscard]] const MassVector& layer(int displaced) const {
    return layers[depth() - 1 - displaced];
  }
  /// Adds layers as needed.
  MassVector& writable_layer(int displaced);
  [[nodiscard]] double total() const;
  [[nodiscard]] bool empty() const;
  void scale(double factor);
  /// Drops empty layers from the top.
  void compact();
};

/// The sum of absolute differences.
double distance(const StateDistribution& a, const StateDistribution& b);

}  // namespace queuecell
