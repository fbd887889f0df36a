#pragma once

#include <functional>
#include <span>

#include "common/budget.hpp"
#include "engines/steady/steady.hpp"
#include "numerics/roots.hpp"
#include "search/goals/goal.hpp"

/// The one search behind every _STAFF, _CAPACITY and _PACE function that has a single answer.
namespace queuecell {

inline constexpr int most_steady_servers = 100'000'000;

/// A measure as a function of what is searched over.
using Response = std::function<double(double, Measure)>;

/// Throws if no number of servers up to `ceiling` meets the goal.
double least_servers(const Goal& goal, double guess, int ceiling, const Response& response);

/// The greatest x up to `most` that meets the limits, where more is worse. It is infinite if they
/// hold throughout; throws if they hold nowhere.
double greatest_load(std::span<const Limit> limits, double guess, double most,
                     const Response& response, int bits = full_precision_bits);

/// A steady queue's measure, undefined in overload so that no search ends there.
double stable_measure(const SteadyQueue& queue, Measure measure, MeasureParameters parameters,
                      Budget& budget);
double least_steady_servers(SteadyQueue queue, const Goal& goal, MeasureParameters parameters,
                            Budget& budget);

}  // namespace queuecell
