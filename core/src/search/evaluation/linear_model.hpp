#pragma once

#include <map>
#include <optional>
#include <tuple>

#include "search/evaluation/evaluator.hpp"

namespace queuecell {

/// What a step up or down in each run of rows does to a plan. A search adds these effects up, to
/// weigh thousands of combinations for each one that it evaluates.
class LinearModel {
 public:
  /// The plan must outlive it.
  LinearModel(Evaluator& plan, std::vector<Run> runs) : plan_(plan), runs_(std::move(runs)) {}

  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }

  /// Of a step in one run, and perhaps in the next too. It is measured when it is first wanted.
  /// There is none if the plan would have no steady state.
  const std::optional<Effect>& effect(std::size_t run, int step, int next_step = 0);
  /// For a run that has moved: little else changes what it and its neighbours do.
  void forget_near(std::size_t run);

  /// The effects for each server in each row, by central differences.
  struct Slopes {
    struct Term {
      std::size_t constraint;
      double slope;
      double curvature;  ///< By which the slope falls with each server.
    };

    Levels levels;                         ///< Near which they hold.
    std::vector<std::vector<Term>> terms;  ///< Of each row.
    std::vector<double> work_off_roster;   ///< Of each row.
    /// What one more in every row that helps would add to each constraint; above 0.
    std::vector<double> scale;
  };
  Slopes slopes();

 private:
  using Key = std::tuple<std::size_t, int, int>;

  Evaluator& plan_;
  std::vector<Run> runs_;
  std::map<Key, std::optional<Effect>> effects_;
};

}  // namespace queuecell
