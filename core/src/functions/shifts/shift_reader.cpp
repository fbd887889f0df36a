#include "functions/shifts/shift_reader.hpp"

#include <algorithm>

#include "cells/mistakes/mistakes.hpp"
#include "cells/values/clock.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/shifts/shift_headings.hpp"
#include "search/shifts/duty.hpp"

namespace queuecell {
namespace {

constexpr Seconds longest_usual_shift = 16 * one_hour;

class ShiftReader {
 public:
  ShiftReader(Call& call, const ShiftCells& cells, const TimeGrid& grid, Choices choices)
      : call_(call), cells_(cells), grid_(grid), choices_(choices) {
    read_starts();
    read_length();
    for (std::size_t k = 0; k < most_breaks; ++k) {
      kind.breaks.at(k) = read_break(break_headings.at(k));
    }
    check_time_on_duty();
    read_days();
  }

  ShiftKind kind;

 private:
  [[noreturn]] void refuse_open(std::string_view name, const char* remedy) const {
    refuse_value(cells_.about(name) + ", but a roster leaves nothing open; " + remedy);
  }

  void read_starts() {
    const std::optional<Seconds> start = cells_.time("start");
    if (!start) {
      refuse_value(cells_.about("start") + "; give the time at which the shift starts, or if the " +
                   "row is a total or a note, leave it out of the range.");
    }
    kind.start = *start % one_day;
    const Seconds latest = cells_.time("latest_start").value_or(kind.start);
    kind.latest_start = latest >= kind.start ? latest : latest + one_day;
    if (choices_ == Choices::made && kind.latest_start > kind.start) {
      refuse_open("latest_start", "give each start a row of its own.");
    }
    // A window may pass midnight, but a long one does so only in a plan that starts with it.
    if (latest < kind.start && kind.latest_start - kind.start > one_day / 2 && !call_.trusts() &&
        !(kind.start == grid_.first && grid_.end() > kind.latest_start)) {
      refuse_value(cells_.about("latest_start") + ", which is " + shown_time(latest) +
                   " and before start, " + shown_time(kind.start) + "; correct it" + or_trust);
    }
    kind.step = cells_.time("step").value_or(grid_.interval);
    if (kind.step > 0) return;
    if (kind.latest_start > kind.start) {
      refuse_number(cells_.about("step") + ", but it must be more than 0; correct it.");
    }
    kind.step = grid_.interval;
  }

  void read_length() {
    const std::optional<Seconds> length = cells_.time("length");
    const std::optional<Seconds> end = cells_.time("end");
    if (!length && !end) {
      refuse_value("There is no length and no end in " + cells_.place() + "; give one of the two.");
    }
    if (length == 0) {
      refuse_number(cells_.about("length") + ", but it must be more than 0; correct it.");
    }
    kind.length = end ? wrapped(*end - kind.start - 1, one_day) + 1 : *length;
    if (length && length != kind.length) {
      refuse_value(cells_.about("length") + ", but from start to end is " +
                   shown_time(kind.length) + "; make them agree, or give only one.");
    }
    if (!length && kind.length > longest_usual_shift && kind.length < one_day) {
      call_.warn(cells_.about("end") + ", so the shift lasts " + shown_time(kind.length) +
                 "; for the afternoon, use the 24-hour clock.");
    }
    if (!length && kind.latest_start > kind.start) {
      call_.warn(cells_.about("end") + ", and moves with the start; give length to say so.");
    }
    if (length == one_day && cells_.is_bare_number("length") && grid_.opening_length() < one_day) {
      call_.warn(cells_.about("length") + ", which is a whole day; for an hour, type 1:00.");
    }
    if (grid_.interval == one_day && kind.length < one_day) check_part_of_daily_interval();
  }

  void check_part_of_daily_interval() const {
    const Message found = "times are a day apart, so the shift in " + cells_.place() +
                          " counts as part of a person; ";
    if (!grid_.first_date && !call_.trusts()) {
      refuse_value("The " + found + "type times such as 08:30, or head plain hours with " +
                   "\"Time (h)\"" + or_trust);
    }
    call_.warn(found + "to count people by the day, give it start 0 and length 1.");
  }

  [[nodiscard]] BreakWindow read_break(const BreakHeadings& names) const {
    const std::optional<Seconds> length = cells_.time(names.length);
    if (!length) {
      for (const std::string_view name : {names.from, names.to, names.at}) {
        if (cells_.time(name).value_or(0) == 0) continue;
        refuse_value(cells_.about(name) + ", but that break has no length; give it under " +
                     std::string(names.length) + ".");
      }
    }
    if (length.value_or(0) == 0) return {};
    check_break_length(names.length, *length);
    if (cells_.has(names.at)) return read_break_at(names, *length);
    if (cells_.has(names.from) || cells_.has(names.to)) return read_window(names, *length);
    const auto is_given = [&](const BreakHeadings& other) { return cells_.time(other.length) > 0; };
    if (choices_ == Choices::made || std::ranges::count_if(break_headings, is_given) > 1) {
      refuse_value(cells_.about(names.length) + ", but that break has no time; give " +
                   std::string(names.at) +
                   (choices_ == Choices::made ? "." : ", or " + std::string(names.from) + "."));
    }
    return middle_third(*length);
  }

