#pragma once

#include "functions/shared/goal_reader.hpp"
#include "search/levels/rostering.hpp"

namespace queuecell {

/// The problem for a plan, from its goals and the options of the search. `about_target` starts a
/// sentence about an interval's target.
StaffingProblem read_problem(Call& call, Plan plan, MeasureParameters parameters,
                             std::vector<Goal> goals,
                             const std::function<Message(std::size_t)>& about_target);

/// In a table of days, blank arrivals before a day's first number and after its last are closed
/// time. A block that is only partly so stays open.
void close_blank_ends_of_days(StaffingProblem& problem, const Series& arrivals);

/// The whole of a search for staff, from the series of one plan.
RosterProblem read_roster_problem(Call& call, const SeriesSource& series);

}  // namespace queuecell
