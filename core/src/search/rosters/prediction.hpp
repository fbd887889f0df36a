#pragma once

#include <utility>

#include "search/rosters/incumbent.hpp"

namespace queuecell {

/// A roster close to one that has been tried, with what the slopes predict of it. Each goal that it
/// misses has a penalty: the people that it is short, times a weight.
class Prediction {
 public:
  Prediction(const ShiftProblem& problem, const LinearModel::Slopes& slopes, const Roster& anchor,
             Work& work);

  /// Adds one person to a column, or with a `change` of -1 takes one away.
  void move(std::size_t column, int change);
  [[nodiscard]] bool may_move(std::size_t column, int change) const;

  [[nodiscard]] double penalty() const;
  /// Makes the goals that are missed now count for more.
  void raise_weights();
  /// Running sums of about how much one more person in each interval would lower the penalty.
  [[nodiscard]] std::vector<double> summed_gains() const;

  [[nodiscard]] const People& people() const { return people_; }
  [[nodiscard]] const std::vector<double>& levels() const { return levels_; }
  [[nodiscard]] const std::vector<std::size_t>& columns_in_use() const { return in_use_; }
  [[nodiscard]] double cost() const { return cost_; }
  /// What one more person on a column adds to that.
  [[nodiscard]] double price(std::size_t column) const { return prices_[column]; }

 private:
  [[nodiscard]] double out_of_range(std::size_t k) const;

  const ShiftProblem& problem_;
  const LinearModel::Slopes& slopes_;
  Work& work_;
  People people_;
  std::vector<std::size_t> in_use_;
  std::vector<double> in_group_;
  std::vector<double> prices_;
  double cost_;

  std::vector<double> levels_;
  std::vector<double> lowest_;  ///< By the limits on staff, and as far as the slopes are trusted.
  std::vector<double> highest_;
  std::vector<double> range_weights_;
  std::vector<double> headroom_;
  std::vector<double> weights_;  ///< For each unit of headroom.
};

}  // namespace queuecell
