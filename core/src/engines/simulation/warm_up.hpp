#pragma once

#include <cmath>

#include "engines/model/timeline.hpp"

namespace queuecell {

/// The time before a steady start, which ends at 0, in the first interval's conditions.
///
/// The steady state of 10.4 servers is the limit of ever quicker turns between 10 and 11, with 40%
/// of the time at 11. Here that time is the middle of each turn, so that the error in ending on a
/// turn's end is of the second order in its length.
class WarmUp {
 public:
  static constexpr double turns_per_service = 2;

  /// `first` has the lower of the two levels, as the first segment of a plan does.
  WarmUp(const Segment& first, double duration)
      : segment_(first),
        lower_level_(first.servers),
        fraction_(first.staffing - std::floor(first.staffing)),
        turn_(1 / (turns_per_service * first.service_rate)) {
    if (duration > 0) steps_left_ = 1 + (fraction_ > 0 ? 2 * std::floor(duration / turn_) : 0);
  }

  [[nodiscard]] bool is_over() const { return steps_left_ == 0; }
  [[nodiscard]] const Segment& segment() const { return segment_; }
  [[nodiscard]] double segment_end() const {
    if (steps_left_ == 1) return 0;
    const double middle = (0.5 - std::floor(steps_left_ / 2)) * turn_;
    return middle + (is_higher() ? fraction_ : -fraction_) * turn_ / 2;
  }
  void step() {
    --steps_left_;
    segment_.servers = lower_level_ + (is_higher() ? 1 : 0);
  }

 private:
  [[nodiscard]] bool is_higher() const { return std::fmod(steps_left_, 2) == 0; }

  Segment segment_;
  int lower_level_;
  double fraction_;
  double turn_;
  double steps_left_ = 0;
};

}  // namespace queuecell
