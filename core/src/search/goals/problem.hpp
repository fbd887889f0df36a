#pragma once

#include <span>
#include <vector>

#include "engines/model/plan.hpp"
#include "engines/plan/request.hpp"
#include "search/goals/goal.hpp"
#include "search/goals/hold.hpp"
#include "search/goals/rows.hpp"

namespace queuecell {

/// What a plan costs besides its rostered time, in units of that time.
struct StaffingCosts {
  double overtime = 1.5;           ///< For each unit of work off the roster.
  double change = 0;               ///< For each server by which staffing rises.
  bool may_choose_change = false;  ///< The planner has left `change` to us.
};

/// One limit, over the customers and the time of some rows.
struct Constraint {
  Run rows;
  std::size_t limit;  ///< Its place in their goals.
};

/// One queue to be staffed, and what its staffing must achieve. It has a row for each interval.
struct StaffingProblem {
  Plan plan{};
  MeasureParameters parameters{};
  std::vector<Goal> goals{};  ///< For each interval, with the same measures in the same order.
  Hold hold = Hold::interval;
  std::vector<Run> blocks{};
  StaffingCosts costs{};
  /// Of each interval. If there is any, levels count those rostered, and not those at work.
  std::vector<double> shrinkage{};
  /// If there are any, the headroom that each constraint has beyond what the exact model shows.
  std::vector<double> corrections{};

  [[nodiscard]] std::size_t intervals() const { return plan.intervals.size(); }
  [[nodiscard]] const Limit& target(std::size_t interval = 0) const {
    return goals[interval].limits.front();
  }
  /// The share of a level that is at work.
  [[nodiscard]] double presence(std::size_t interval) const {
    return shrinkage.empty() ? 1 : 1 - shrinkage[interval];
  }
  [[nodiscard]] Plan staffed(std::span<const double> levels) const;
  /// The same problem in whole servers at work, each with a whole number of places.
  [[nodiscard]] StaffingProblem at_work() const;

  /// Those of each interval in turn, and last the total if it is held.
  [[nodiscard]] std::vector<Constraint> constraints() const;
  /// The measures that the goals limit, as a tally has them.
  [[nodiscard]] std::vector<Measure> measures() const;
  /// The wait at which a limit is tallied. A quantile is within its bound if few wait longer.
  [[nodiscard]] double wait_of(const Limit& limit) const {
    return limit.measure == Measure::quantile ? limit.bound : parameters.wait;
  }
  /// Whether a limit of an interval is tallied at the second wait of its request.
  [[nodiscard]] bool needs_second_wait(std::size_t interval, const Limit& limit) const;
  /// What must be computed to judge an interval.
  [[nodiscard]] Request request(std::size_t interval) const;
  /// Of a tally that was taken at the limit's wait.
  [[nodiscard]] double slack(const Limit& limit, const Tally& tally) const;
  [[nodiscard]] double headroom(const Limit& limit, double slack) const;
};

/// Queues that are staffed together: separate days, or the stations of a network. They have the
/// same intervals, and their rows and their constraints follow each other.
using Queues = std::span<const StaffingProblem>;

std::vector<Constraint> constraints_of(Queues queues);

/// The range of each row's level at work, which is the same throughout a block. Throws if one is
/// empty.
struct LevelBounds {
  explicit LevelBounds(const StaffingProblem& problem);

  Levels lowest;
  Levels highest;
};

/// Gives each block the highest level of its rows.
void level_blocks(Levels& levels, std::span<const Run> blocks);

}  // namespace queuecell
