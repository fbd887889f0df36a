#pragma once

#include "plan/passage.hpp"
#include "plan/plan.hpp"

namespace queuecell {

/// Whether a queue can settle if the first interval, at this staffing, has always been in force.
bool has_steady_state(const Timeline& timeline, double staffing);
/// Whether a queue can settle if the plan repeats for ever.
bool has_cycle(const Timeline& timeline, Solver& solver);

/// The state in which the plan starts. For a cycle, laps begin from `guess` if there is one.
PlanState starting_state(const Plan& plan, const Timeline& timeline, Solver& solver,
                         const PlanState* guess = nullptr);

}  // namespace queuecell
