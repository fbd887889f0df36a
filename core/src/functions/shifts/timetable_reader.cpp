#include "functions/shifts/timetable_reader.hpp"

#include "cells/calls/options.hpp"
#include "cells/tables/times.hpp"
#include "cells/values/clock.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

Cell cell_at(const Call& call, InputCell at) { return call.find(*at.input).value()[at.index]; }

Message about(const Call& call, InputCell at) {
  return Message(std::string(at.input->name), at) + " has the day " + shown(cell_at(call, at));
}

/// The cells of the option `dates`, without a label before them or blanks after them.
std::vector<InputCell> read_dates(const Call& call) {
  std::vector<InputCell> cells;
  const std::optional<Grid> grid = call.find(option::dates);
  if (!grid) return cells;
  std::size_t end = grid->size();
  while (end > 1 && read((*grid)[end - 1]).kind == Reading::blank) --end;
  for (std::size_t index = 0; index < end; ++index) {
    const InputCell at{&option::dates, index};
    if (read_calendar_day((*grid)[index])) {
      cells.push_back(at);
    } else if (!cells.empty() || index + 1 == end || read((*grid)[index]).kind == Reading::number) {
      refuse_value(about(call, at) + ", which is neither a date nor a weekday; give one such as " +
                   "Mon for each day.");
    }
  }
  return cells;
}

/// Dates the grid by the headings of its days, if they are all dates or weekdays.
void take_calendar(const Call& call, std::span<const InputCell> headings, TimeGrid& grid) {
  std::vector<CalendarDay> days;
  for (const InputCell at : headings) {
    const std::optional<CalendarDay> day = read_calendar_day(cell_at(call, at));
    if (!day) return;
    days.push_back(*day);
  }
  if (days.empty()) return;
  if (!grid.first_weekday) grid.first_weekday = days.front().weekday;
  if (!grid.first_date) grid.first_date = days.front().date;
  for (int k = 0; k < std::ssize(days); ++k) {
    const bool is_other_date =
        days[k].date && grid.first_date && days[k].date != *grid.first_date + k;
    if (days[k].weekday == grid.weekday_of(k + 1) && !is_other_date) continue;
    refuse_value(about(call, headings[k]) + " as day " + std::to_string(k + 1) +
                 (k == 0 ? ", but the other dates start on another day; make them agree."
                         : ", which does not follow the day before; give every day in order, and "
                           "leave a closed day's values blank."));
  }
}

/// `times` and `dates`, before any other series has said how many days there are.
class TimetableReader {
 public:
  explicit TimetableReader(Call& call)
      : call_(call), times_(read_times(call, shift_argument::times)), dates_(read_dates(call)) {}

  /// Whether the times are those of one day, which may serve several side by side.
  [[nodiscard]] bool may_repeat() const {
    const TimeGrid& grid = times_.grid;
    return call_.has(option::days) && grid.openings == 1 && grid.opening_length() <= one_day;
  }

  [[nodiscard]] TimedDays timed_days() const {
    const TimeGrid& grid = times_.grid;
    if (times_.is_table) return {grid.openings, grid.per_opening, "times"};
    if (!may_repeat()) return {1, grid.size(), "times"};
    return {dates_.size() > 1 ? std::optional(dates_.size()) : std::nullopt, grid.size(), "dates"};
  }

  [[nodiscard]] bool across() const { return times_.across; }

  Timetable finish(const DayLayout& layout, std::span<const InputCell> headings) {
    TimeGrid grid = times_.grid;
    if (may_repeat()) grid.openings = layout.count;
    check_intervals_of_days(grid.size());
    grid.cyclic = call_.choice(option::start) == Start::cyclic;
    const auto days = static_cast<std::size_t>((grid.end() - grid.first - 1) / one_day + 1);
    if (dates_.size() > 1 && dates_.size() != days && std::ssize(dates_) != grid.last_day()) {
      refuse_value(named(option::dates) + " has " + std::to_string(dates_.size()) +
                   " days, but the plan has " + std::to_string(days) +
                   "; give them the same days, with the option days if they are side by side.");
    }
    take_calendar(call_, dates_, grid);
    take_calendar(call_, headings, grid);
    // The heading of times that serve several days tells nothing of which is the first.
    const bool heads_each_day = times_.headings.size() == layout.count;
    if (heads_each_day && (times_.is_table || !grid.first_weekday)) {
      take_calendar(call_, times_.headings, grid);
    }
    return {grid, layout};
  }

 private:
  Call& call_;
  Times times_;
  std::vector<InputCell> dates_;
};

}  // namespace

Inputs timetable_options() {
  return {&option::start, &option::days, &option::day, &option::overnight, &option::dates};
}

Timetable read_timetable(Call& call) {
  TimetableReader reader(call);
  const TimedDays timed = reader.timed_days();
  if (timed.count == 1) return reader.finish({.across = reader.across()}, {});
  Timetable timetable = reader.finish({.count = timed.count.value_or(days_in_week),
                                       .length = timed.length,
                                       .across = call.word(option::days) == DaysLie::in_rows,
                                       .overnight = call.is_on(option::overnight)},
                                      {});
  timetable.is_assumed_week = !timed.count;
  return timetable;
}

TimedSeries read_timed_series(Call& call, const Inputs& full, const Inputs& repeated) {
  TimetableReader reader(call);
  Days days(call, full, repeated, reader.timed_days());
  return {reader.finish(days.layout(), days.headings(*full.front())), std::move(days)};
}

std::string shown_interval(const TimeGrid& grid, std::size_t index) {
  const Seconds start = grid.start_of(index);
  const int day = static_cast<int>(start / one_day) + 1;
  std::string text = shown_time(start % one_day);
  if (grid.last_day() == 1) return text;
  text += " on day " + std::to_string(day);
  if (grid.first_weekday) text.append(" (").append(shown_weekday(grid.weekday_of(day))) += ")";
  return text;
}

}  // namespace queuecell
