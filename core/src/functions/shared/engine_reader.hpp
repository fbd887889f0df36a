#pragma once

#include "cells/calls/call.hpp"
#include "engines/model/variation.hpp"
#include "engines/simulation/replicate.hpp"

namespace queuecell {

/// The options of a function that can simulate.
Inputs simulation_options();

/// Whether to simulate. Refuses `engine` = exact if there is no exact method.
bool must_simulate(Call& call, bool exact_possible);
Variation read_variation(Call& call, double cv, const Input& cv_option, const Choice<Shape>& shape);
Replication read_replication(Call& call);

}  // namespace queuecell
