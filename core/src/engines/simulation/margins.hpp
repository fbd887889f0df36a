#pragma once

#include <functional>

#include "common/tally.hpp"

namespace queuecell {

/// The jackknife: `without(b)` is the statistic with batch b left out.
Estimate with_margin(double value, std::size_t batches,
                     const std::function<double(std::size_t)>& without);

/// The margin of the sum of two independent errors.
double in_quadrature(double margin, double other);

/// Whether every batch gave the same figure, but for rounding.
bool never_varied(Estimate estimate);

/// The margin of a figure that never varied, which is not thereby exact. By the rule of three, a
/// share 3 / `trials` could still have gone otherwise, by about a customer or a service time.
double unseen_margin(Measure measure, double trials, double service_time);

/// The margin of a measure, from the jackknife's. `all` sums the runs.
///
/// Customers wait in spells. A simulation that happens to see few has both a low figure and a small
/// spread, so the jackknife is surest just when it is most wrong. Where spells are many, this adds
/// next to nothing.
double margin_over_spells(Measure measure, Estimate sampled, const Tally& all, double runs,
                          double service_time);

}  // namespace queuecell
