#pragma once

#include <cstddef>

#include "common/budget.hpp"

namespace queuecell::cover {

/// The count by which the optimiser paces itself. A step is one pass of an inner loop. Changing
/// what is counted changes people's rosters; changing `cost_of_step` only changes what is refused.
class Work {
 public:
  static constexpr double cost_of_step = 1;

  explicit Work(Budget& budget) : budget_(budget) {}

  void count(std::size_t steps) {
    done_ += static_cast<double>(steps);
    if (done_ - charged_ >= steps_between_charges) {
      const double due = done_ - charged_;
      charged_ = done_;
      budget_.spend(due * cost_of_step);
    }
  }
  /// Throws if this many more steps would be over the budget.
  void foresee(double steps) const { budget_.foresee(steps * cost_of_step); }

  [[nodiscard]] double done() const { return done_; }

 private:
  static constexpr double steps_between_charges = 1e5;

  Budget& budget_;
  double done_ = 0;
  double charged_ = 0;
};

}  // namespace queuecell::cover
