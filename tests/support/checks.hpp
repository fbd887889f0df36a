#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "support/calls.hpp"

namespace support {

/// Compares equal to numbers within `absolute`, or `relative` times itself.
struct Near {
  double value;
  double absolute;
  double relative;

  friend bool operator==(double other, const Near& near) {
    return std::abs(other - near.value) <= near.absolute + near.relative * std::abs(near.value);
  }
};

inline Near within(double tolerance, double value) { return {value, tolerance, 0}; }
inline Near relative(double tolerance, double value) { return {value, 0, tolerance}; }

inline doctest::String toString(const Near& near) {  // NOLINT(readability-identifier-naming)
  return doctest::toString(near.value) + " +- " +
         doctest::toString(near.absolute + near.relative * std::abs(near.value));
}

/// Under a sanitizer the first few of the same draws reach the same code, at ten times the cost.
constexpr int trials(int count) {
#ifdef __SANITIZE_ADDRESS__
  return count / 8;
#else
  return count;
#endif
}

inline double total(const Numbers& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

/// The sum of the rises and falls.
inline double movement(const Numbers& levels) {
  double sum = 0;
  for (std::size_t k = 1; k < levels.size(); ++k) sum += std::abs(levels[k] - levels[k - 1]);
  return sum;
}

/// Compares equal to anything within a fixed tolerance of the simulated value, however wide its
/// margin. A margin that claims more is held to that: 2.3 of them are 4.7 standard errors.
inline Near simulated(const std::string& name, const Values& values, double absolute = 0.005,
                      double share = 0.04) {
  const double value = number(name, values);
  const double margin = number(name, values + Values{"statistic", "margin"});
  CHECK(margin > 0);
  return within(std::min(absolute + share * std::abs(value), 2.3 * margin), value);
}

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// Checks that a call fails with this status, and that its message has each of the parts.
inline void check_refusal(const std::string& name, const Values& values, qc_status status,
                          const std::vector<std::string>& parts) {
  const Result result = call(name, values);
  INFO(name, ": ", result.message);
  CHECK(result.status == status);
  for (const std::string& part : parts) CHECK(contains(result.message, part));
  CHECK(check(name, values) == result.message);
}

/// Checks that a call is valid, and that QUEUE_CHECK warns of it with these words.
inline void check_warning(const std::string& name, const Values& values, const std::string& part) {
  const std::string verdict = check(name, values);
  INFO(name, ": ", verdict);
  CHECK(verdict.starts_with("OK, but "));
  CHECK(contains(verdict, part));
  CHECK(check(name, values) == verdict);
}

/// Seeded draws that are the same with every standard library.
class Dice {
 public:
  explicit Dice(unsigned seed) : generator_(seed) {}

  double real(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(generator_() >> 11U), -53);
  }
  double logarithmic(double low, double high) { return low * std::pow(high / low, real(0, 1)); }
  int whole(int low, int high) { return low + static_cast<int>(real(0, high - low + 1)); }
  bool chance(double share) { return real(0, 1) < share; }
  Numbers wholes(int count, int low, int high) {
    Numbers values(count);
    for (double& value : values) value = whole(low, high);
    return values;
  }
  template <class Item>
  Item pick(const std::vector<Item>& items) {
    return items[whole(0, static_cast<int>(items.size()) - 1)];
  }

 private:
  std::mt19937_64 generator_;
};

}  // namespace support
