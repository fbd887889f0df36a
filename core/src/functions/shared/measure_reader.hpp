#pragma once

#include <array>

#include "cells/calls/call.hpp"
#include "cells/calls/measures.hpp"

namespace queuecell {

namespace argument {

inline constexpr Input measure{"measure", QC_FORM_WORD, Domain::none, "What to give, in quotes:"};
inline constexpr Input wait{"wait", QC_FORM_NUMBER, Domain::duration,
                            "The acceptable wait, in the same unit as the other durations."};
}  // namespace argument

/// The measures of a customer's wait, which every model has, followed by `more`.
template <class... More>
constexpr auto wait_measures(More... more) {
  using enum Measure;
  return std::array{sl,       sl_potential, sl_answered, sl_no_short, tail,           delay,
                    abandon,  blocked,      asa,         wait,        wait_potential, wait_sd,
                    quantile, excess,       more...};
}

/// The function's `measure` argument.
Measure asked_measure(Call& call);
/// The acceptable wait, if the function takes one, and the quantile's level.
MeasureParameters read_parameters(Call& call);

}  // namespace queuecell
