#pragma once

#include <optional>

#include "numerics/birth_death.hpp"

namespace queuecell {

/// The highest total rate of any line at any state up to `top`.
double fastest_rate(std::span<const Line> lines, int top);

/// One series of uniformization: exp(Q t) = sum over k of poisson(k; rate t) (I + Q / rate)^k,
/// on a window that follows the mass. Moves `state` on by `duration`. Gives nothing, and leaves
/// `state` alone, if mass that matters climbs past `top`.
std::optional<Course> sum_series(std::span<const Line> lines, std::vector<Band>& state,
                                 double duration, int top, const Probe& probe, Solver& solver);

}  // namespace queuecell
