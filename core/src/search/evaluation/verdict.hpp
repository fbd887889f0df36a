#pragma once

#include "engines/plan/scenarios.hpp"
#include "search/goals/problem.hpp"

namespace queuecell {

/// How a staffed plan does against its problem's goals.
struct Verdict {
  std::vector<double> headroom;  ///< Of each interval; minus infinity without a steady state.
  double total_headroom = 0;     ///< 0 unless the total is held.
  std::vector<Tally> tallies{};
  double work_off_roster = 0;
  Scenarios scenarios{};  ///< Those that the plan needed.

  [[nodiscard]] bool is_met() const { return misses().empty(); }
  /// The intervals that miss: all, if only the total does.
  [[nodiscard]] std::vector<std::size_t> misses() const;
};

/// Evaluates the plan afresh. At full precision that is just what a planner would see. It gives
/// up early if the budget has no room for `passes` like it.
Verdict judge(const StaffingProblem& problem, const Plan& staffed, Budget& budget,
              Precision precision = Precision::full, double passes = 1);

/// Gives the problem the scenarios that its forecast error needs at these levels. Returns whether
/// they differ from those that it had.
bool choose_scenarios(StaffingProblem& problem, const Levels& levels, Precision precision,
                      Budget& budget);

}  // namespace queuecell
