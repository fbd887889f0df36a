#pragma once

#include "cells/tables/days.hpp"
#include "search/goals/problem.hpp"
#include "search/rosters/problem.hpp"

/// Runs the plans that have been read through the engine that the call's options choose.
namespace queuecell {

/// One breakdown for each measure, of all the plans' intervals in turn.
std::vector<Breakdown> measure_plans(Call& call, std::span<const Plan> plans, const Days& days,
                                     std::span<const Measure> measures);

/// Refuses the ways of staffing that need exact distributions.
void check_simulated_search(Call& call, const Plan& plan);

/// Under a total, once it is known which intervals are closed.
void add_floors(Call& call, std::span<StaffingProblem> problems);

struct Rosters {
  std::vector<double> levels;  ///< Of all the plans' intervals in turn.
  bool simulated;
};

Rosters staff_plans(Call& call, std::span<StaffingProblem> problems, const Days& days);

/// The cheapest roster of the shifts, by the engine that the options choose.
cover::Cover staff_with_shifts(Call& call, const ShiftProblem& problem, const Days& days);

}  // namespace queuecell
