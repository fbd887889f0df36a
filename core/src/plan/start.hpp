#pragma once

#include "plan/queue.hpp"

namespace queuecell {

/// Whether the queue has a steady state if the first interval, at this staffing, has always been in
/// force.
bool has_steady_state(const Timeline& timeline, double staffing);

/// The factor on the arrivals from which a steady or cyclic plan has no state to start in.
double overload_factor(const Plan& plan, const Timeline& timeline, NumericContext& context);
/// Whether that is 1 or less.
bool is_overloaded(const Plan& plan, const Timeline& timeline, NumericContext& context);

/// The state in which the plan starts.
QueueState starting_state(const Plan& plan, const Timeline& timeline, NumericContext& context);

}  // namespace queuecell
