#pragma once

#include "numerics/birth_death.hpp"

namespace queuecell {

/// Moves `state`, a band for each line, on by `duration`. The cost follows the states that hold
/// mass, and stops growing once the mass has gone or has reached a steady state.
Course advance(std::span<const Line> lines, std::vector<Band>& state, double duration,
               Solver& solver, const Probe& probe = {});

/// The highest state that holds mass, or -1.
int top_state(std::span<const Band> state);

}  // namespace queuecell
