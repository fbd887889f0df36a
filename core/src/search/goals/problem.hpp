#pragma once

#include "engines/mixture/factor.hpp"
#include "engines/plan/waits.hpp"
#include "search/goals/goal.hpp"
#include "search/goals/hold.hpp"

namespace queuecell {

/// Servers at work, one number for each block of intervals.
using Levels = std::vector<int>;

/// What a plan costs besides its rostered time, in units of that time.
struct StaffingCosts {
  double overtime = 1.5;           ///< For each unit of work off the roster.
  double change = 0;               ///< For each server by which staffing rises.
  bool may_choose_change = false;  ///< The planner has left `change` to us.
};

/// A plan to be staffed, and what its staffing must achieve.
struct StaffingProblem {
  Plan plan{};
  MeasureParameters parameters{};
  std::vector<Goal> goals{};  ///< For each interval, with the same measures in the same order.
  Hold hold = Hold::interval;
  std::size_t intervals_per_block = 1;
  StaffingCosts costs{};
  Scenarios scenarios{Scenario{}};  ///< That stand for the plan's forecast error during a search.

  [[nodiscard]] std::size_t intervals() const { return plan.intervals.size(); }
  [[nodiscard]] std::size_t blocks() const { return block_of(intervals() - 1) + 1; }
  [[nodiscard]] std::size_t block_of(std::size_t interval) const {
    return interval / intervals_per_block;
  }
  [[nodiscard]] std::size_t block_begin(std::size_t block) const {
    return std::min(block * intervals_per_block, intervals());
  }
  [[nodiscard]] Plan staffed(const Levels& levels) const;

  /// Longer than an interval, so that the cheapest plan keeps its servers nearly always busy.
  [[nodiscard]] bool has_long_wait() const {
    return request(0).wait > plan.intervals.front().length;
  }
  /// Those that the goals limit, as a tally has them.
  [[nodiscard]] std::vector<Measure> measures() const;
  /// What must be computed to judge an interval.
  [[nodiscard]] Request request(std::size_t interval) const;
  /// The least slack of the interval's limits, on a scale where each server adds about as much as
  /// the last. It is 0 or more exactly when the interval meets its goal.
  [[nodiscard]] double headroom(std::size_t interval, const Timeline& timeline,
                                const IntervalSolution& solution) const;
  /// The same for the target, given the tally of the whole plan.
  [[nodiscard]] double total_headroom(const Tally& total) const;
  /// Whether one interval is so far from the target that no total would excuse it.
  [[nodiscard]] bool is_far_short(const Tally& tally) const;
};

/// The work that a plan leaves to be done off its roster.
class OffRoster {
 public:
  explicit OffRoster(const Plan& plan);

  [[nodiscard]] double in(std::size_t interval, const IntervalSolution& solution) const;

 private:
  const Plan& plan_;
  std::size_t last_arrivals_ = 0;  ///< The last interval with any.
};

/// The range of each block's level. Throws if one is empty.
struct LevelBounds {
  explicit LevelBounds(const StaffingProblem& problem);

  Levels lowest;
  Levels highest;
};

/// The slack of a tally taken for `StaffingProblem::request`, where a quantile's bound serves as
/// the wait.
double tally_slack(const Limit& limit, const Tally& tally, double quantile_level);

}  // namespace queuecell
