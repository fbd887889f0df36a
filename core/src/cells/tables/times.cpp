#include "cells/tables/times.hpp"

#include <algorithm>
#include <cmath>

#include "cells/calls/options.hpp"
#include "cells/mistakes/mistakes.hpp"
#include "cells/tables/heading.hpp"
#include "cells/values/clock.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

/// Without a date, times may count on through a year of days.
constexpr double most_undated_days = 366;
constexpr double cost_of_time = 300;

/// One row or column of times.
class TimeStrip {
 public:
  TimeStrip(const Grid& grid, const Input& input, Strip strip)
      : grid_(grid), input_(input), strip_(std::move(strip)) {
    const auto is_time = [&](std::size_t k) {
      const Reading::Kind kind = read(cell(k)).kind;
      return kind != Reading::blank && (kind != Reading::words || read_seconds(cell(k)));
    };
    std::size_t end = strip_.extent;
    while (end > 0 && read(cell(end - 1)).kind == Reading::blank) --end;
    std::size_t first = 0;
    for (; first < end && !is_time(first); ++first) {
      if (read(cell(first)).kind != Reading::blank) heading_ = strip_.index(first);
    }
    // A date over times of day is their heading.
    if (first + 1 < end && read_calendar_day(cell(first)) &&
        !is_date(read_seconds(cell(first + 1)).value_or(0) / one_day)) {
      heading_ = strip_.index(first++);
    }
    strip_.heading = first;
    strip_.filled = end - first;
  }

  [[nodiscard]] std::size_t size() const { return strip_.filled; }
  [[nodiscard]] std::optional<InputCell> heading() const {
    return heading_ ? std::optional(InputCell{&input_, *heading_}) : std::nullopt;
  }
  void call_it(std::string label) { strip_.label = std::move(label); }
  [[nodiscard]] Message place(std::size_t k) const {
    return {std::string(input_.name) + strip_.label + " at position " + std::to_string(k + 1),
            InputCell{&input_, strip_.index(k)}};
  }
  [[nodiscard]] Message about(std::size_t k) const { return place(k) + " is " + shown(cell(k)); }

  /// From Calc's day 0. A time of day that is less than the one before it is on the next day.
  [[nodiscard]] std::vector<Seconds> values() const {
    const Seconds unit = read_unit_of_numbers();
    std::vector<Seconds> times;
    for (std::size_t k = 0; k < size(); ++k) {
      const std::optional<double> seconds = read_seconds(cell(k), unit);
      if (!seconds) {
        refuse_value(about(k) + ", which is not a time; type one such as 08:30, and leave any " +
                     "total out of the range.");
      }
      const double days = *seconds / one_day;
      if (days < 0 || (days > most_undated_days && !is_date(days))) {
        refuse_number(about(k) + ", which is neither a time of day nor a date; type one such as " +
                      "08:30.");
      }
      Seconds time = std::llround(*seconds);
      if (k > 0 && time <= one_day && time < times.back()) {
        time = times.back() + wrapped(time - times.back(), one_day);
      }
      times.push_back(time);
    }
    return times;
  }

 private:
  [[nodiscard]] Cell cell(std::size_t k) const { return grid_[strip_.index(k)]; }

  /// A heading such as "Hour" stands over time cells and dates as often as over numbers of hours.
  [[nodiscard]] Seconds read_unit_of_numbers() const {
    if (!heading_ || grid_[*heading_].text == nullptr) return one_day;
    const Heading heading = read_heading(grid_[*heading_].text);
    const std::optional<Seconds> unit = heading.unit ? heading.unit : read_unit(heading.name);
    double largest = 0;
    for (std::size_t k = 0; k < size(); ++k) {
      if (read(cell(k)).kind == Reading::number) largest = std::max(largest, read(cell(k)).value);
    }
    return unit && largest >= 2 && !is_date(largest) ? *unit : one_day;
  }

  Grid grid_;
  const Input& input_;
  Strip strip_;
  std::optional<std::size_t> heading_;
};

std::string shown_moment(Seconds time, Seconds first) {
  const Seconds day = floor_divide(time, one_day) - first / one_day;
  return shown_time(time % one_day) + (day != 0 ? " on day " + std::to_string(day + 1) : "");
}

void check_interval(Call& call, const TimeStrip& strip, Seconds first, Seconds interval) {
  // Times of day that fall would otherwise be read as intervals of nearly a day.
  if (interval <= 0 || (interval > one_day / 2 && interval < one_day)) {
    refuse_value(strip.about(1) + ", which does not follow the one before it; give the starts of " +
                 "the intervals, in order.");
  }
  const char* const remedy = "; type times such as 08:30, or head plain hours with \"Time (h)\"";
  if (interval > one_day) {
    refuse_value(strip.about(1) + ", which is more than a day after the one before it" + remedy +
                 ".");
  }
  const int first_day = static_cast<int>(first / one_day);
  if (first_day > 1 && !is_date(first_day) && !call.trusts()) {
    refuse_value(strip.about(0) + ", which counts in days" + remedy + or_trust);
  }
}

