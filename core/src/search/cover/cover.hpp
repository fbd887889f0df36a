#pragma once

#include <cstddef>
#include <exception>
#include <memory>
#include <optional>
#include <vector>

#include "common/measure.hpp"
#include "common/work.hpp"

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
};

struct Cover {
  std::vector<int> people;  ///< On each column.
  double cost;
  double bound;  ///< No cover costs less.
};

/// Why a problem has no cover.
struct Uncoverable : std::exception {
  enum Cause { row_out_of_reach, group_cap, row_cap, none_found };

  explicit Uncoverable(Cause cause, std::size_t row = 0, std::size_t group = 0)
      : cause(cause), row(row), group(group) {}

  Cause cause;
  std::size_t row;    ///< Out of reach, or capped, or that the group's cap leaves short.
  std::size_t group;  ///< Whose cap binds, or whose `fewest` cannot be had.
};

/// `quick` is for a search that needs many covers, and does about a tenth of the work.
enum class Effort { quick, thorough };

/// Covers changing rows with one set of columns. Each solve starts from the last one's cover, and
/// in a large problem from its relaxation, so a result depends on the calls before it, and on
/// nothing else.
class CoverSolver {
 public:
  /// `work` must outlive it.
  CoverSolver(CoverProblem problem, Work& work);
  CoverSolver(CoverSolver&& other) noexcept;
  CoverSolver& operator=(CoverSolver&& other) noexcept;
  ~CoverSolver();

  /// There must be as many as before.
  void set_rows(std::vector<Row> rows);

  /// A cost that no cover can beat, from the linear relaxation alone. Throws `Uncoverable` if it
  /// finds that even fractions of people cannot cover the rows.
  double bound();
  /// The cheapest cover that it finds, if that costs less than `cutoff`. Without a cutoff there is
  /// always a cover, or it throws `Uncoverable`. With one, it throws only as `bound` does.
  std::optional<Cover> solve(Effort effort, double cutoff = infinity);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// One thorough solve. Among equally cheap covers it prefers few columns, then much spare worth.
Cover cheapest_cover(const CoverProblem& problem, Budget& budget);

}  // namespace queuecell::cover
