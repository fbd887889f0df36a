#include "engines/fitting/estimators.hpp"

#include <algorithm>
#include <cmath>

namespace queuecell {

void ForecastErrorFit::add(double actual, double forecast) {
  const double squared_miss = (actual - forecast) * (actual - forecast);
  ++pairs_;
  actuals_ += actual;
  forecasts_ += forecast;
  squared_misses_ += squared_miss;
  beyond_chance_ += (squared_miss - forecast) / forecast;
}

double ForecastErrorFit::error() const {
  return std::sqrt(std::max(0.0, beyond_chance_)) / std::sqrt(forecasts_);
}

bool ForecastErrorFit::misses_lean() const {
  // With random signs, the sum of the misses has the sum of their squares as its variance.
  constexpr double standard_errors = 2.5;
  return std::abs(actuals_ - forecasts_) > standard_errors * std::sqrt(squared_misses_);
}

void PatienceFit::add(const Callers& callers) {
  arrivals_ += callers.arrivals;
  abandoned_ += callers.abandoned;
  waiting_ += (callers.arrivals - callers.abandoned) * callers.answered_wait +
              callers.abandoned * callers.abandon_wait;
}

}  // namespace queuecell
