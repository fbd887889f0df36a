#pragma once

#include "common/unsolvable.hpp"
#include "plan/plan.hpp"

namespace queuecell {

/// A low estimate of the operations that one pass through the plan takes, from its fluid limit.
/// Throws if the queue is plainly too long to count.
double estimate_work(const Plan& plan, const Timeline& timeline);

/// The highest state worth following. Where contagion outpaces abandonment it is far lower than
/// usual, so that a runaway queue is noticed early.
int highest_state(const Plan& plan);

/// Runs `solve`, and blames a queue that outgrows its limits on contagion if that can feed it.
template <class Solve>
auto watching_for_runaway(const Plan& plan, Solve solve) {
  try {
    return solve();
  } catch (const Unsolvable& failure) {
    if (failure.obstacle == Obstacle::over_memory && highest_state(plan) < most_states) {
      throw Unsolvable(Obstacle::runaway);
    }
    throw;
  }
}

}  // namespace queuecell
