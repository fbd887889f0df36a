#include "engines/finite/gap.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "common/measure.hpp"
#include "numerics/special.hpp"

namespace queuecell {
namespace {

// The recurrence starts afresh this often, so that it recovers from underflow.
constexpr std::int64_t restart_every = 64;

}  // namespace

Gap Gap::fixed(double length) { return {length, infinity}; }
Gap Gap::with_cv(double mean, double cv) { return {mean, cv > 0 ? 1 / (cv * cv) : infinity}; }
Gap Gap::length_biased() const { return {mean * (1 + 1 / shape), shape + 1}; }

EventCounts::EventCounts(Gap gap, double rate)
    : mean_(gap.mean * rate), shape_(gap.shape), chance_(direct_chance()) {}

double EventCounts::ratio() const {
  const auto k = static_cast<double>(count_);
  return mean_ / (k + 1) * (std::isinf(shape_) ? 1 : (shape_ + k) / (shape_ + mean_));
}

double EventCounts::direct_chance() const {
  const auto k = static_cast<double>(count_);
  if (std::isinf(shape_)) return std::exp(log_poisson(k, mean_));
  if (count_ == 0) return std::exp(-shape_ * std::log1p(mean_ / shape_));
  // The binomial factor as Poisson terms, which stay accurate at any shape.
  const double trials = shape_ + k;
  const double stretch = trials / (shape_ + mean_);
  return shape_ / trials *
         std::exp(log_poisson(shape_, shape_ * stretch) + log_poisson(k, mean_ * stretch) -
                  log_poisson(trials, trials));
}

bool EventCounts::spent(double negligible) const {
  if (chance_ > negligible) return false;
  const double slowest_fall = std::max(ratio(), mean_ / (shape_ + mean_));
  return slowest_fall < 1 && chance_ <= negligible * (1 - slowest_fall);
}

void EventCounts::next() {
  chance_ *= ratio();
  if (++count_ % restart_every == 0) chance_ = direct_chance();
}

}  // namespace queuecell
