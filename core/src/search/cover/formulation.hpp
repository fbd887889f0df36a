// A covering problem as an integer program.
//
// Its rows are the problem's own, then one for each group, and last the *running totals*: the
// people of a group who have started by each row. Those limit nothing, but a search that makes them
// whole first has little left to do. For shifts without breaks the rows are differences of such
// totals (Bartholdi, Orlin and Ratliff, 1980).
#pragma once

#include <cstddef>
#include <vector>

#include "common/work.hpp"
#include "search/cover/cover.hpp"
#include "search/cover/grain.hpp"
#include "search/cover/program.hpp"

namespace queuecell::cover {

/// How far from a whole number a value of the relaxation may be, and count as one.
inline constexpr double whole_tolerance = 1e-6;
/// Of a cost, as a share.
inline constexpr double rounding_error = 1e-9;

/// The problem must outlive it.
struct Formulation {
  Formulation(const CoverProblem& problem, Work& work);

  /// A column's entries in the problem's rows and in its group's.
  [[nodiscard]] Entries duty(std::size_t column) const {
    const Entries entries = program.column(column);
    return entries.first(entries.size() - 1);
  }

  const CoverProblem& problem;
  /// The levels that the rows and then the groups may have, tolerance included.
  std::vector<Range> limits;
  double cost_unit = 0;  ///< The program's costs are in this unit, which keeps them near 1.
  Grain cost_grain;      ///< In that unit.
  std::vector<std::size_t> starts;  ///< The row in which each of the problem's columns starts.
  Program program;
};

/// The most runs that the problem's columns take in a program.
std::size_t runs_in(const CoverProblem& problem);

}  // namespace queuecell::cover
