// Local search with row weights (the breakout method of Morris, 1993). It holds the cost within a
// limit, and moves people so as to lessen the penalty for broken rows. A row gains weight for as
// long as it stays broken, which drives the search out of each local minimum.
#pragma once

#include <cstddef>
#include <vector>

#include "numerics/random.hpp"
#include "search/cover/assignment.hpp"
#include "search/cover/penalty.hpp"
#include "search/cover/transfers.hpp"

namespace queuecell::cover {

class RowWeighting {
 public:
  struct Limits {
    double cost = infinity;
    std::size_t used_columns = static_cast<std::size_t>(-1);
  };

  /// It may put people on any of `columns`, which are in order. The references must outlive it.
  RowWeighting(const Formulation& formulation, std::vector<std::size_t> columns, Random& random,
               Work& work);
  RowWeighting(const RowWeighting&) = delete;
  RowWeighting& operator=(const RowWeighting&) = delete;

  /// Every row has the same weight again.
  void start_from(const Assignment& assignment);
  /// Hires the best buy for one broken row after another (Chvatal, 1979), as far as the caps allow.
  /// Returns whether that made a cover.
  bool complete(double deadline);
  /// Goes on until the assignment is a cover within the limits, and returns true, or until
  /// `deadline`.
  bool repair(const Limits& limits, double deadline);
  /// Moves everyone on a column to the others that are in use.
  void vacate(std::size_t column, const Limits& limits);

  [[nodiscard]] const Assignment& assignment() const { return assignment_; }

 private:
  void add(std::size_t column, int count);
  [[nodiscard]] std::size_t choose_row();
  [[nodiscard]] int movers(const Transfer& transfer) const;
  bool transfer_for(std::size_t row);
  void hire_until(double deadline);
  bool hire_for(std::size_t row);
  void dismiss();

  const Formulation& formulation_;
  Random& random_;
  Work& work_;
  Transfers transfers_;
  Assignment assignment_;
  Penalty penalty_;
  Limits limits_;
  std::size_t step_ = 0;
  std::vector<std::size_t> hired_at_;      ///< The step at which each column last gained a person,
  std::vector<std::size_t> dismissed_at_;  ///< and last lost one.
};

}  // namespace queuecell::cover
