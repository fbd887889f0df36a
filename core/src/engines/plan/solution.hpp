#pragma once

#include <functional>

#include "engines/plan/effort.hpp"
#include "engines/plan/waits.hpp"

namespace queuecell {

using RequestOf = std::function<Request(std::size_t interval)>;
using SolutionReceiver = std::function<void(std::size_t interval, QueueSolution, IntervalSolution)>;

/// The loop through a plan's intervals. Solves each from `start`, hands each to `receive`
/// in order on the calling thread, and returns the state at the end. If the `projection` finds the
/// plan long enough, other threads follow the waits of some intervals while one carries the queue
/// across the next; the result is the same to the last bit.
QueueState solve_plan(const Timeline& timeline, QueueState start, const RequestOf& request_of,
                      NumericContext& context, const SolutionReceiver& receive,
                      const WorkProjection* projection = nullptr);

/// For following the queue alone.
inline Request no_request(std::size_t /*interval*/) { return {}; }

}  // namespace queuecell
