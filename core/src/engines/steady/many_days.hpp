#pragma once

#include "engines/steady/steady.hpp"

/// A steady queue whose volume differs from day to day, by its forecast error.
namespace queuecell {

double measure_of_many_days(const SteadyQueue& queue, Measure measure, MeasureParameters parameters,
                            Budget& budget);

/// Erlang B, for the queue's load and error.
double blocking_of_many_days(const SteadyQueue& queue, double lines, Budget& budget);

/// The share of days without a steady state.
double chance_of_overload(const SteadyQueue& queue);

}  // namespace queuecell
