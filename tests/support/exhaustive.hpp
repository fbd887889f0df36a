#pragma once

#include <vector>

#include "engines/model/plan.hpp"

/// The contract's cost of a plan, and its least by exhaustive search. They use the exact engine,
/// and nothing of the staffing search.
namespace support {

/// A service level to reach in a plan that starts empty, with arrivals in every interval.
struct CostedPlan {
  queuecell::Plan plan;
  double wait;
  double target;
  bool hold_total;
  double overtime_cost;
  double change_cost;
};

/// Infinite if the levels miss the target.
double cost_of(const CostedPlan& costed, const std::vector<double>& levels);

/// The least cost of any levels from 1 to `highest`, or `best` if none is cheaper.
double least_cost(const CostedPlan& costed, int highest, double best);

}  // namespace support
