#pragma once

#include <vector>

#include "common/budget.hpp"
#include "search/shifts/shift.hpp"

/// When the people of a shift are on duty.
namespace queuecell {

/// One person is on duty for `seconds` of each of `count` intervals in a row.
struct Duty {
  std::size_t first;
  std::size_t count;
  Seconds seconds;
};

/// From `first` to `last`; none if `last` is less.
struct DayRange {
  int first;
  int last;
};

/// The days on which a shift at these times would neither end before the plan nor start after it.
DayRange days_in_reach(const TimeGrid& grid, Seconds start, Seconds length);
/// The first day of a shift that names none: day 1, or 2 for the small hours of a plan that passes
/// midnight.
int default_day(const TimeGrid& grid, const Variant& shift);
/// In order. Days in a row may lie outside the plan; named days do not.
std::vector<int> days_worked(const TimeGrid& grid, const Variant& shift);

bool breaks_overlap(const Variant& shift);
/// Whether some of it lies before the plan's start or after its end.
bool passes_an_end(const TimeGrid& grid, const Variant& shift);
/// Over all its days, inside the plan or not.
double hours_on_duty(const TimeGrid& grid, const Variant& shift);

/// In order, not overlapping, and as few as can be. The breaks must not overlap.
std::vector<Duty> duties_of(const TimeGrid& grid, const Variant& shift, Budget& budget);
/// The number on duty in each interval. Part of an interval counts as a fraction.
std::vector<double> levels_of(const TimeGrid& grid, const Roster& roster, Budget& budget);

}  // namespace queuecell
