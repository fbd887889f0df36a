#pragma once

#include <deque>
#include <functional>

#include "common/budget.hpp"
#include "engines/model/plan.hpp"

namespace queuecell {

/// Plans that have nothing to do with each other, solved on all cores within one call's budget.
class SeparateDays {
 public:
  SeparateDays(std::span<const Plan> days, Budget& budget);

  /// Runs task(day, its budget) for each. A day keeps its budget from one run to the next.
  void for_each(const std::function<void(std::size_t, Budget&)>& task);

 private:
  Budget& whole_;
  std::deque<Budget> budgets_;  ///< None if there is one day.
  double share_of_sample_ = 0;
};

}  // namespace queuecell
