#pragma once

#include "engines/finite/exact_work.hpp"

namespace queuecell {

/// Whether `exact_measure` can answer.
bool has_exact_method(const Session& session, Measure measure);
/// The model of Wang, Jouini and Benjaafar (2014), with no-shows.
Breakdown exact_measure(const Session& session, Measure measure, MeasureParameters parameters,
                        Detail detail, Budget& budget);

}  // namespace queuecell
