#include "search/cover/grain.hpp"

#include <cmath>

namespace queuecell::cover {

namespace {

constexpr double most_parts = 1e6;  // Enough for a week's pay in cents.
// Lengths come from differences of times, which may have been held beside a date.
constexpr double relative_error = 1e-10;

/// The least whole number that makes `ratio` whole, from its continued fraction, or one above
/// `limit`.
double denominator_of(double ratio, double limit) {
  double previous = 0;
  double denominator = 1;
  for (double rest = ratio; denominator <= limit;) {
    const double product = ratio * denominator;
    if (std::abs(product - std::round(product)) <= relative_error * product) break;
    rest = 1 / (rest - std::floor(rest));
    const double next = std::floor(rest) * denominator + previous;
    previous = denominator;
    denominator = next;
  }
  return denominator;
}

}  // namespace

void Grain::include(double number) {
  if (number == 0 || parts_ > most_parts) return;
  if (first_ == 0) first_ = number;
  parts_ *= denominator_of(number / first_ * parts_, most_parts / parts_);
  size_ = parts_ > most_parts ? 0 : first_ / parts_;
}

double Grain::round_up(double value) const {
  if (size_ == 0 || std::isinf(value)) return value;
  const double grains = value / size_;
  return std::ceil(grains - 2 * relative_error * std::abs(grains)) * size_;
}

}  // namespace queuecell::cover
