#pragma once

#include "search/rosters/trials.hpp"

namespace queuecell {

/// The cheapest roster found that meets the goals, counting the work that it leaves off the roster.
/// Its `cost` is the roster's own, and no roster that meets the goals costs less than its `bound`.
/// Throws `Uncoverable` if the shifts are at fault, and `Unsolvable` if the goals are.
cover::Cover staff_shifts(const ShiftProblem& problem, Budget& budget);

/// SOLSA's levels, as a first guess at the needs.
std::vector<double> first_needs(const ShiftProblem& problem, Budget& budget);

/// The search alone, from a guess at the needs, with a `share` of its usual work.
Trial search_rosters(const ShiftProblem& problem, std::span<const double> needs, double share,
                     Budget& budget);

/// A cost that no cover of the needs can beat.
double bound_on_cover(const ShiftProblem& problem, std::span<const double> needs, Budget& budget);

}  // namespace queuecell
