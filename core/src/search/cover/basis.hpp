// A simplex basis: which columns are basic and which rows are tight, and from that how every basic
// variable follows the others. It keeps the weights of dual steepest edge pricing up to date
// (Forrest and Goldfarb, 1992).
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "common/work.hpp"
#include "search/cover/kernel.hpp"
#include "search/cover/program.hpp"

namespace queuecell::cover {

/// Dividing by anything smaller would lose too many digits.
inline constexpr double least_pivot = 1e-7;

/// How the basic variables move together.
struct Direction {
  std::vector<double> columns;  ///< By place in the basis.
  std::vector<double> rows;     ///< Every row.
};

class Basis {
 public:
  /// No column is basic, and no row is tight. Both arguments must outlive it.
  Basis(const Program& program, Work& work);

  /// Finds the inverse afresh, leaving out any column that would make the kernel singular.
  void reinvert();

  [[nodiscard]] bool is_basic(std::size_t variable) const {
    return (places_[variable] == none) == (variable < program_->rows());
  }
  [[nodiscard]] const std::vector<std::size_t>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<std::size_t>& tight_rows() const { return tight_rows_; }
  /// The squared length of a basic variable's row of the inverse.
  [[nodiscard]] double weight(std::size_t variable) const { return weights_[variable]; }
  [[nodiscard]] double rate_of(std::size_t basic, const Direction& direction) const;
  [[nodiscard]] std::size_t bytes() const { return inverse_.bytes(); }

  /// The prices of the tight rows, by place, at which each basic column is worth its cost.
  void find_prices(std::span<const double> costs, std::vector<double>& prices);
  /// A basic variable's rate in the level of each tight row, by place.
  void find_row(std::size_t basic, std::vector<double>& rates);
  /// The move when one variable that is not basic rises by 1.
  void find_direction(std::size_t entering, Direction& direction);
  /// The move when several do: `moves` has one for each of `variables`.
  void find_direction(std::span<const std::size_t> variables, std::span<const double> moves,
                      Direction& direction);
  /// `row` is that of `leaving`, and `direction` that of `entering`.
  void exchange(std::size_t entering, std::size_t leaving, std::span<const double> row,
                const Direction& direction);

 private:
  void add_rows_to(Direction& direction);
  void update_weights(std::size_t entering, std::size_t leaving, std::span<const double> row,
                      const Direction& direction);
  void remove(std::vector<std::size_t>& list, std::size_t offset, std::size_t variable);

  const Program* program_;
  Work* work_;
  std::vector<std::size_t> columns_;
  std::vector<std::size_t> tight_rows_;
  std::vector<std::size_t> places_;  ///< Of each variable in one of those lists, if it is in one.
  std::vector<double> weights_;
  KernelInverse inverse_;

  // Room to work in.
  ColumnSum sum_;
  std::vector<double> by_place_;
  Direction overlaps_;
};

}  // namespace queuecell::cover
