#pragma once

#include "common/unsolvable.hpp"
#include "engines/plan/queue.hpp"

namespace queuecell {

/// The factor on the arrivals from which a steady or cyclic plan has no state to start in.
double overload_factor(const Plan& plan, const Timeline& timeline, NumericContext& context);
/// Whether that is 1 or less.
bool is_overloaded(const Plan& plan, const Timeline& timeline, NumericContext& context);

/// What to refuse an overloaded plan with.
Obstacle obstacle_of_overload(const Rules& rules);

/// The state in which the plan starts.
QueueState starting_state(const Plan& plan, const Timeline& timeline, NumericContext& context);

}  // namespace queuecell
