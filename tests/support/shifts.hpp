#pragma once

#include "support/checks.hpp"

/// Pieces of calls on shifts.
namespace support {

inline constexpr double monday = 46'377;  // 21 December 2026.

/// A time cell.
constexpr double hours(double count) { return count / 24; }

/// `count` times, `minutes` apart.
inline Numbers times_from(double first, double minutes, int count) {
  Numbers times;
  for (int k = 0; k < count; ++k) times.push_back(first + k * minutes / 1440);
  return times;
}

/// A table from its rows. Those shorter than the first end in blanks.
inline Value rows(const std::vector<Values>& all) {
  Values cells;
  for (Values row : all) {
    row.resize(all.front().size(), "");
    cells = cells + row;
  }
  return table(all.front().size(), cells);
}

/// The cells of a call that must succeed.
inline Value cells_of(const std::string& name, const Values& values) {
  const Result result = call(name, values);
  INFO(name, "(", described(values), "): ", result.message);
  REQUIRE(result.status == QC_OK);
  return result.cells;
}

inline Numbers levels(const Value& times, const Value& roster, const Values& options = {}) {
  return cells_of("SHIFT_LEVELS", Values{times, roster} + options).numbers;
}

inline bool operator==(const Value& a, const Value& b) {
  return a.columns == b.columns && a.numbers == b.numbers && a.texts == b.texts;
}

inline doctest::String toString(const Value& value) {  // NOLINT(readability-identifier-naming)
  return described({value}).c_str();
}

}  // namespace support
