#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cells/values/grid.hpp"
#include "search/shifts/shift.hpp"

/// Times of day, dates and weekdays, as planners write them.
namespace queuecell {

/// The length of "h", "min", "hours" and the like.
std::optional<Seconds> read_unit(std::string_view word);

/// The seconds that a cell stands for, not rounded. A plain number counts in `unit`. Text may also
/// be "08:30" (hours and minutes), "8:30 PM", "30 min" or "2026-12-21 08:30"; a date counts from
/// Calc's day 0.
std::optional<double> read_seconds(Cell cell, Seconds unit = one_day);

/// Whether a number of days is a date, from 1982 to 2173, and no count of anything.
constexpr bool is_date(double days) { return days >= 30'000 && days < 100'000; }
/// Monday is 0.
constexpr int weekday_of_date(int date) { return (date + 5) % days_in_week; }

/// An English name, or a start of one that fits no other. Monday is 0.
std::optional<int> read_weekday(std::string_view word);
/// "Mon-Fri", "Sat, Sun", "Fri to Mon", "weekdays".
std::optional<Weekdays> read_weekdays(std::string_view text);

/// A day of the calendar, as far as a cell tells.
struct CalendarDay {
  int weekday;
  std::optional<int> date{};
};

/// A date, or text that starts with a weekday, such as "Mon 21 Dec".
std::optional<CalendarDay> read_calendar_day(Cell cell);

/// "08:30", with seconds only if there are some. Hours may pass 24.
std::string shown_time(Seconds time);
std::string_view shown_weekday(int weekday);
/// "Mon-Fri" or "Sat, Sun", which `read_weekdays` reads back.
std::string shown(Weekdays days);

}  // namespace queuecell
