#pragma once

#include <cstddef>
#include <exception>

namespace queuecell {

/// Why a model with valid input has no answer. The cell layer puts it into words.
enum class Obstacle {
  over_budget,
  over_memory,
  inaccurate,
  no_steady_state,
  no_cycle,
  runaway,
  target_unreachable,
  interval_unreachable,
};

/// What takes the work of a call that is over its budget.
enum class Burden {
  unknown,
  large_queue,
  many_intervals,
  long_wait,
  many_instants,
  quantiles,
  many_scenarios,
  displaced_customers,
  slow_cycle,
  replications,
  warm_up,
  many_customers,
};

struct Unsolvable : std::exception {
  explicit Unsolvable(Obstacle obstacle, std::size_t interval = 0)
      : obstacle(obstacle), interval(interval) {}

  [[nodiscard]] bool is_out_of_reach() const {
    return obstacle == Obstacle::target_unreachable || obstacle == Obstacle::interval_unreachable;
  }

  Obstacle obstacle;
  std::size_t interval;  ///< From 0; only for `interval_unreachable`.
  Burden burden = Burden::unknown;
  std::size_t day = 0;  ///< From 1, if it is one of several separate days.
};

/// Runs `work`, and if that is over the budget for no known cause, blames `burden`.
template <class Work>
auto blaming(Burden burden, Work work) {
  try {
    return work();
  } catch (Unsolvable& failure) {
    if (failure.burden == Burden::unknown) failure.burden = burden;
    throw;
  }
}

}  // namespace queuecell
