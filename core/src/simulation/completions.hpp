#pragma once

#include <vector>

#include "common/measure.hpp"

namespace queuecell {

/// A min-heap of completion times. It differs from std::priority_queue in two ways that the
/// simulator needs: it can give up any element, and it sifts down without a branch on the data.
class Completions {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] double earliest() const { return times_[1]; }

  void add(double time) {
    if (++size_ + 1 == times_.size()) times_.resize(2 * times_.size(), infinity);
    sift_up(size_, time);
  }

  /// Removes element `index`, from 0, which is the earliest.
  double remove(std::size_t index) {
    const double removed = times_[index + 1];
    const double last = times_[size_];
    times_[size_--] = infinity;
    if (index < size_) fill(index + 1, last);
    return removed;
  }

  void replace_earliest(double time) { fill(1, time); }

 private:
  /// Sinks the hole to a leaf, then lets `time` rise from there.
  void fill(std::size_t hole, double time) {
    double* const times = times_.data();
    for (std::size_t child = 2 * hole; child <= size_; hole = child, child *= 2) {
      child += static_cast<std::size_t>(times[child + 1] < times[child]);
      times[hole] = times[child];
    }
    sift_up(hole, time);
  }

  void sift_up(std::size_t hole, double time) {
    double* const times = times_.data();
    for (; time < times[hole / 2]; hole /= 2) times[hole] = times[hole / 2];
    times[hole] = time;
  }

  // From index 1, between sentinels.
  std::vector<double> times_{-infinity, infinity, infinity, infinity};
  std::size_t size_ = 0;
};

}  // namespace queuecell
