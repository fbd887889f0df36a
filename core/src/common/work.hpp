#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>

#include "common/budget.hpp"

namespace queuecell {

/// The one count by which a search paces itself: its own steps, and its evaluations as so many
/// steps. A step is one pass of an inner loop. Changing what is counted changes people's plans;
/// changing the budget's weights, or making an engine quicker, changes only what is refused.
class Work {
 public:
  explicit Work(Budget& budget) : budget_(budget) {}

  /// The search's own steps, on its own thread. They are charged to the budget.
  void count(std::size_t steps) {
    own_ += static_cast<double>(steps);
    if (own_ - charged_ >= steps_between_charges) {
      const double due = own_ - charged_;
      charged_ = own_;
      budget_.spend(due * cost_of_step);
    }
  }
  /// From any thread. The engine that did the work has charged the budget itself.
  void count_evaluation(double steps) { evaluated_ += static_cast<std::int64_t>(steps); }
  /// Throws if this many more steps would be over the budget.
  void foresee(double steps) const { budget_.foresee(steps * cost_of_step); }

  [[nodiscard]] double done() const { return own_ + static_cast<double>(evaluated_.load()); }
  [[nodiscard]] Budget& budget() const { return budget_; }

 private:
  static constexpr double cost_of_step = 1;
  static constexpr double steps_between_charges = 1e5;

  Budget& budget_;
  double own_ = 0;
  double charged_ = 0;
  std::atomic<std::int64_t> evaluated_{0};
};

}  // namespace queuecell
