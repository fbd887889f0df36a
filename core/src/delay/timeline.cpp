#include "delay/timeline.hpp"

#include <algorithm>
#include <cmath>

#include "common/measure.hpp"

namespace queuecell {

double snap_to_whole(double servers) {
  const double whole = std::round(servers);
  return std::abs(servers - whole) <= 1e-12 * whole ? whole : servers;
}

Timeline::Timeline(std::span<const Interval> intervals, const Rules& rules) : rules_(rules) {
  long double clock = 0;
  double figure_before = rules.cyclic ? intervals.back().staffing : 0;
  for (const Interval& interval : intervals) {
    Stretch stretch{.interval = first_stretch_.size(),
                    .arrival_rate = interval.arrivals / interval.length,
                    .contagion_rate = rules.contagion / interval.length,
                    .service_rate = interval.service_rate,
                    .announced_leaving = interval.leaving};
    first_stretch_.push_back(stretches_.size());
    const double figure = snap_to_whole(interval.staffing);
    const double lower = std::floor(figure);
    std::array parts{std::pair(lower, 1 - (figure - lower)), std::pair(lower + 1, figure - lower)};
    if (figure_before > interval.staffing) std::swap(parts[0], parts[1]);
    for (const auto& [level, share] : parts) {
      if (share == 0) continue;
      stretch.begin = static_cast<double>(clock);
      stretch.length = share * interval.length;
      stretch.rostered = static_cast<int>(level);
      stretches_.push_back(stretch);
      if (level > 0) open_until_ = stretches_.size();
      stretch.announced_leaving = 0;
      clock += stretch.length;
    }
    figure_before = interval.staffing;
  }
  first_stretch_.push_back(stretches_.size());
  period_ = static_cast<double>(clock);
  if (!rules.cyclic) {
    stretches_.push_back({.interval = intervals.size(),
                          .begin = period_,
                          .length = infinity,
                          .service_rate = stretches_.back().service_rate});
  }
  // In a cycle, the second lap sees what the end of the first left.
  for (int lap = 0; lap < (rules.cyclic ? 2 : 1); ++lap) {
    for (std::size_t index = 0; index < stretches_.size(); ++index) resolve(index);
  }
}

void Timeline::resolve(std::size_t index) {
  Stretch& stretch = stretches_[index];
  if (index == 0 && !rules_.cyclic) {
    stretch.servers = stretch.servers_before = stretch.rostered;
    return;
  }
  const Stretch& before = stretches_[(index > 0 ? index : stretches_.size()) - 1];
  if (std::isinf(stretch.length)) stretch.rostered = before.rostered;
  const bool for_good = !rules_.cyclic && index >= open_until_;
  stretch.servers_before = never_staffed() ? 0 : before.servers;
  stretch.clearing =
      stretch.rostered == 0 && stretch.servers_before > 0 &&
      (rules_.closing == Closing::every || (rules_.closing == Closing::last && for_good));
  stretch.servers = stretch.clearing ? stretch.servers_before : stretch.rostered;
  const double fall = std::max(stretch.servers_before - stretch.servers, 0);
  stretch.leaving = stretch.clearing ? 0
                                     : std::clamp<double>(stretch.announced_leaving, fall,
                                                          stretch.servers_before);
}

std::span<const Stretch> Timeline::stretches() const {
  return std::span(stretches_).first(first_stretch_.back());
}

bool Timeline::ends_unstaffed() const {
  return never_staffed() || (!rules_.cyclic && stretches_.back().servers == 0);
}

Moment Timeline::moment(double time) const {
  if (rules_.cyclic) time = std::fmod(time, period_);
  const auto after = std::ranges::upper_bound(stretches_, time * (1 + 1e-14), {}, &Stretch::begin);
  const Stretch& stretch = *(after - 1);
  return {static_cast<std::size_t>(after - 1 - stretches_.begin()),
          std::clamp(stretch.length - (time - stretch.begin), 0.0, stretch.length)};
}

Timeline::Change Timeline::restaff(std::size_t interval, int level) {
  const bool opens_or_closes = (level > 0) != (stretches_[interval].rostered > 0);
  stretches_[interval].rostered = level;
  open_until_ = std::max(open_until_, interval + 1);
  while (open_until_ > 0 && stretches_[open_until_ - 1].rostered == 0) --open_until_;

  // Who stays on through a closure depends on the levels on both sides of it.
  Change change{interval, 1};
  while (opens_or_closes && change.first > 0 && stretches_[change.first - 1].rostered == 0) {
    change = {change.first - 1, change.count + 1};
  }
  for (std::size_t index = interval;
       next(index) != interval && (next(index) > 0 || rules_.cyclic);) {
    index = next(index);
    ++change.count;
    if (stretches_[index].rostered > 0) break;
  }
  // In a cycle, the last stretch changed may be the one before the first.
  for (int lap = 0; lap < (rules_.cyclic ? 2 : 1); ++lap) {
    for (std::size_t step = 0; step < change.count; ++step) {
      resolve((change.first + step) % stretches_.size());
    }
  }
  return change;
}

}  // namespace queuecell
