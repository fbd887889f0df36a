#pragma once

#include <span>

namespace queuecell {

struct Node {
  double position;
  double weight;
};

inline constexpr int most_gauss_nodes = 64;

/// The Gauss-Legendre rule on [0, 1], in rising order.
std::span<const Node> gauss_rule(int nodes);

}  // namespace queuecell
