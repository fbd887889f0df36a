#pragma once

#include "engines/finite/session.hpp"
#include "engines/model/variation.hpp"
#include "engines/simulation/replicate.hpp"

namespace queuecell {

/// `gap_shape` goes with the session's `arrival_cv`.
Breakdown simulated_measure(const Session& session, Shape gap_shape, Variation service,
                            Measure measure, MeasureParameters parameters, Replication replication,
                            Budget& budget);

/// The operations that it takes.
double simulation_work(const Session& session, Replication replication);

}  // namespace queuecell
