#pragma once

#include <vector>

namespace queuecell {

/// One value of the factor, and its weight in a mean over all days.
struct Scenario {
  double factor = 1;
  double weight = 1;

  bool operator==(const Scenario&) const = default;
};

using Scenarios = std::vector<Scenario>;

/// An error under this changes no result by as much as its stated accuracy.
inline constexpr double least_forecast_error = 1e-10;

/// The true volume over the forecast: gamma distributed, with mean 1.
class ForecastFactor {
 public:
  /// `error` is its standard deviation, from `least_forecast_error` to 1.
  explicit ForecastFactor(double error) : shape_(1 / (error * error)) {}

  [[nodiscard]] double density(double factor) const;
  [[nodiscard]] double chance_above(double factor) const;
  [[nodiscard]] double mean_above(double factor) const;
  [[nodiscard]] double quantile(double chance) const;
  /// The same of 1 - `chance`, for a small one.
  [[nodiscard]] double upper_quantile(double chance) const;

  /// The Gauss-Laguerre rule, in rising order.
  [[nodiscard]] Scenarios gauss_rule(int nodes) const;

 private:
  [[nodiscard]] double nearly_normal_quantile(double deviations) const;

  double shape_;
};

}  // namespace queuecell
