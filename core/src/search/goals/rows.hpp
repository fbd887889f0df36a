#pragma once

#include <cstddef>
#include <vector>

/// A plan under search has a *row* for each level that it sets: the intervals of each day or group
/// of servers in turn.
namespace queuecell {

/// Servers, by row.
using Levels = std::vector<double>;

/// Levels that differ by less are the same, but for rounding.
inline constexpr double level_tolerance = 1e-7;

/// Rows that follow each other.
struct Run {
  std::size_t first;
  std::size_t end;

  [[nodiscard]] std::size_t size() const { return end - first; }
  [[nodiscard]] bool contains(std::size_t row) const { return row >= first && row < end; }
  bool operator==(const Run&) const = default;
};

/// A change of level in each row of a run.
struct Move {
  Run rows;
  double by;
};

}  // namespace queuecell
