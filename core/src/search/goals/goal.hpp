#pragma once

#include <functional>
#include <span>
#include <vector>

#include "common/budget.hpp"
#include "common/measure.hpp"
#include "engines/steady/steady.hpp"
#include "numerics/roots.hpp"

/// The one search behind every _STAFF, _CAPACITY and _PACE function that has a single answer.
namespace queuecell {

inline constexpr int most_steady_servers = 100'000'000;

/// A floor on a service level, or a ceiling on any other measure.
struct Limit {
  Measure measure;
  double bound;  ///< Infinity is no limit, for a floor too.

  /// 0 or more if `value` meets the limit; an undefined value never does.
  [[nodiscard]] double slack(double value) const;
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

/// A measure as a function of what is searched over.
using Response = std::function<double(double, Measure)>;

/// Throws if no number of servers up to `ceiling` meets the goal.
double least_servers(const Goal& goal, double guess, int ceiling, const Response& response);

/// The greatest x up to `most` that meets the limits, where more is worse. It is infinite if they
/// hold throughout; throws if they hold nowhere.
double greatest_load(std::span<const Limit> limits, double guess, double most,
                     const Response& response, int bits = full_precision_bits);

/// A steady queue's measure, undefined in overload so that no search ends there.
double stable_measure(const SteadyQueue& queue, Measure measure, MeasureParameters parameters,
                      Budget& budget);
double least_steady_servers(SteadyQueue queue, const Goal& goal, MeasureParameters parameters,
                            Budget& budget);

}  // namespace queuecell
