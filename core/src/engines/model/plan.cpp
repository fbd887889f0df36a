#include "engines/model/plan.hpp"

#include <algorithm>
#include <cmath>

namespace queuecell {

Plan Plan::on_day(double factor) const {
  Plan day = *this;
  for (Interval& interval : day.intervals) interval.arrivals *= factor;
  day.is_one_of_many = is_uncertain();
  day.forecast_error = 0;
  return day;
}

double Plan::duration() const {
  double sum = 0;
  for (const Interval& interval : intervals) sum += interval.length;
  return sum;
}

double Plan::arrivals() const {
  double sum = 0;
  for (const Interval& interval : intervals) sum += interval.arrivals;
  return sum;
}

double Plan::highest_load() const {
  return std::ranges::max(intervals, {}, &Interval::load).load();
}

std::vector<Interval> make_intervals(const IntervalColumns& columns) {
  std::vector<Interval> intervals;
  for (std::size_t k = 0; k < columns.lengths.size(); ++k) {
    intervals.push_back({.length = columns.lengths[k],
                         .arrivals = columns.arrivals[k],
                         .service_rate = 1 / columns.service_times[k],
                         .staffing = columns.rostered[k] * (1 - columns.shrinkage[k])});
  }
  return intervals;
}

bool is_same_staffing(double a, double b) { return std::abs(a - b) <= 1e-12 * b; }

double snap_to_whole(double servers) {
  const double whole = std::round(servers);
  return is_same_staffing(servers, whole) ? whole : servers;
}

}  // namespace queuecell