  void check_break_length(std::string_view name, Seconds length) const {
    const auto found = [&] {
      return cells_.about(name) + ", which is " + shown_time(length) + " of a shift of " +
             shown_time(kind.length) + "; type half an hour as 0:30";
    };
    if (length >= kind.length) refuse_number(found() + ".");
    // 0.25 for a quarter of an hour is six hours.
    if (length % (one_day / 4) == 0 && 2 * length > kind.length && cells_.is_bare_number(name) &&
        choices_ == Choices::open && !call_.trusts()) {
      refuse_value(found() + or_trust);
    }
  }

  /// Where a shift's only break goes if the table does not say.
  [[nodiscard]] BreakWindow middle_third(Seconds length) const {
    const Seconds from = -floor_divide(-kind.length / 3, grid_.interval) * grid_.interval;
    const Seconds to = 2 * kind.length / 3 - length;
    if (from <= to) return {length, from, to};
    const Seconds middle = (kind.length - length) / 2;
    return {length, middle, middle};
  }

  [[nodiscard]] BreakWindow read_break_at(const BreakHeadings& names, Seconds length) const {
    for (const std::string_view name : {names.from, names.to}) {
      if (!cells_.has(name)) continue;
      refuse_value(cells_.about(name) + ", but that break has " + std::string(names.at) +
                   " too; give a window or a time of day, not both.");
    }
    const Seconds at = cells_.time(names.at).value();
    const Seconds after = wrapped(at - kind.start, one_day);
    const Seconds latest_delay = (kind.latest_start - kind.start) / kind.step * kind.step;
    if (after + length > kind.length || after < latest_delay) {
      const Seconds start = kind.start + (after < latest_delay ? latest_delay : 0);
      refuse_number(cells_.about(names.at) + ", but a break at " + shown_time(at) +
                    " is not inside the shift from " + shown_time(start % one_day) + " to " +
                    shown_time((start + kind.length) % one_day) + "; give a time of day that is.");
    }
    return {length, after, after, true};
  }

  [[nodiscard]] BreakWindow read_window(const BreakHeadings& names, Seconds length) const {
    const std::optional<Seconds> from = cells_.time(names.from);
    if (!from) {
      refuse_value(cells_.about(names.to) + ", but the window has no beginning; give " +
                   std::string(names.from) + ".");
    }
    const Seconds to = cells_.time(names.to).value_or(*from);
    if (to < *from) {
      refuse_number(cells_.about(names.to) + ", which is before " + std::string(names.from) +
                    "; correct it.");
    }
    if (to + length > kind.length) {
      refuse_number(cells_.about(to > *from ? names.to : names.from) + ", but a break " +
                    shown_time(to) + " after the start would end after a shift of " +
                    shown_time(kind.length) + "; count from the shift's start, or give a time of " +
                    "day under " + std::string(names.at) + ".");
    }
    if (choices_ == Choices::made && to > *from) refuse_open(names.to, "give the break one time.");
    return {length, *from, to};
  }

  void check_time_on_duty() const {
    Seconds off_duty = 0;
    for (const BreakWindow& window : kind.breaks) off_duty += window.length;
    if (off_duty < kind.length) return;
    refuse_number("The breaks in " + cells_.place() + " take up the whole shift; shorten them.");
  }

  void read_days() {
    kind.days = cells_.days(grid_);
    kind.day = cells_.day(grid_);
    const int cycle = grid_.days_in_cycle();
    if (cycle > 0 && kind.days.in_a_row > cycle) {
      refuse_number(cells_.about("days") + ", but the plan repeats after " + std::to_string(cycle) +
                    "; give it all its days, or give the shift fewer.");
    }
    // A roster may run on past a plan that shows only its first days.
    if (kind.day > grid_.last_day() && (choices_ == Choices::open || grid_.cyclic)) {
      refuse_number(cells_.about("day") + ", but the plan ends on day " +
                    std::to_string(grid_.last_day()) + "; correct it.");
    }
  }

  Call& call_;
  const ShiftCells& cells_;
  const TimeGrid& grid_;
  Choices choices_;
};

}  // namespace

ShiftKind read_shift(Call& call, const ShiftCells& cells, const TimeGrid& grid, Choices choices) {
  constexpr double cost_of_row = 5000;
  call.budget().spend(cost_of_row);
  return ShiftReader(call, cells, grid, choices).kind;
}

void check_wrapping(Call& call, const ShiftCells& cells, const TimeGrid& grid,
                    const Variant& shift) {
  if (!grid.cyclic || grid.days_in_cycle() > 0 || call.trusts() || !passes_an_end(grid, shift)) {
    return;
  }
  refuse_value("start is cyclic, so the shift at " + shown_time(shift.start) + " in " +
               cells.place() + " would wrap from " + shown_time(grid.end() % one_day) + " to " +
               shown_time(grid.first) + "; give times whole days, or drop start" + or_trust);
}

}  // namespace queuecell
