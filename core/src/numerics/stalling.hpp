#pragma once

#include <algorithm>
#include <cmath>

#include "numerics/minimise.hpp"

namespace queuecell {

/// As `minimise_non_negative`, for a function that is not known to its last digits: it stops once
/// `steps` steps together have gained less than the share `least_gain`.
inline std::vector<double> minimise_until_stalled(const Objective& objective,
                                                  const std::vector<double>& start,
                                                  std::size_t steps, double least_gain) {
  double latest = 0;
  std::vector<double> reached;
  const auto value = [&](std::span<const double> point) { return latest = objective.value(point); };
  const auto gradient = [&](std::span<const double> point, std::span<double> slopes) {
    reached.push_back(latest);
    if (reached.size() > steps &&
        reached[reached.size() - 1 - steps] - latest < least_gain * std::abs(latest)) {
      std::ranges::fill(slopes, 0);  // Which ends the descent.
    } else {
      objective.gradient(point, slopes);
    }
  };
  return minimise_non_negative({value, gradient}, start);
}

}  // namespace queuecell
