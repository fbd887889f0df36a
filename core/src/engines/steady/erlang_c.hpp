#pragma once

#include "engines/steady/steady.hpp"

namespace queuecell {

/// Erlang C and MPW: a stable queue that nobody leaves and that turns nobody away.
double patient_measure(const SteadyQueue& queue, Measure measure, MeasureParameters parameters,
                       Budget& budget);

}  // namespace queuecell
