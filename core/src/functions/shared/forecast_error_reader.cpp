#include "functions/shared/forecast_error_reader.hpp"

#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "engines/mixture/factor.hpp"

namespace queuecell {
namespace {

// The accuracy is tested up to here, and no forecast that is worse is of use.
constexpr double largest_likely_error = 0.5;

}  // namespace

Inputs forecast_options() { return {&option::forecast_error, &option::confidence}; }

Forecast read_forecast(Call& call) {
  const double error = call.number(option::forecast_error);
  const double confidence = call.number(option::confidence);
  if (confidence > 0 && !call.has(option::forecast_error)) {
    refuse_value(named(option::confidence) + " is " + shown(confidence) +
                 ", but without forecast_error all days are alike; add that option, or drop this.");
  }
  if (confidence == 1) {
    refuse_number(named(option::confidence) +
                  " is 1, but no volume is the highest of all days; use one such as 0.9.");
  }
  if (error == 1 && !call.trusts()) {
    refuse_number(
        named(option::forecast_error) +
        " is 1, which would be read as 100%; write 0.01 for 1%, or set the option trust to 1.");
  }
  if (error > largest_likely_error) {
    call.warn(named(option::forecast_error) + " is " + shown(100 * error) +
              "%, so the forecast says little; give the error, such as 0.1, and not the accuracy.");
  }
  if (error < least_forecast_error) return {};
  if (confidence == 0) return {.error = error};
  if (confidence < 0.5) {
    call.warn(named(option::confidence) + " is " + shown(confidence) +
              ", which takes a day quieter than most; for a bad day give one such as 0.9.");
  }
  return {.factor = ForecastFactor(error).quantile(confidence), .is_one_of_many = true};
}

void warn_of_endless_means(Call& call) {
  call.warn(named(option::forecast_error) +
            " leaves a mean wait finite only if under one day in a billion is overloaded, which "
            "takes far more staff than the target; give patience or confidence.");
}

Plan with_forecast(const Plan& plan, const Forecast& forecast) {
  Plan result = plan.on_day(forecast.factor);
  result.forecast_error = forecast.error;
  result.is_one_of_many = forecast.is_one_of_many;
  return result;
}

}  // namespace queuecell
