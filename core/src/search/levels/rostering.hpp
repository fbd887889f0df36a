#pragma once

#include "search/goals/problem.hpp"

/// From the servers at work to those on the roster, some of whom are away.
namespace queuecell {

struct RosterProblem {
  StaffingProblem problem;
  std::vector<double> shrinkage;  ///< Of each interval.
};

/// Those who must be on the roster for `at_work` to be at work, rounded up once.
double rostered(double at_work, double shrinkage, bool fractional);

/// The roster for each interval, given the shrinkage of each.
std::vector<double> roster(const StaffingProblem& problem, const Levels& levels,
                           std::span<const double> shrinkage);

/// The plan that a planner evaluates, given a roster.
Plan with_roster(Plan plan, std::span<const double> roster, std::span<const double> shrinkage);

/// Where to add a server for a miss at `index`: there, or if that is at its limit, close by.
std::optional<std::size_t> nearest_with_room(std::size_t index, std::size_t count,
                                             const std::function<bool(std::size_t)>& has_room);

/// Evaluates a roster afresh, as a planner would, and adds servers where it misses. Rounding up
/// after shrinkage can cause a miss: under `finish`, a smaller fall takes fewer customers along.
void confirm(const StaffingProblem& problem, std::span<const double> shrinkage,
             std::vector<double>& roster, Budget& budget);

}  // namespace queuecell
