#include "functions/shared/measure_reader.hpp"

#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {

Measure asked_measure(Call& call) {
  return read_measure(call.cell(argument::measure), named(argument::measure), call.function());
}

MeasureParameters read_parameters(Call& call) {
  const MeasureParameters parameters{call.number(argument::wait),
                                     call.number(option::level, MeasureParameters().quantile_level),
                                     call.number(option::present)};
  if (parameters.quantile_level == 0 || parameters.quantile_level == 1) {
    refuse_number("level is " + shown(parameters.quantile_level) +
                  ", but it must lie between 0 and 1; use one such as 0.9.");
  }
  return parameters;
}

}  // namespace queuecell
