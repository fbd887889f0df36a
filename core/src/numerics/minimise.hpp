#pragma once

#include <functional>
#include <span>
#include <vector>

namespace queuecell {

struct Objective {
  std::function<double(std::span<const double>)> value;
  /// Only called at the point last valued.
  std::function<void(std::span<const double>, std::span<double>)> gradient;
};

/// The minimum of a convex function over x >= 0, by projected L-BFGS from a positive `start`.
std::vector<double> minimise_non_negative(const Objective& objective,
                                          const std::vector<double>& start);

}  // namespace queuecell
