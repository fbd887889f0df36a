#pragma once

#include "functions/shared/goal_reader.hpp"
#include "search/goals/problem.hpp"

namespace queuecell {

/// The problem for a plan, from its goals and the options of the search. `about_target` starts a
/// sentence about an interval's target.
StaffingProblem read_problem(Call& call, Plan plan, std::vector<double> shrinkage,
                             MeasureParameters parameters, std::vector<Goal> goals,
                             const std::function<Message(std::size_t)>& about_target);

/// The whole of a search for staff, from the series of one plan.
StaffingProblem read_staffing_problem(Call& call, const SeriesSource& series);

}  // namespace queuecell
