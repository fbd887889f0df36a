#pragma once

#include <optional>

#include "search/evaluation/linear_model.hpp"
#include "search/evaluation/separate_queues.hpp"
#include "search/rosters/problem.hpp"

namespace queuecell {

/// People on shifts, and how their queues do.
struct Roster : Evaluation {
  People people{};
  double wages = 0;
  double cost = 0;  ///< With the work that it leaves off the roster.
};

/// The best roster so far that meets the goals.
class Incumbent {
 public:
  /// The arguments must outlive it.
  Incumbent(const ShiftProblem& problem, Work& work)
      : problem(problem),
        work(work),
        rough_(problem.days, Precision::rough, work),
        full_(problem.days, Precision::full, work) {}

  /// Evaluates people who keep to their limits. If they are the best yet, that has been confirmed
  /// at full precision.
  Roster offer(People people);
  [[nodiscard]] LinearModel::Slopes slopes_at(const Levels& levels);

  [[nodiscard]] const std::optional<Roster>& best() const { return best_; }
  /// Of any roster that met the goals.
  [[nodiscard]] double least_wages() const { return least_wages_; }
  /// What the first roster took to evaluate roughly.
  [[nodiscard]] double steps_of_evaluation() const { return steps_of_evaluation_; }

  const ShiftProblem& problem;
  Work& work;

 private:
  SeparateQueues rough_;
  SeparateQueues full_;
  std::optional<Roster> best_;
  double least_wages_ = infinity;
  double steps_of_evaluation_ = 0;
};

}  // namespace queuecell
