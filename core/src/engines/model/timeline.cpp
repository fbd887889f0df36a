#include "engines/model/timeline.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "common/measure.hpp"
#include "common/time_tolerance.hpp"

namespace queuecell {

namespace {

double places(double agents, const Rules& rules) {
  const double figure = snap_to_whole(agents * rules.concurrency);
  return rules.whole_places ? std::floor(figure) : figure;
}

/// An interval's one or two segments, which are otherwise like `segment`.
std::vector<Segment> split(Segment segment, double length, double figure, double figure_before) {
  // 15 x 0.7 after 21 x 0.5 is no fall.
  if (is_same_staffing(figure, figure_before)) figure = figure_before;
  segment.staffing = figure;
  const double lower = std::floor(figure);
  std::array shares{std::pair(lower, 1 - (figure - lower)), std::pair(lower + 1, figure - lower)};
  if (figure_before > figure) std::swap(shares[0], shares[1]);
  std::vector<Segment> parts;
  for (const auto& [level, share] : shares) {
    if (share == 0) continue;
    segment.length = share * length;
    segment.rostered = static_cast<int>(level);
    parts.push_back(segment);
    segment.begin += segment.length;
    segment.announced_leaving = 0;
  }
  return parts;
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
    for (Segment part :
         split(segment, interval.length, places(interval.staffing, rules), figure_before)) {
      part.begin = clock.now();
      clock.advance(part.length);
      segments_.push_back(part);
    }
    lengths_.push_back(interval.length);
    figure_before = segments_.back().staffing;
    if (figure_before > 0) open_until_ = segment.interval + 1;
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
  const bool for_good = !rules_.cyclic && segment.interval >= open_until_;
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

void Timeline::split_again(std::size_t interval, double figure) {
  const auto first = segments_.begin() + static_cast<std::ptrdiff_t>(first_segment_[interval]);
  const auto count =
      static_cast<std::ptrdiff_t>(first_segment_[interval + 1] - first_segment_[interval]);
  const double figure_before = interval > 0    ? first[-1].staffing
                               : rules_.cyclic ? segments_.back().staffing
                                               : 0;
  // An interval that is a whole cycle follows itself.
  const bool is_alone = rules_.cyclic && intervals() == 1;
  const std::vector<Segment> parts =
      split(*first, lengths_[interval], figure, is_alone ? figure : figure_before);
  if (std::ssize(parts) == count) {
    std::ranges::copy(parts, first);
    return;
  }
  segments_.insert(segments_.erase(first, first + count), parts.begin(), parts.end());
  for (std::size_t& later : std::span(first_segment_).subspan(interval + 1)) {
    later += parts.size() - count;
  }
}

Timeline::Change Timeline::restaff(std::size_t interval, double level) {
  split_again(interval, places(level, rules_));
  // A fraction in the next interval may now belong at its other end.
  const std::size_t next = (interval + 1) % intervals();
  const bool splits_next =
      (next > 0 || rules_.cyclic) && first_segment_[next + 1] > first_segment_[next] + 1;
  if (splits_next) split_again(next, segments_[first_segment_[next]].staffing);

  const std::size_t was_open_until = open_until_;
  if (level > 0) open_until_ = std::max(open_until_, interval + 1);
  while (open_until_ > 0 && segments_[first_segment_[open_until_ - 1]].staffing == 0) --open_until_;
  // A new last closing decides anew who stays on, in all the closed time before the interval.
  const bool closing_moved = open_until_ != was_open_until && !rules_.cyclic;
  Change change{closing_moved ? std::min({interval, open_until_, was_open_until}) : interval, 0};

  // Each segment depends on the one before, so the change ends at the first that stays the same.
  for (std::size_t step = first_segment_[change.first]; step < segments_.size() || rules_.cyclic;
       ++step) {
    const std::size_t index = step % segments_.size();
    const Segment old = segments_[index];
    resolve(index);
    const std::size_t reached = old.interval + step / segments_.size() * intervals();
    const bool differs = reached <= interval + (splits_next ? 1 : 0) || segments_[index] != old;
    if (reached > interval + 1 && !differs) break;
    if (differs) change.count = reached + 1 - change.first;
  }
  assert(segments_[first_segment_[interval]].interval == interval);
  assert(segments_[first_segment_.back() - 1].interval + 1 == intervals());
  return change;
}

}  // namespace queuecell
