#pragma once

#include "engines/finite/session.hpp"

namespace queuecell {

/// The fluid approximation of Wang, Jouini and Benjaafar (2014), in which every time equals its
/// mean.
Breakdown fluid_measure(const Session& session, Measure measure, MeasureParameters parameters);

}  // namespace queuecell
