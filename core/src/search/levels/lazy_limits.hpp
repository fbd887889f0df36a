#pragma once

#include <optional>

#include "search/evaluation/separate_queues.hpp"

namespace queuecell {

/// The queues without the further limits that leave a steady guess at their levels as it is; or
/// nothing, if there are no such limits.
std::optional<std::vector<StaffingProblem>> without_slack_limits(Queues queues, Budget& budget);

/// Runs search(queues), whose result has `levels`, at first without the limits that seem slack. So
/// a limit that the plan meets anyway changes nothing, and costs next to nothing.
template <class Search>
auto with_lazy_limits(Queues queues, Work& work, Search search) {
  if (const auto fewer = without_slack_limits(queues, work.budget())) {
    auto found = search(Queues(*fewer));
    SeparateQueues check(queues, Precision::full, work);
    check.evaluate(found.levels);
    if (check.is_met()) return found;
  }
  return search(queues);
}

}  // namespace queuecell
