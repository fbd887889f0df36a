#pragma once

#include "search/evaluation/exact.hpp"
#include "search/levels/level_cost.hpp"

namespace queuecell {

/// Whole levels under search, within their bounds, with their evaluation and their cost.
class Candidate {
 public:
  /// The references must outlive it. `evaluations` is as for `ExactEvaluator`.
  Candidate(const StaffingProblem& problem, const LevelBounds& bounds, const Levels& levels,
            Precision precision, Work& work, double evaluations = 1);
  ~Candidate();

  [[nodiscard]] const Levels& levels() const { return evaluator.levels(); }
  [[nodiscard]] double cost() const { return cost_; }
  [[nodiscard]] bool costs_less_than(double other) const { return cost_ < other * (1 - 1e-9); }

  /// Takes other levels, and evaluates them from scratch.
  void evaluate(const Levels& levels);
  [[nodiscard]] bool allows(std::span<const Move> moves) const;
  /// What moves would add to the cost, if they have this effect.
  [[nodiscard]] double cost_of(std::span<const Move> moves, const Effect& effect) const;

  /// Keeps the moves if the plan stays met and `is_gain(what they add to the cost)`.
  bool try_moves(std::span<const Move> moves, const std::function<bool(double)>& is_gain);
  bool try_saving(std::span<const Move> moves);
  /// The constraint that the last of these missed, if that is why it failed.
  [[nodiscard]] std::optional<std::size_t> last_miss() const { return last_miss_; }

  const StaffingProblem& problem;
  const LevelBounds& bounds;
  Work& work;
  ExactEvaluator evaluator;

 private:
  [[nodiscard]] double cost_from_scratch() const;

  LevelCost level_cost_;
  double cost_ = 0;
  std::optional<std::size_t> last_miss_;
};

}  // namespace queuecell
