#include "search/cover/relaxation.hpp"

#include <algorithm>
#include <utility>

#include "search/cover/diagnosis.hpp"
#include "search/cover/dual_simplex.hpp"

namespace queuecell::cover {

namespace {

/// Roughly: a few pivots for each row, each of which goes through the matrix and the kernel.
double simplex_steps(const Formulation& formulation) {
  const auto rows = static_cast<double>(formulation.problem.rows.size());
  return 6 * rows * (2 * static_cast<double>(formulation.program.entries()) + rows * rows / 4);
}

}  // namespace

Relaxation relax(const Formulation& formulation, PrimalDual& point, double steps, Work& work) {
  if (simplex_steps(formulation) < steps) {
    if (auto exact = relax_exactly(formulation, work.done() + 2 * steps, work)) return *exact;
  }
  // Taken out meanwhile: without a solution the prices run away, and are no use to start from.
  PrimalDual next = std::exchange(point, {});
  DualBound bound = approach_optimum(formulation, next, work.done() + steps, work);
  throw_if_starved(formulation, next.prices, work);
  point = std::move(next);
  return {std::move(bound), point.values, false};
}

std::optional<Relaxation> relax_exactly(const Formulation& formulation, double deadline,
                                        Work& work) {
  const Program& program = formulation.program;
  Random random(1);
  DualSimplex simplex(program, random, work);
  const DualSimplex::Outcome outcome = simplex.solve(infinity, deadline);
  if (outcome == DualSimplex::Outcome::infeasible) throw_if_proved(formulation, simplex.ray());
  if (outcome != DualSimplex::Outcome::optimal) return std::nullopt;
  std::vector<double> values(program.columns());
  for (std::size_t j = 0; j < values.size(); ++j) {
    values[j] = std::max(simplex.values()[program.rows() + j], 0.0);
  }
  return Relaxation{dual_bound(program, program.ranges, simplex.prices()), std::move(values), true};
}

}  // namespace queuecell::cover
