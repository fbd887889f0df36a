#include "functions/shifts/roster_reader.hpp"

#include <algorithm>

#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/shifts/shift_headings.hpp"
#include "functions/shifts/shift_reader.hpp"
#include "search/shifts/duty.hpp"

namespace queuecell {
namespace {

constexpr double most_people = 1e9;

/// A row with only a name, and perhaps a day, is someone who is off.
bool is_off(const HeadedTable& table, std::size_t row) {
  return std::ranges::none_of(table.columns(), [&](const HeadedTable::Column& column) {
    return (holds_times(column.name) || column.name == "people") && table.has(row, column.name);
  });
}

Variant read_variant(Call& call, const ShiftCells& cells, const Timetable& timetable) {
  const TimeGrid& grid = timetable.grid;
  const ShiftKind kind = read_shift(call, cells, grid, Choices::made);
  Variant shift{.days = kind.days, .start = kind.start, .length = kind.length};
  std::ranges::transform(kind.breaks, shift.breaks.begin(), [](const BreakWindow& window) {
    return Break{window.length, window.from};
  });
  shift.day = kind.day.value_or(default_day(grid, shift));
  if (breaks_overlap(shift)) {
    refuse_number("The breaks in " + cells.place() + " overlap; move one.");
  }
  check_wrapping(call, cells, grid, shift);
  if (timetable.is_assumed_week && shift.day > grid.last_day()) {
    refuse_number(cells.about("day") + ", but one day's times serve a week; name all the days " +
                  "in the option dates.");
  }
  if (!kind.day && kind.days.named.none() && grid.end() - grid.first > one_day) {
    call.warn(cells.place() + " has no day, so it starts on day " + std::to_string(shift.day) +
              "; give it one.");
  }
  if (duties_of(grid, shift, call.budget()).empty()) {
    call.warn(cells.place() + " lies outside the plan; for a shift of the evening before, give " +
              "day 0.");
  }
  return shift;
}

/// People are 1 by default, so a count under another heading would be lost without a sign.
void warn_of_other_count(Call& call, const HeadedTable& table) {
  if (table.find("people") != nullptr) return;
  const Vocabulary counts{{"agents", "staff", "count", "headcount", "number", "persons", "fte"}};
  if (const std::optional<std::size_t> column = table.find_other(counts)) {
    call.warn("the " + table.heading_place(*column) + " is ignored, so each row is one person; " +
              "if it counts them, call it people.");
  }
}

}  // namespace

Roster read_roster(Call& call, const Timetable& timetable) {
  const HeadedTable table(call, shift_argument::roster, roster_vocabulary(),
                          HeadedTable::Others::ignored, most_rows);
  table.require({"start"});
  table.require({"end", "length"});
  check_notes(table);
  warn_of_other_count(call, table);
  Roster roster;
  for (const std::size_t row : table.rows()) {
    const ShiftCells cells(call, table, row);
    const double people = cells.number("people", Domain::amount, most_people).value_or(1);
    if (people == 0 || is_off(table, row)) continue;
    roster.push_back({read_variant(call, cells, timetable), people});
  }
  return roster;
}

}  // namespace queuecell
