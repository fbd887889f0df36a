// A linear program whose columns are runs of equal entries, as shifts are. Against prefix sums, a
// column's product with a vector takes one step for each run, however long the run is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace queuecell::cover {

/// Stands for an index where there is none.
inline constexpr std::size_t none = static_cast<std::size_t>(-1);

/// A run: `amount` in the rows from `first` up to, but not including, `end`.
struct Entry {
  std::uint32_t first;
  std::uint32_t end;
  double amount;
};

using Entries = std::span<const Entry>;

struct Range {
  double lower;
  double upper;
};

/// Minimise cost . x, with x and the rows' levels A x in their ranges, which are all finite.
/// Both are its *variables*: the rows come first, and then the columns.
class Program {
 public:
  explicit Program(std::vector<Range> rows = {});

  void reserve(std::size_t entries) { entries_.reserve(entries); }
  void add_column(Entries entries, double cost, Range range);

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return costs_.size(); }
  [[nodiscard]] std::size_t entries() const { return entries_.size(); }
  [[nodiscard]] Entries column(std::size_t j) const {
    return {entries_.data() + starts_[j], entries_.data() + starts_[j + 1]};
  }
  [[nodiscard]] const std::vector<double>& costs() const { return costs_; }

  std::vector<Range> ranges;  ///< Of each variable.

 private:
  std::size_t rows_;
  std::vector<Entry> entries_;
  std::vector<std::size_t> starts_{0};
  std::vector<double> costs_;
};

/// A number for each row, held so that columns multiply it quickly.
class PrefixSums {
 public:
  void assign(std::span<const double> values);

  [[nodiscard]] double over(const Entry& run) const { return sums_[run.end] - sums_[run.first]; }
  [[nodiscard]] double times(Entries column) const {
    double product = 0;
    for (const Entry& run : column) product += run.amount * over(run);
    return product;
  }

 private:
  std::vector<double> sums_;
};

/// A sum of multiples of columns, held as the differences between one row and the next.
class ColumnSum {
 public:
  explicit ColumnSum(std::size_t rows) : differences_(rows + 1) {}

  void add(Entries column, double multiple) {
    for (const Entry& run : column) {
      differences_[run.first] += multiple * run.amount;
      differences_[run.end] -= multiple * run.amount;
    }
  }
  /// Writes the sum for each row at the start of `levels`, and starts again from nothing.
  void move_to(std::span<double> levels);

 private:
  std::vector<double> differences_;
};

[[nodiscard]] double amount_in(Entries column, std::size_t row);

/// What prices on the rows prove, whatever they are and however they were found (Neumaier and
/// Shcherbina, 2004): cost . x = prices . A x + reduced costs . x, and each term has a least value.
struct DualBound {
  double value;                       ///< No solution costs less, rounding errors allowed for.
  std::vector<double> reduced_costs;  ///< Of each variable; a row's is its price.
};

[[nodiscard]] DualBound dual_bound(const Program& program, std::span<const Range> ranges,
                                   std::span<const double> prices);
/// The same with no costs. A value above 0 proves that there is no solution (Farkas's lemma).
[[nodiscard]] DualBound farkas_bound(const Program& program, std::span<const Range> ranges,
                                     std::span<const double> ray);

}  // namespace queuecell::cover
