#pragma once

#include <functional>
#include <optional>

#include "search/evaluation/evaluator.hpp"

namespace queuecell {

/// How a search meets higher needs.
struct Repair {
  /// Makes a plan with as much of the needs as it can have, and evaluates it; or gives up.
  std::function<std::optional<Evaluation>(const Levels& needs)> supply;
  double least_rise = 1;
  /// A guess at how many more each row of a missed constraint should have.
  std::function<double(std::size_t constraint)> shortfall = [](std::size_t) { return 0.0; };
};

/// Raises the needs of a plan around the constraints that it misses, ever more and ever wider where
/// they go on missing. Returns whether that led to a plan that misses none.
bool raise_until_met(Queues queues, Evaluation plan, Levels needs, const Repair& repair);

/// Says why a plan that has all the staff that it can have still misses.
[[noreturn]] void throw_out_of_reach(Queues queues, const Evaluation& plan, Budget& budget);

}  // namespace queuecell