TimeGrid read_grid(Call& call, const TimeStrip& strip) {
  if (strip.size() < 2) {
    refuse_value(strip.place(0) + " is the only time, so the intervals have no length; give at " +
                 "least two." + collapse_hint);
  }
  const std::vector<Seconds> times = strip.values();
  TimeGrid grid{.first = times[0] % one_day, .interval = times[1] - times[0], .per_opening = 2};
  check_interval(call, strip, times[0], grid.interval);
  const Seconds midnight = times[0] - grid.first;
  if (const auto date = static_cast<int>(midnight / one_day); is_date(date)) {
    grid.first_date = date;
    grid.first_weekday = weekday_of_date(date);
  }
  std::size_t& length = grid.per_opening;
  while (length < times.size() && times[length] - times[length - 1] == grid.interval) ++length;
  if (length < times.size() && times[length] - times[0] == one_day &&
      grid.opening_length() < one_day) {
    grid.openings = (times.size() + length - 1) / length;
  }
  for (std::size_t k = length; k < times.size(); ++k) {
    if (times[k] == midnight + grid.start_of(k)) continue;
    refuse_value(strip.place(k) + " is " + shown_moment(times[k], times[0]) + ", but " +
                 shown_moment(midnight + grid.start_of(k), times[0]) +
                 " comes next; space the times evenly.");
  }
  if (grid.size() != times.size()) {
    refuse_value(strip.place(times.size() - 1) + " ends the last day early; give every day the " +
                 "same times.");
  }
  return grid;
}

/// Leaves out those without times at either end, which are labels or blank.
std::vector<TimeStrip> read_strips(Call& call, const Input& input) {
  const Grid grid = call.find(input).value();
  std::vector<TimeStrip> strips;
  if (grid.rows() == 1 || grid.columns() == 1) {
    strips.emplace_back(grid, input, Strip{.extent = grid.size()});
  } else if (call.word(option::days) == DaysLie::in_columns) {
    for (std::size_t k = 0; k < grid.columns(); ++k) {
      strips.emplace_back(grid, input,
                          Strip{.start = k, .stride = grid.columns(), .extent = grid.rows()});
    }
  } else if (call.has(option::days)) {
    for (std::size_t k = 0; k < grid.rows(); ++k) {
      const TimeStrip row(grid, input, {.start = k * grid.columns(), .extent = grid.columns()});
      if (row.size() > 0 || (!strips.empty() && strips.back().size() > 0)) strips.push_back(row);
    }
  } else {
    refuse_value(named(input) + " is a range of " + std::to_string(grid.rows()) + " by " +
                 std::to_string(grid.columns()) + " cells; give it one row or one column, with " +
                 "any date and time added together, or set the option days to columns or rows.");
  }
  while (!strips.empty() && strips.back().size() == 0) strips.pop_back();
  const auto first = std::ranges::find_if(strips, &TimeStrip::size);
  return {first, strips.end()};
}

/// Every day of a table has the times of the first, and the date after that of the day before.
void join_days(Call& call, std::span<const TimeStrip> days, TimeGrid& grid) {
  if (grid.openings > 1 || grid.opening_length() > one_day) {
    refuse_value(days[0].place(days[0].size() - 1) + " ends more than a day after that day " +
                 "starts; see that the option days says how the days lie.");
  }
  for (std::size_t day = 1; day < days.size(); ++day) {
    const TimeGrid other =
        days[day].size() == grid.per_opening ? read_grid(call, days[day]) : TimeGrid{};
    const bool follows =
        !grid.first_date || other.first_date == *grid.first_date + static_cast<int>(day);
    if (other.size() == grid.size() && other.first == grid.first &&
        other.interval == grid.interval && follows) {
      continue;
    }
    refuse_value(days[day].place(0) + " does not start the same times as day 1 has, a day after " +
                 "the day before; give every day the same times, and leave out no date.");
  }
  grid.openings = days.size();
}

}  // namespace

Times read_times(Call& call, const Input& input) {
  std::vector<TimeStrip> strips = read_strips(call, input);
  if (strips.empty()) {
    refuse_value(named(input) + " has no times; point it at the starts of the intervals, such as " +
                 "08:30, or at their dates.");
  }
  const Grid cells = call.find(input).value();
  Times times{.grid = {},
              .is_table = strips.size() > 1,
              .across = cells.rows() == 1 ||
                        (cells.columns() > 1 && call.word(option::days) == DaysLie::in_rows),
              .headings = {}};
  if (strips.size() * strips.front().size() > most_rows) {
    refuse_number(named(input) + " is over the limit of " + std::to_string(most_rows) +
                  " intervals; use a shorter range.");
  }
  call.budget().spend(cost_of_time * static_cast<double>(strips.size() * strips.front().size()));
  for (std::size_t day = 0; day < strips.size(); ++day) {
    if (times.is_table) strips[day].call_it(" of day " + std::to_string(day + 1));
    const std::optional<InputCell> heading = strips[day].heading();
    if (!heading) continue;
    times.headings.push_back(*heading);
    const Cell text = cells[heading->index];
    const std::string name = text.text != nullptr ? as_name(text.text) : "";
    if (name.find_first_of("0123456789") == 0 && name.find(':') <= 2) {
      refuse_value(Message(std::string(input.name), heading) + " starts with " + shown(text) +
                   ", which is not a time; type one such as 08:30.");
    }
  }
  times.grid = read_grid(call, strips.front());
  if (times.is_table) join_days(call, strips, times.grid);
  return times;
}

}  // namespace queuecell
