#pragma once

#include <algorithm>
#include <vector>

#include "common/measure.hpp"

/// What a search must achieve.
namespace queuecell {

/// More headroom than this says nothing of how far off a limit is.
inline constexpr double most_headroom = 10;

/// A floor on a service level, or a ceiling on any other measure.
struct Limit {
  Measure measure;
  double bound;  ///< Infinity is no limit, for a floor too.

  /// 0 or more if `value` meets the limit; an undefined value never does.
  [[nodiscard]] double slack(double value) const;
  /// The slack on a scale where each server adds about as much as the last.
  [[nodiscard]] double headroom(double slack) const;
  /// Whether any chance of a day without a steady state breaks it.
  [[nodiscard]] bool needs_finite_mean() const {
    return bound < infinity && !is_share(measure) &&
           !is_any_of(measure, {Measure::quantile, Measure::overtime});
  }
  /// Whether it leaves no room for chance, as a service level of 1 or a mean wait of 0 does.
  [[nodiscard]] bool demands_certainty() const {
    return measure != Measure::quantile && bound == (is_service_level(measure) ? 1 : 0);
  }
};

struct Goal {
  std::vector<Limit> limits{};  ///< The target first.
  double fewest = 0;
  double most = infinity;
  bool fractional = false;

  [[nodiscard]] bool needs_finite_means() const {
    return std::ranges::any_of(limits, &Limit::needs_finite_mean);
  }
};

}  // namespace queuecell
