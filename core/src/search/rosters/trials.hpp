#pragma once

#include <optional>

#include "search/evaluation/verdict.hpp"
#include "search/rosters/problem.hpp"

namespace queuecell {

/// A roster, and how its queues do.
struct Trial {
  People people;
  std::vector<double> levels;
  /// Of each interval, and then of each day's total.
  std::vector<double> headroom;
  double cost = 0;
  double full_cost = 0;  ///< With the work that it leaves off the roster.

  [[nodiscard]] bool is_met() const { return std::ranges::min(headroom) >= 0; }
};

/// Tries rosters against the exact queue, and keeps the best that meets the goals.
class Trials {
 public:
  Trials(const ShiftProblem& problem, Budget& budget)
      : problem(problem), budget(budget), latest_(problem.days.size()) {}

  /// The roster must keep to the limits on people. If it is the best yet, that has been confirmed
  /// at full precision.
  Trial run(People people);
  [[nodiscard]] const std::optional<Trial>& best() const { return best_; }
  /// The least cost of any roster that met the goals.
  [[nodiscard]] double least_cost() const { return least_cost_; }

  const ShiftProblem& problem;
  Budget& budget;

 private:
  struct DayVerdict {
    std::vector<double> levels;
    Precision precision;
    Verdict verdict;
  };

  void assess(Trial& trial, Precision precision);

  std::vector<std::optional<DayVerdict>> latest_;  ///< A change of roster leaves most days alone.
  std::optional<Trial> best_;
  double least_cost_ = infinity;
};

}  // namespace queuecell
