#pragma once

#include "common/work.hpp"
#include "search/goals/problem.hpp"

/// The search for cheap levels at given costs. It solves roughly, which is about three times as
/// fast, so its results must be checked. `steps` is its allowance for exchanges.
namespace queuecell {

struct LocalOptimum {
  Levels levels;
  double cost = 0;
  double work_off_roster = 0;
};

/// From the guess, and from a sweep of it.
LocalOptimum search_from_guess(const StaffingProblem& problem, const LevelBounds& bounds,
                               const Levels& guess, double steps, Work& work);

/// From levels that were found at other costs.
LocalOptimum search_again(const StaffingProblem& problem, const LevelBounds& bounds,
                          const Levels& levels, double steps, Work& work);

}  // namespace queuecell
