#include "engines/model/timeline.hpp"

#include <algorithm>
#include <cmath>

#include "common/measure.hpp"
#include "common/time_tolerance.hpp"

namespace queuecell {

namespace {

double places(double agents, const Rules& rules) {
  const double figure = snap_to_whole(agents * rules.concurrency);
  return rules.whole_places ? std::floor(figure) : figure;
}

/// A running sum of lengths that does not drift over a year of intervals (Kahan 1965).
class Clock {
 public:
  [[nodiscard]] double now() const { return now_; }
  void advance(double length) {
    const double step = length - excess_;
    const double next = now_ + step;
    excess_ = (next - now_) - step;
    now_ = next;
  }

 private:
  double now_ = 0;
  double excess_ = 0;  ///< What rounding has added.
};

}  // namespace

Timeline::Timeline(std::span<const Interval> intervals, const Rules& rules) : rules_(rules) {
  Clock clock;
  double figure_before = rules.cyclic ? places(intervals.back().staffing, rules) : 0;
  for (const Interval& interval : intervals) {
    Segment segment{.interval = first_segment_.size(),
                    .arrival_rate = interval.arrivals / interval.length,
                    .contagion_rate = rules.contagion / interval.length,
                    .service_rate = interval.service_rate,
                    .announced_leaving = interval.leaving * rules.concurrency};
    first_segment_.push_back(segments_.size());
    double figure = places(interval.staffing, rules);
    // 15 x 0.7 after 21 x 0.5 is no fall.
    if (is_same_staffing(figure, figure_before)) figure = figure_before;
    segment.staffing = figure;
    const double lower = std::floor(figure);
    std::array parts{std::pair(lower, 1 - (figure - lower)), std::pair(lower + 1, figure - lower)};
    if (figure_before > figure) std::swap(parts[0], parts[1]);
    for (const auto& [level, share] : parts) {
      if (share == 0) continue;
      segment.begin = clock.now();
      segment.length = share * interval.length;
      segment.rostered = static_cast<int>(level);
      segments_.push_back(segment);
      if (figure > 0) open_until_ = segments_.size();
      segment.announced_leaving = 0;
      clock.advance(segment.length);
    }
    figure_before = figure;
  }
  first_segment_.push_back(segments_.size());
  period_ = clock.now();
  if (!rules.cyclic) {
    segments_.push_back({.interval = intervals.size(),
                         .begin = period_,
                         .length = infinity,
                         .service_rate = segments_.back().service_rate});
  }
  // In a cycle, the second lap sees what the end of the first left.
  for (int lap = 0; lap < (rules.cyclic ? 2 : 1); ++lap) {
    for (std::size_t index = 0; index < segments_.size(); ++index) resolve(index);
  }
}

void Timeline::resolve(std::size_t index) {
  Segment& segment = segments_[index];
  if (index == 0 && !rules_.cyclic) {
    segment.servers = segment.servers_before = segment.rostered;
    return;
  }
  const Segment& before = segments_[(index > 0 ? index : segments_.size()) - 1];
  const int last_servers =
      before.clearing ? before.servers : static_cast<int>(std::ceil(before.staffing));
  if (std::isinf(segment.length)) {
    segment.staffing = std::ceil(before.staffing);
    segment.rostered = static_cast<int>(segment.staffing);
  }
  const bool for_good = !rules_.cyclic && index >= open_until_;
  segment.servers_before = never_staffed() ? 0 : before.servers;
  segment.clearing =
      segment.staffing == 0 && last_servers > 0 && !never_staffed() &&
      (rules_.closing == Closing::every || (rules_.closing == Closing::last && for_good));
  segment.servers = segment.clearing ? last_servers : segment.rostered;
  const double step = segment.servers_before - segment.servers;
  const double in_figure = is_same_staffing(segment.staffing, before.staffing)
                               ? 0
                               : snap_to_whole(before.staffing - segment.staffing);
  const double fall = std::max(before.clearing ? step : std::min(step, in_figure), 0.0);
  segment.leaving = segment.clearing ? 0
                                     : std::clamp<double>(segment.announced_leaving, fall,
                                                          segment.servers_before);
}

std::span<const Segment> Timeline::segments() const {
  return std::span(segments_).first(first_segment_.back());
}

bool Timeline::ends_unstaffed() const {
  return never_staffed() || (!rules_.cyclic && segments_.back().servers == 0);
}

TimePoint Timeline::locate(double time) const {
  if (rules_.cyclic) time = std::fmod(time, period_);
  const auto after =
      std::ranges::upper_bound(segments_, time + time_tolerance(0, time), {}, &Segment::begin);
  const Segment& segment = *(after - 1);
  return {static_cast<std::size_t>(after - 1 - segments_.begin()),
          std::clamp(segment.length - (time - segment.begin), 0.0, segment.length)};
}

Timeline::Change Timeline::restaff(std::size_t interval, int level) {
  const std::size_t was_open_until = open_until_;
  segments_[interval].staffing = segments_[interval].rostered =
      static_cast<int>(places(level, rules_));
  if (level > 0) open_until_ = std::max(open_until_, interval + 1);
  while (open_until_ > 0 && segments_[open_until_ - 1].rostered == 0) --open_until_;

  // A new last closing decides anew who stays on, in all the closed time before the interval.
  const bool closing_moved = open_until_ != was_open_until && !rules_.cyclic;
  Change change{closing_moved ? std::min({interval, open_until_, was_open_until}) : interval, 0};
  // Each segment depends on the one before, so the change ends at the first that stays the same.
  for (std::size_t step = change.first; step < segments_.size() || rules_.cyclic; ++step) {
    const std::size_t index = step % segments_.size();
    const Segment old = segments_[index];
    resolve(index);
    if (step > interval + 1 && segments_[index] == old) break;
    if (step <= interval || segments_[index] != old) change.count = step + 1 - change.first;
  }
  return change;
}

}  // namespace queuecell
