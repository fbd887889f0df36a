#pragma once

#include <cstddef>

/// The inputs of a model, estimated from what happened. Each estimator is a few sums, to which the
/// rows of a report are added one by one.
namespace queuecell {

/// The standard deviation c of the factor by which true volumes differ from their forecasts.
///
/// If the actual A is Poisson with the forecast F times a factor of mean 1 as its mean, then
/// E[(A - F)^2] = F + c^2 F^2. So ((A - F)^2 - F) / F has the mean c^2 F, and its sum over that of
/// F estimates c^2 without bias.
class ForecastErrorFit {
 public:
  /// The forecast is above 0.
  void add(double actual, double forecast);

  /// 0 if the misses are no more than chance. There is at least one pair.
  [[nodiscard]] double error() const;
  [[nodiscard]] std::size_t pairs() const { return pairs_; }
  /// All the actuals over all the forecasts.
  [[nodiscard]] double ratio() const { return actuals_ / forecasts_; }
  /// Whether the misses lean one way by more than they would if each were as likely up as down.
  [[nodiscard]] bool misses_lean() const;

 private:
  std::size_t pairs_ = 0;
  double actuals_ = 0;
  double forecasts_ = 0;
  double squared_misses_ = 0;
  double beyond_chance_ = 0;
};

/// Mean patience: all the time spent waiting, over the number who abandoned.
///
/// Those who were answered would have waited longer, so their waits are censored observations of
/// patience. If it is exponential, this ratio is its maximum-likelihood estimate, with a relative
/// standard error of 1 / sqrt(abandoned).
class PatienceFit {
 public:
  struct Callers {
    double arrivals;
    double abandoned;
    double answered_wait;  ///< The two waits are means. A mean of all callers serves for both.
    double abandon_wait;
  };

  void add(const Callers& callers);

  /// 0, which stands for never, if nobody abandoned.
  [[nodiscard]] double patience() const { return abandoned_ > 0 ? waiting_ / abandoned_ : 0; }
  [[nodiscard]] double arrivals() const { return arrivals_; }
  [[nodiscard]] double abandoned() const { return abandoned_; }

 private:
  double arrivals_ = 0;
  double abandoned_ = 0;
  double waiting_ = 0;
};

}  // namespace queuecell
