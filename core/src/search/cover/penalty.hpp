#pragma once

#include <cstddef>
#include <vector>

#include "search/cover/assignment.hpp"

namespace queuecell::cover {

/// How far an assignment is from being a cover: the sum of how far each row is outside its limits,
/// each with a weight of its own.
class Penalty {
 public:
  /// The arguments must outlive it. It follows the assignment as that changes.
  Penalty(const Formulation& formulation, const Assignment& assignment, Work& work);

  void reset_weights();
  /// Of whatever is broken now.
  void raise_weights();
  /// Halves them, so that old troubles fade.
  void ease_weights();

  /// If these were added to the rows so many times.
  [[nodiscard]] double change(Entries runs, int times) const;
  /// Makes ready to weigh many whole columns, until the assignment changes. `sign` is 1 for one
  /// person more, and -1 for one fewer.
  void tabulate(double sign);
  [[nodiscard]] double tabulated_change(Entries column) const;

 private:
  [[nodiscard]] double row_change(std::size_t row, double amount) const;

  const Formulation& formulation_;
  const Assignment& assignment_;
  Work& work_;
  std::vector<double> weights_;

  double sign_ = 1;
  PrefixSums row_changes_;
  std::vector<double> by_row_;
};

}  // namespace queuecell::cover
