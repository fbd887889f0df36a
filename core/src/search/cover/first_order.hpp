// An approximate solution of a relaxation that is too large for the simplex method, whose work
// grows as the cube of the rows. This is the primal-dual hybrid gradient method, with Pock and
// Chambolle's (2011) step sizes, and restarted Halpern iteration (Lu and Yang, 2024). An iteration
// is two products with the matrix.
#pragma once

#include <vector>

#include "common/work.hpp"
#include "search/cover/formulation.hpp"

namespace queuecell::cover {

struct PrimalDual {
  std::vector<double> values;  ///< Of each column.
  std::vector<double> prices;  ///< Of each row.
  double balance = 0;          ///< Of the values' steps against the prices'; 0 if not yet known.
};

/// Improves on `point`, which may be empty, until it is near the optimum or `deadline` is reached.
/// Returns the best bound that it met.
DualBound approach_optimum(const Formulation& formulation, PrimalDual& point, double deadline,
                           Work& work);

}  // namespace queuecell::cover
