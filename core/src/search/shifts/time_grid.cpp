#include "search/shifts/time_grid.hpp"

#include <algorithm>

namespace queuecell {

Seconds TimeGrid::start_of(std::size_t index) const {
  return first + static_cast<Seconds>(index / per_opening) * between_openings() +
         static_cast<Seconds>(index % per_opening) * interval;
}

int TimeGrid::days_in_cycle() const {
  const Seconds cycle = static_cast<Seconds>(openings) * between_openings();
  return cyclic && cycle % one_day == 0 ? static_cast<int>(cycle / one_day) : 0;
}

int TimeGrid::weekday_of(int day) const {
  return static_cast<int>(wrapped(first_weekday.value() + day - 1, days_in_week));
}

Seconds TimeGrid::open_time_by(Seconds time) const {
  const Seconds since_first = (cyclic ? time : std::clamp(time, first, end())) - first;
  return floor_divide(since_first, between_openings()) * opening_length() +
         std::min(wrapped(since_first, between_openings()), opening_length());
}

}  // namespace queuecell
