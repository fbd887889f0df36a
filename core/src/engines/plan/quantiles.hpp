#pragma once

#include "engines/plan/solver.hpp"

/// Quantiles of the potential wait, which are no ratio of tallies: each is a search for the wait
/// that leaves so many late.
namespace queuecell {

/// Over all the intervals of several plans. `tally_all` gives their tally for a request.
double total_quantile(double quantile_level, const Tally& total,
                      std::span<PlanSolver* const> solvers,
                      const std::function<Tally(const Request&)>& tally_all);

/// Of each group of so many intervals, given a tally of each interval.
std::vector<Estimate> group_quantiles(double quantile_level, PlanSolver& solver,
                                      std::span<const Tally> tallies, std::size_t group_size,
                                      Budget& budget);

}  // namespace queuecell
