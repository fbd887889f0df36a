#pragma once

#include "cells/tables/pasted_report.hpp"

/// The mistakes, in the sense of mistakes.hpp, that come with a pasted report.
namespace queuecell {

/// Rows and columns of a report that are no observations: totals, subtotals, a table's means, and
/// labels that are numbers. There are none under `trust`.
class Strays {
 public:
  /// `counts` are of calls that came, and `others` are counts that a total would add up too.
  Strays(Call& call, const Field& counts, const Field& others);

  [[nodiscard]] bool has(std::size_t entry) const {
    return rows_[entry / columns_.size()] || columns_[entry % columns_.size()];
  }
  /// Refuses the first of them, unless the result is the same without them.
  void require_no_effect(double with, double without) const;

 private:
  std::vector<bool> rows_;
  std::vector<bool> columns_;
  std::optional<Message> first_;
};

/// Time cells, which count in days, among seconds or minutes. The two may be the same field.
void check_waits(Call& call, const Field& waits, const Field& other_waits);

}  // namespace queuecell
