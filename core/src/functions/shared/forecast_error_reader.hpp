#pragma once

#include "cells/calls/call.hpp"
#include "engines/model/plan.hpp"

namespace queuecell {

/// How a call's true volume differs from its `arrivals`.
struct Forecast {
  double error = 0;             ///< Over many days; 0 if the call is about one.
  double factor = 1;            ///< Of that one day.
  bool is_one_of_many = false;  ///< `confidence` has chosen it.
};

Inputs forecast_options();
Forecast read_forecast(Call& call);
/// For a search on a mean wait, in a model that some days overload.
void warn_of_endless_means(Call& call);
Plan with_forecast(const Plan& plan, const Forecast& forecast);

}  // namespace queuecell
