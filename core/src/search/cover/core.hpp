// Core problems (Caprara, Fischetti and Toth, 1999): the program with only the columns that the
// relaxation suggests.
#pragma once

#include <cstddef>
#include <vector>

#include "numerics/random.hpp"
#include "search/cover/assignment.hpp"
#include "search/cover/relaxation.hpp"

namespace queuecell::cover {

struct Shortlist {
  std::vector<std::size_t> columns;  ///< Of the problem, in order.
  bool is_complete;                  ///< No other can be in a cover within the cost.
};

/// The columns that have `people` (which may be empty), and up to `count` more: first those that
/// the relaxation uses, and then those of low reduced cost. Chance has a part, so that each list is
/// different.
[[nodiscard]] Shortlist shortlist(const Formulation& formulation, const Relaxation& relaxation,
                                  const std::vector<int>& people, double most_cost,
                                  std::size_t count, Random& random, Work& work);

struct Core {
  Core(const Formulation& formulation, std::vector<std::size_t> columns, Work& work);

  std::vector<std::size_t> columns;  ///< Of the problem: those that the program has.
  Program program;
};

}  // namespace queuecell::cover
