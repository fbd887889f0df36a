#pragma once

#include <map>

#include "engines/plan/scenarios.hpp"
#include "engines/plan/solution.hpp"

namespace queuecell {

/// A plan on one day, with its starting state.
class DaySolver {
 public:
  DaySolver(Plan plan, Accuracy accuracy, Budget& budget);

  /// Nothing on an overloaded day.
  using State = std::optional<QueueState>;

  [[nodiscard]] const Timeline& timeline() const { return timeline_; }
  [[nodiscard]] const State& start() const { return start_; }

  struct Solution {
    std::vector<IntervalSolution> intervals;
    double lost = 0;  ///< A bound on the probability dropped by truncation.
  };
  /// `passes` is how many like this the caller is sure to need, or 0 if it sees to the budget.
  /// `keep`, if given, receives a copy of each interval, unless the day is overloaded.
  [[nodiscard]] Solution solve(const RequestOf& request_of, double passes,
                               const SolutionReceiver& keep = {}) const;

  /// The tally of `count` intervals from `first`. It moves `state` across them.
  Tally cross(std::size_t first, std::size_t count, State& state, const Request& request) const;

 private:
  Plan plan_;
  Timeline timeline_;
  NumericContext context_;

  State start_;
};

/// A plan over all the days that its forecast error gives, which is one if it has none.
class PlanSolver {
 public:
  PlanSolver(const Plan& plan, Budget& budget, Precision precision = Precision::full)
      : plan_(plan), budget_(budget), precision_(precision) {}

  /// Gives what is to receive the intervals of a scenario, on whichever thread solves it.
  using Keeper = std::function<SolutionReceiver(Scenario)>;
  void keep_solutions(Keeper keeper) { keeper_ = std::move(keeper); }

  /// Chooses scenarios that make the `measures` accurate, and mixes them. `passes` is how many like
  /// this the caller is sure to need.
  std::vector<IntervalSolution> solve(const RequestOf& request_of,
                                      std::span<const Measure> measures, double passes = 1);

  /// Whether the scenarios depend on what is asked.
  [[nodiscard]] bool adapts() const;
  /// Those of the last solution.
  [[nodiscard]] const Scenarios& scenarios() const { return scenarios_; }
  [[nodiscard]] const DaySolver& day(std::size_t scenario) const {
    return *days_.at(scenarios_[scenario].factor);
  }

 private:
  using Solutions = std::map<double, DaySolver::Solution>;  // By factor.

  void solve_days(const Scenarios& scenarios, const RequestOf& request_of, double passes,
                  Solutions& solutions);

  const Plan& plan_;
  Budget& budget_;
  Precision precision_;
  Keeper keeper_;
  Scenarios scenarios_;
  std::map<double, std::optional<DaySolver>> days_;  ///< By factor.
};

}  // namespace queuecell
