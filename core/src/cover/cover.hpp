#pragma once

#include <cstddef>
#include <exception>
#include <vector>

#include "common/budget.hpp"
#include "common/measure.hpp"

/// The integer covering problem behind a roster (Dantzig, 1954): how many people to put on each
/// column, so that every row has its need at the least cost. It knows nothing of queues or clocks.
namespace queuecell::cover {

/// What one person adds to each of `count` rows in a row.
struct Run {
  std::size_t first;
  std::size_t count;
  double amount = 1;  ///< Above 0; a fraction for part of an interval.
};

/// One way to employ a person.
struct Column {
  std::vector<Run> runs;  ///< In order, and not overlapping.
  double cost;            ///< 0 or more.
  std::size_t group = 0;
};

/// Limits on the people of some columns together.
struct Group {
  double fewest = 0;
  double most = infinity;
};

struct Row {
  double need = 0;
  double most = infinity;
  /// What the first, second, ... person above the need is worth; never rising. Later ones are worth
  /// 0.
  std::vector<double> spare_worth{};
};

struct CoverProblem {
  std::vector<Row> rows;
  std::vector<Column> columns;
  std::vector<Group> groups{{}};
  double least_worth = 0;  ///< That the spare people must have in all.
};

struct Cover {
  std::vector<int> people;  ///< On each column.
  double cost;
  double bound;  ///< No cover costs less.
};

/// Why a problem has no cover.
struct Uncoverable : std::exception {
  enum Cause { row_out_of_reach, group_cap, row_cap, worth_out_of_reach, none_found };

  explicit Uncoverable(Cause cause, std::size_t row = 0, std::size_t group = 0)
      : cause(cause), row(row), group(group) {}

  Cause cause;
  std::size_t row;
  std::size_t group;
};

Cover cheapest_cover(const CoverProblem& problem, Budget& budget);

}  // namespace queuecell::cover
