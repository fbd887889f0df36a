#pragma once

#include <cstddef>
#include <vector>

#include "common/work.hpp"
#include "search/cover/formulation.hpp"

namespace queuecell::cover {

/// A set of small numbers that can be listed, and changed in one step.
class IndexSet {
 public:
  explicit IndexSet(std::size_t limit) : places_(limit, absent) {}

  void set(std::size_t index, bool present);
  [[nodiscard]] const std::vector<std::size_t>& list() const { return list_; }

 private:
  static constexpr std::size_t absent = static_cast<std::size_t>(-1);

  std::vector<std::size_t> list_;
  std::vector<std::size_t> places_;
};

/// Whole people on columns, who may or may not make a cover. Its rows include the groups'.
class Assignment {
 public:
  /// The formulation and `work` must outlive it.
  Assignment(const Formulation& formulation, const std::vector<int>& people, Work& work);

  /// A negative count takes people away.
  void add(std::size_t column, int count);
  /// Takes away everyone without whom no limit is further from being met, the dearest first.
  void trim();

  [[nodiscard]] bool is_cover() const { return broken_.list().empty(); }
  [[nodiscard]] const std::vector<int>& people() const { return people_; }
  [[nodiscard]] const std::vector<std::size_t>& used_columns() const { return used_.list(); }
  /// Those outside their limits.
  [[nodiscard]] const std::vector<std::size_t>& broken_rows() const { return broken_.list(); }
  [[nodiscard]] const std::vector<double>& levels() const { return levels_; }
  /// In the formulation's unit.
  [[nodiscard]] double cost() const { return cost_; }

 private:
  void set_level(std::size_t row, double level);
  [[nodiscard]] int spare_on(std::size_t column) const;

  const Formulation* formulation_;
  Work* work_;
  std::vector<int> people_;
  std::vector<double> levels_;
  IndexSet used_;
  IndexSet broken_;
  double cost_ = 0;
};

/// The cheapest cover so far, and what a better one must cost.
class Incumbent {
 public:
  /// Only covers under `cutoff`, in the formulation's unit, are of interest.
  Incumbent(const Formulation& formulation, double cutoff, Work& work);

  /// Checks them from scratch, and keeps them if they improve on it. Returns whether they cover.
  bool offer(const std::vector<int>& people);

  [[nodiscard]] bool exists() const { return cost_ < infinity; }
  [[nodiscard]] const std::vector<int>& people() const { return people_; }
  [[nodiscard]] double cost() const { return cost_; }
  /// The most that an improvement can cost.
  [[nodiscard]] double target() const { return target_; }

 private:
  void aim_below(double cost);

  const Formulation& formulation_;
  Work& work_;
  std::vector<int> people_;
  double cost_ = infinity;
  double target_ = infinity;
};

}  // namespace queuecell::cover
