#pragma once

#include <span>

#include "search/goals/problem.hpp"

namespace queuecell {

/// What levels cost before any queue is solved: rostered time, and the charge for unevenness.
class LevelCost {
 public:
  explicit LevelCost(const StaffingProblem& problem);

  [[nodiscard]] double of(const Levels& levels) const;
  /// What moves would add to that.
  [[nodiscard]] double of(std::span<const Move> moves, const Levels& levels) const;

 private:
  /// The charge for the step into a row, given level_of(row).
  template <class LevelOf>
  [[nodiscard]] double charge_into(std::size_t row, LevelOf level_of) const;

  std::vector<double> time_before_{0};  ///< Of each row, and of the plan's end.
  double change_cost_;
  bool is_cyclic_;
  std::size_t opening_ = 0;  ///< The first row with any customers.
};

}  // namespace queuecell
