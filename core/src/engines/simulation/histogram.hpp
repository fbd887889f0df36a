#pragma once

#include <vector>

#include "common/measure.hpp"

namespace queuecell {

/// Waits, counted in bins that grow geometrically. Each bin keeps its lowest and highest wait, so a
/// quantile is exact where all the waits near it are equal, and has a known error elsewhere.
class Histogram {
 public:
  /// `scale` is a typical wait, to within a factor of some thousands.
  Histogram(double scale, int bins_per_doubling)
      : scale_(scale), bins_per_doubling_(bins_per_doubling) {}
  /// The most that one can take.
  static double bytes(int bins_per_doubling);

  void add(double wait);
  void add_endless(double customers) { total_ += customers; }
  /// `other` has bins of the same width.
  void add(const Histogram& other, double weight = 1);

  [[nodiscard]] double total() const { return total_; }
  /// How many waited longer than any in the bin of `wait`.
  [[nodiscard]] double count_above(double wait) const;
  /// Its margin is the furthest that the waits' own quantile can be from it.
  [[nodiscard]] Estimate quantile(double quantile_level) const;

 private:
  struct Bin {
    double count = 0;
    double lowest = infinity;
    double highest = 0;

    void add(const Bin& other);
  };

  [[nodiscard]] int index_of(double wait) const;
  /// Makes room for it if need be.
  Bin& bin(int index);

  double scale_;
  int bins_per_doubling_;
  double zeros_ = 0;
  double total_ = 0;  ///< With the zeros, and with those who wait for ever, who are in no bin.
  int first_ = 0;     ///< The index of the first of `bins_`.
  std::vector<Bin> bins_;
};

}  // namespace queuecell
