#include "functions/shifts/shift_cells.hpp"

#include <algorithm>
#include <cmath>

#include "cells/mistakes/mistakes.hpp"
#include "cells/values/clock.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/shifts/shift_headings.hpp"

namespace queuecell {
namespace {

constexpr double most_days_in_a_row = 366;
constexpr const char* give_dates =
    "; give times their dates, or name the plan's days in the option dates.";

bool is_multiple(double value, double step) { return std::abs(std::remainder(value, step)) < 1e-4; }

bool note_fits(std::string_view name, const Heading& heading) {
  const std::string& note = heading.note;
  const auto mentions = [&](const char* part) { return note.find(part) != std::string::npos; };
  if (note.empty() || name == "name" || name == "day") return true;
  if (holds_times(name)) return heading.unit || mentions(":mm") || note == "time";
  if (name == "cost") {
    constexpr std::array parts_of_the_cost{"per_h", "/h", "/_h", "hourly",
                                           "per_d", "/d", "/_d", "daily"};
    return std::ranges::none_of(parts_of_the_cost, mentions);
  }
  return !mentions("%") && (!heading.unit || (name == "days" && heading.unit == one_day));
}

}  // namespace

void check_notes(const HeadedTable& table) {
  for (const HeadedTable::Column& column : table.columns()) {
    if (note_fits(column.name, column.heading)) continue;
    refuse_value("The " + table.heading_place(column.index) + " names a unit that " +
                 std::string(column.name) + " cannot have; " +
                 (holds_times(column.name) ? "use (h), (min), or none for times such as 08:30."
                  : column.name == "cost"  ? "give the cost of one person for all the days."
                                           : "give a plain count."));
  }
}

bool ShiftCells::is_bare_number(std::string_view name) const {
  return read(table_.cell(row_, name)).kind == Reading::number && !table_.find(name)->heading.unit;
}

std::optional<Seconds> ShiftCells::time(std::string_view name) const {
  if (!has(name)) return std::nullopt;
  const Seconds unit = table_.find(name)->heading.unit.value_or(one_day);
  const std::optional<double> seconds = read_seconds(table_.cell(row_, name), unit);
  if (!seconds) refuse_value(about(name) + ", which is not a time; type one such as 08:30.");
  if (*seconds < 0) refuse_number(about(name) + ", but it cannot be negative; correct it.");
  if (*seconds >= one_day + 0.5) {
    if (is_date(*seconds / one_day)) {
      refuse_number(about(name) + ", which has a date in it; give the time alone, and the date " +
                    "under day.");
    }
    if (!is_bare_number(name)) refuse_number(about(name) + ", which is over 24 hours; correct it.");
    const bool in_minutes =
        name.size() <= break_headings[1].length.size() && name.starts_with("break");
    refuse_number(about(name) + ", which a spreadsheet counts in days; type it as in " +
                  (in_minutes ? "0:30" : "8:30") + ", or name the unit in the heading, as in \"" +
                  std::string(name) + (in_minutes ? " (min)\"." : " (h)\"."));
  }
  if (unit != one_day) check_for_time_cell(name, unit);
  return std::llround(*seconds);
}

/// 8:00 under "Length (h)" is a third, and would be read as 20 minutes.
void ShiftCells::check_for_time_cell(std::string_view name, Seconds unit) const {
  const Reading reading = read(table_.cell(row_, name));
  const double value = reading.value;
  if (call_.trusts() || reading.kind != Reading::number || value <= 0 || value >= 1) return;
  if (!is_multiple(value * one_day, 5 * one_minute)) return;
  const bool is_short =
      name == "step" || std::ranges::count(break_headings, name, &BreakHeadings::length) > 0;
  const Seconds plausible_step = (is_short ? 5 : 15) * one_minute;
  const double seconds = value * static_cast<double>(unit);
  const auto found = [&] {
    return about(name) + ", which looks like the time cell " +
           shown_time(std::llround(value * one_day)) +
           " under a heading with a unit; take the unit out of the heading";
  };
  if (seconds < 1 || !is_multiple(seconds, static_cast<double>(plausible_step))) {
    refuse_value(found() + or_trust);
  }
  if (name == "length") call_.warn(found() + " if it is one.");
}

std::optional<double> ShiftCells::number(std::string_view name, Domain domain, double most) const {
  const Cell cell = table_.cell(row_, name);
  // A dash stands for nobody, but for no limit and no special cost.
  if (name == "people" && read(cell).kind == Reading::dash) return 0;
  if (!has(name)) return std::nullopt;
  if (read(cell).kind == Reading::percentage) {
    refuse_value(about(name) + ", which is a share; type a plain number there.");
  }
  return read_number(cell, domain, most, call_.reading_rules(),
                     [&] { return table_.place(row_, name); });
}

std::optional<int> ShiftCells::day(const TimeGrid& grid) const {
  if (!has("day")) return std::nullopt;
  const Cell cell = table_.cell(row_, "day");
  if (cell.text != nullptr && as_name(cell.text) == "any") return std::nullopt;
  const std::optional<CalendarDay> named = read_calendar_day(cell);
  if (!named) return static_cast<int>(number("day", Domain::whole, most_rows).value());
  if (!named->date && read_weekdays(cell.text).value_or(Weekdays()).count() > 1) {
    refuse_value(about("day") + ", but day is only the first; put several under the heading days.");
  }
  if (named->date ? !grid.first_date : !grid.first_weekday) {
    refuse_value(about("day") + ", but the plan has no dates" + give_dates);
  }
  if (named->date) return *named->date - *grid.first_date + 1;
  if (grid.end() - grid.first > days_in_week * one_day) {
    refuse_value(about("day") + ", but the plan has several weeks; give a date or a number.");
  }
  return static_cast<int>(wrapped(named->weekday - *grid.first_weekday, days_in_week)) + 1;
}

WorkDays ShiftCells::days(const TimeGrid& grid) const {
  const Cell cell = table_.cell(row_, "days");
  if (read(cell).kind != Reading::words) {
    return {static_cast<int>(number("days", Domain::count, most_days_in_a_row).value_or(1))};
  }
  const std::optional<Weekdays> named = read_weekdays(cell.text);
  if (!named) {
    refuse_value(about("days") + ", which is unknown; give a number of days in a row, or days " +
                 R"(such as "Mon-Fri" or "Sat, Sun".)");
  }
  if (!grid.first_weekday) refuse_value(about("days") + ", but the plan has no dates" + give_dates);
  return {.named = *named};
}

}  // namespace queuecell
