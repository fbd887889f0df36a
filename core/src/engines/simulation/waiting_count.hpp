#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <queue>
#include <vector>

namespace queuecell {

/// How many in a queue have not yet given up. It is kept without a walk through the queue, which in
/// an overloaded plan would take longer than all the rest. Each is known by the time of giving up.
class WaitingCount {
 public:
  [[nodiscard]] double count() const { return static_cast<double>(count_); }

  void add(double gives_up) {
    ++count_;
    if (std::isfinite(gives_up)) added_.push(gives_up);
  }
  /// One who has not yet been dropped.
  void remove(double gives_up) {
    --count_;
    if (std::isfinite(gives_up)) removed_.push(gives_up);
  }
  /// Drops those who give up before `end`, and returns the sum of their times since `begin`.
  double drop_before(double end, double begin) {
    double time = 0;
    for (; !added_.empty() && added_.top() < end; added_.pop()) {
      if (!removed_.empty() && removed_.top() == added_.top()) {
        removed_.pop();
      } else {
        --count_;
        time += added_.top() - begin;
      }
    }
    return time;
  }

 private:
  using EarliestFirst = std::priority_queue<double, std::vector<double>, std::greater<>>;

  std::size_t count_ = 0;
  EarliestFirst added_;
  EarliestFirst removed_;  ///< A heap cannot give up its middle, so these cancel at its top.
};

}  // namespace queuecell
