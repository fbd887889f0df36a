// Among covers of one cost, the one that a manager would rather have.
#pragma once

#include <cstddef>
#include <vector>

#include "numerics/random.hpp"
#include "search/cover/formulation.hpp"

namespace queuecell::cover {

/// A cover that costs no more than `people`, on as few of `columns` as it finds by `deadline`. It
/// empties one column after another, and mends the rows by local search.
[[nodiscard]] std::vector<int> consolidate(const Formulation& formulation,
                                           const std::vector<int>& people,
                                           std::vector<std::size_t> columns, double deadline,
                                           Random& random, Work& work);

/// Moves people among `columns` while that adds to the spare people's worth, and neither to the
/// cost nor to the number of columns in use.
[[nodiscard]] std::vector<int> place_spare_people(const Formulation& formulation,
                                                  const std::vector<int>& people,
                                                  std::vector<std::size_t> columns, double deadline,
                                                  Work& work);

}  // namespace queuecell::cover
