// The linear relaxation, in which people may be fractions.
#pragma once

#include <optional>
#include <vector>

#include "search/cover/first_order.hpp"
#include "search/cover/formulation.hpp"

namespace queuecell::cover {

struct Relaxation {
  DualBound bound;
  std::vector<double> values;  ///< Of each column.
  bool is_exact;               ///< If not, the values may leave rows a little short.
};

/// By the simplex method if that takes only a part of `steps`; otherwise approximately, from
/// `point`, which it updates. Throws `Uncoverable` if it can prove that there is no solution.
[[nodiscard]] Relaxation relax(const Formulation& formulation, PrimalDual& point, double steps,
                               Work& work);

/// By the simplex method, unless that reaches `deadline`. Throws as `relax` does.
[[nodiscard]] std::optional<Relaxation> relax_exactly(const Formulation& formulation,
                                                      double deadline, Work& work);

}  // namespace queuecell::cover
