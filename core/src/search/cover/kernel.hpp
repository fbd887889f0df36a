// The inverse of a basis's kernel: the square part of the matrix where the basic columns meet the
// tight rows. The rest of a basis is slacks, which need no inverting. Shifts overlap so much that
// sparse factors would fill in, so the inverse is kept whole, and a pivot changes it by rank one.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "common/work.hpp"
#include "search/cover/program.hpp"

namespace queuecell::cover {

/// Entry (s, t) is how far basic column s moves when the level of tight row t rises by 1.
class KernelInverse {
 public:
  /// Anything smaller is taken for the rounding error of a zero.
  static constexpr double negligible = 1e-11;

  /// One variable enters the basis and another leaves it.
  struct Pivot {
    std::span<const double> row;     ///< The leaving variable's rate in each tight row's level.
    std::span<const double> column;  ///< Each basic column's rate in the entering variable.
    double element;                  ///< The leaving variable's rate in the entering one.
    std::size_t leaving_column;      ///< Its place, or `none` if a row becomes tight.
    std::size_t entering_row;        ///< Its place, or `none` if a column enters.
  };

  /// result = inverse * by_row.
  void times(std::span<const double> by_row, std::vector<double>& result, Work& work) const;
  /// result = by_column * inverse.
  void left_times(std::span<const double> by_column, std::vector<double>& result, Work& work) const;
  /// A newcomer is put last. Then the last of its kind takes the place of whatever goes.
  void update(const Pivot& pivot, Work& work);

  [[nodiscard]] std::size_t bytes() const { return entries_.size() * sizeof(double); }

 private:
  void make_room();

  std::size_t size_ = 0;
  std::size_t stride_ = 0;
  std::vector<double> entries_;  ///< Those of one tight row are together.
};

}  // namespace queuecell::cover
