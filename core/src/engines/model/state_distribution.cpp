#include "engines/model/state_distribution.hpp"

#include <algorithm>

namespace queuecell {

MassVector& StateDistribution::writable_layer(int displaced) {
  if (displaced >= depth()) layers.insert(layers.begin(), displaced + 1 - depth(), MassVector{});
  return layers[depth() - 1 - displaced];
}

double StateDistribution::total() const {
  double sum = 0;
  for (const MassVector& masses : layers) sum += masses.total();
  return sum;
}

bool StateDistribution::empty() const { return std::ranges::all_of(layers, &MassVector::empty); }

void StateDistribution::scale(double factor) {
  for (MassVector& masses : layers) masses.scale(factor);
}

void StateDistribution::compact() {
  layers.erase(layers.begin(),
               std::find_if(layers.begin(), layers.end() - 1,
                            [](const MassVector& masses) { return !masses.empty(); }));
}

double distance(const StateDistribution& a, const StateDistribution& b) {
  if (a.depth() < b.depth()) return distance(b, a);
  double sum = 0;
  for (int r = 0; r < a.depth(); ++r) {
    sum += r < b.depth() ? distance(a.layer(r), b.layer(r)) : a.layer(r).total();
  }
  return sum;
}

}  // namespace queuecell
