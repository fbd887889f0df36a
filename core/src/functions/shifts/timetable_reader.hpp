#pragma once

#include "cells/tables/days.hpp"
#include "search/shifts/time_grid.hpp"

namespace queuecell {

namespace shift_argument {

inline constexpr Input times{
    "times", QC_FORM_RANGE, Domain::none,
    "The start of each interval, evenly spaced: times of day, dates, or both."};

}  // namespace shift_argument

/// The options that reading a timetable honours.
Inputs timetable_options();

/// The intervals of a roster's plan: when they are, and how the sheet lays them out.
struct Timetable {
  TimeGrid grid;
  DayLayout layout;
  bool is_assumed_week = false;  ///< The days are side by side, and nothing says how many.
};

/// A timetable, and the series that go with it, which have a value for each of its intervals.
struct TimedSeries {
  Timetable timetable;
  Days days;
};

/// For a function whose only series is `times`.
Timetable read_timetable(Call& call);
/// `full` and `repeated` are as for `Days`.
TimedSeries read_timed_series(Call& call, const Inputs& full, const Inputs& repeated = {});

/// "08:30", or in a plan of several days "08:30 on day 2 (Tue)".
std::string shown_interval(const TimeGrid& grid, std::size_t index);

}  // namespace queuecell
