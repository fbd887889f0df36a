// Why a problem has no cover. Each function here throws `Uncoverable` only if that is certain.
#pragma once

#include <vector>

#include "search/cover/formulation.hpp"

namespace queuecell::cover {

/// If one row or one group is beyond help, whatever is done elsewhere.
void throw_if_hopeless(const Formulation& formulation);

/// If these multiples of the rows prove that the relaxation has no solution. The caps among them
/// are the ones that bind, and the needs among them are the ones that go short.
void throw_if_proved(const Formulation& formulation, const std::vector<double>& ray);

/// If, at these prices, the rows that only capped groups reach need more than those can give.
void throw_if_starved(const Formulation& formulation, const std::vector<double>& prices,
                      Work& work);

/// For a problem that fractions of people can cover, but whole ones are known not to: the cap that
/// is broken when `values` are rounded up.
[[nodiscard]] Uncoverable cap_against_rounding(const Formulation& formulation,
                                               const std::vector<double>& values, Work& work);

}  // namespace queuecell::cover
