#include "search/goals/goal.hpp"

#include <cmath>
#include <limits>

#include "numerics/special.hpp"

namespace queuecell {

double Limit::slack(double value) const {
  if (std::isinf(bound)) return infinity;
  if (std::isnan(value)) return -infinity;
  // An occupancy of 34 / 40 must not miss 0.85 by a rounding error.
  const double rounding = measure == Measure::occupancy ? 1e-14 : 0;
  return (is_service_level(measure) ? value - bound : bound - value) + rounding;
}

/// A difference of normal quantiles for a share, and of logarithms otherwise. In the regime of
/// square-root staffing, both are nearly linear in the number of servers.
double Limit::headroom(double slack) const {
  constexpr double unresolved = 1e-12;  // Shares this close to 0 or 1 are rounding and truncation.
  if (std::isinf(slack)) return slack > 0 ? most_headroom : slack;
  const auto scaled = [&](double value) {
    return is_share(measure) ? normal_quantile(std::clamp(value, unresolved, 1 - unresolved))
                             : std::log(std::max(value, std::numeric_limits<double>::min()));
  };
  const double value = bound + (is_service_level(measure) ? slack : -slack);
  const double size =
      std::clamp(std::abs(scaled(value) - scaled(bound)), unresolved, most_headroom);
  return slack >= 0 ? size : -size;
}

}  // namespace queuecell
