#pragma once

#include "search/evaluation/correction.hpp"
#include "search/rosters/problem.hpp"

/// Both give the cheapest roster found that meets the goals, counting the work that it leaves off
/// the roster. Its `cost` is the roster's own, and no roster that meets the goals costs less than
/// its `bound`. They throw `Uncoverable` if the shifts are at fault, and `Unsolvable` if the goals
/// are.
namespace queuecell {

cover::Cover staff_shifts(const ShiftProblem& problem, Work& work);

/// Its bound rests on the limits on staff alone.
cover::Cover staff_simulated_shifts(const ShiftProblem& problem,
                                    const SimulationFactory& simulation, Work& work);

}  // namespace queuecell
