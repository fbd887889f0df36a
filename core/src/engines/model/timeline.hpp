#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engines/model/plan.hpp"

namespace queuecell {

/// A time over which nothing changes.
struct Segment {
  std::size_t interval = 0;
  double begin = 0;
  double length = 0;
  double arrival_rate = 0;
  double contagion_rate = 0;
  double service_rate = 0;
  double staffing = 0;  ///< The interval's figure, which may have a fraction.
  int rostered = 0;     ///< The whole number that stands for it here.
  double announced_leaving = 0;

  // Worked out from the segments before.
  int servers = 0;  ///< Those rostered, or those who stay on.
  int servers_before = 0;
  /// How many go off duty under the policy; a fraction is the chance of one more. The rest of a
  /// fall from `servers_before` is a fraction's step, and as under preempt: nobody works on after
  /// it.
  double leaving = 0;
  bool clearing = false;  ///< Closed: the last servers clear the queue, and nobody gets in.

  bool operator==(const Segment&) const = default;
};

/// A time, by the segment that it lies in.
struct TimePoint {
  std::size_t segment = 0;
  double left = 0;  ///< Until the segment ends.
};

/// Intervals as segments with whole numbers of servers. Unless the plan is cyclic, an endless
/// segment without arrivals follows the last interval, with its staffing rounded up.
class Timeline {
 public:
  Timeline(std::span<const Interval> intervals, const Rules& rules);

  [[nodiscard]] const Rules& rules() const { return rules_; }
  [[nodiscard]] const Segment& operator[](std::size_t index) const { return segments_[index]; }
  /// Without the endless one.
  [[nodiscard]] std::span<const Segment> segments() const;
  [[nodiscard]] std::size_t intervals() const { return first_segment_.size() - 1; }
  [[nodiscard]] std::size_t first_segment(std::size_t interval) const {
    return first_segment_[interval];
  }
  [[nodiscard]] std::size_t next(std::size_t segment) const {
    return segment + 1 < segments_.size() ? segment + 1 : 0;
  }
  [[nodiscard]] bool has_fractions() const { return first_segment_.back() > intervals(); }
  [[nodiscard]] double period() const { return period_; }
  [[nodiscard]] bool never_staffed() const { return open_until_ == 0; }
  /// Whether some customers may wait for ever.
  [[nodiscard]] bool ends_unstaffed() const;
  /// A rate of the same order as the service rates.
  [[nodiscard]] double rate_scale() const { return segments_.front().service_rate; }

  /// A time within rounding of a segment's start belongs to that segment.
  [[nodiscard]] TimePoint locate(double time) const;

  /// Intervals `first` to `first + count`, counted round the cycle.
  struct Change {
    std::size_t first;
    std::size_t count;
  };
  /// Changes one level, and returns the intervals that differ. A fraction that comes or goes shifts
  /// the indices of later segments.
  Change restaff(std::size_t interval, double level);

 private:
  void resolve(std::size_t index);
  void split_again(std::size_t interval, double figure);

  Rules rules_;
  std::vector<Segment> segments_;
  std::vector<std::size_t> first_segment_;
  std::vector<double> lengths_;  ///< Of each interval.
  double period_ = 0;
  std::size_t open_until_ = 0;  ///< One past the last interval with any staffing.
};

}  // namespace queuecell
