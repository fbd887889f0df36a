#pragma once

#include "common/unsolvable.hpp"
#include "engines/plan/queue.hpp"

namespace queuecell {

/// The factor on the arrivals from which a steady or cyclic plan has no state to start in.
double overload_factor(const Plan& plan, const Timeline& timeline, NumericContext& context);
/// How slowly a queue without abandonment forgets: the mean of its backlog, which is geometric,
/// given the factor on its arrivals that would overload it.
constexpr double mean_backlog(double overload_factor) {
  return overload_factor > 1 ? 1 / (overload_factor - 1) : infinity;
}

/// Whether there is no state to start in, or its backlog is longer than the accuracy asks for.
bool is_overloaded(const Plan& plan, const Timeline& timeline, NumericContext& context);

/// What to refuse an overloaded plan with.
Obstacle obstacle_of_overload(const Rules& rules);

/// The state in which the plan starts.
QueueState starting_state(const Plan& plan, const Timeline& timeline, NumericContext& context);

}  // namespace queuecell
