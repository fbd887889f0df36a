#include "cells/tables/table.hpp"

#include <algorithm>

#include "cells/mistakes/mistakes.hpp"
#include "cells/values/clock.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

bool is_blank(const Strip& strip) { return strip.heading + strip.filled == 0; }

/// Whether a strip names the intervals, as "morning" or "08:30" do. A closed day may have text too,
/// but not down to the middle of `longest`, the day with the most numbers.
bool is_labels(const Grid& grid, const Input& input, const Strip& strip, const Strip& longest) {
  if (strip.filled == 0) {
    return strip.heading > longest.heading + std::max<std::size_t>(longest.filled / 2, 1);
  }
  const bool takes_durations = input.domain == Domain::duration || input.domain == Domain::length;
  return !takes_durations && read(grid[strip.index(strip.filled - 1)]).kind == Reading::duration;
}

/// Skips as many cells of a day as `with_text` does, which must not hide a number.
void give_heading(Call& call, const Input& input, Strip& day, const Strip& with_text) {
  const Grid grid = call.find(input).value();
  const std::size_t skipped = with_text.heading - day.heading;
  for (std::size_t position = 0; position < skipped; ++position) {
    if (read(grid[day.index(position)]).kind == Reading::blank) continue;
    refuse_value(
        named_at_heading(input, with_text) + " has the text " +
        shown(grid[with_text.heading_index()]) +
        " where other days have numbers; type a number there, or give every day a heading.");
  }
  if (skipped > 0) warn_of_heading(call, input, with_text);
  day.heading += skipped;
  day.extent -= skipped;
  day.filled -= std::min(skipped, day.filled);
}

}  // namespace

std::vector<Strip> read_days_of_table(Call& call, const Input& input, DaysLie lie) {
  const Grid grid = call.find(input).value();
  const bool in_columns = lie == DaysLie::in_columns;
  const auto strip_at = [&](std::size_t at) {
    return in_columns ? read_strip(grid, input, at, grid.columns(), grid.rows())
                      : read_strip(grid, input, at * grid.columns(), 1, grid.columns());
  };
  std::size_t end = in_columns ? grid.columns() : grid.rows();
  while (end > 1 && is_blank(strip_at(end - 1))) --end;
  std::vector<Strip> days;
  for (std::size_t at = 0; at < end; ++at) days.push_back(strip_at(at));

  const Strip longest = std::ranges::max(days, {}, &Strip::filled);
  const auto labels = [&](const Strip& strip) { return is_labels(grid, input, strip, longest); };
  const auto first_day = std::ranges::find_if(
      days, [&](const Strip& strip) { return !is_blank(strip) && !labels(strip); });
  // Without labels before it, a blank strip is a closed first day, and no spacer.
  if (std::any_of(days.begin(), first_day, labels)) days.erase(days.begin(), first_day);
  if (std::ranges::all_of(days, [](const Strip& day) { return day.filled == 0; })) {
    refuse_value(std::string(input.name) +
                 " is a table without numbers; point it at the days, and see that the option days "
                 "says how they lie.");
  }
  for (std::size_t day = 0; day < days.size(); ++day) {
    days[day].label = " of day " + std::to_string(day + 1);
    check_day_heading(call, input, days[day]);
  }
  const Strip with_text = std::ranges::max(days, {}, &Strip::heading);
  for (Strip& day : days) give_heading(call, input, day, with_text);
  return days;
}

void skip_dates(const Grid& grid, std::vector<Strip>& days) {
  constexpr int longest_gap = 4;  // Over a long weekend.
  std::optional<int> before;
  for (const Strip& day : days) {
    const auto heading = day.filled > 0 ? read_calendar_day(grid[day.index(0)]) : std::nullopt;
    if (!heading || !heading->date) return;
    if (before && (*heading->date <= *before || *heading->date > *before + longest_gap)) return;
    before = heading->date;
  }
  for (Strip& day : days) {
    ++day.heading;
    --day.extent;
    --day.filled;
  }
}

}  // namespace queuecell
