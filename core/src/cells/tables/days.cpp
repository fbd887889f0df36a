#include "cells/tables/days.hpp"

#include <algorithm>
#include <deque>

#include "cells/calls/evaluate.hpp"
#include "cells/calls/options.hpp"
#include "cells/mistakes/mistakes.hpp"
#include "cells/tables/table.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {

Days::Days(Call& call, const Inputs& full, const Inputs& repeated) : call_(call) {
  const std::optional<DaysLie> lie = call.word(option::days);
  if (lie) read_tables(full + repeated, *lie);
  const double day = call.number(option::day, 1);
  if (call.has(option::day) && !lie) {
    refuse_value(named(option::day) + " is " + shown(day) +
                 ", but the series are not days side by side; add the option days, or drop day.");
  }
  // Overnight, `day` only chooses among figures that are cached without it.
  const bool solves_one_day = call.has(option::day) && !call.is_on(option::overnight);
  if (solves_one_day) first_day_ = chosen_index(call, option::day, days_);
  if (strips_.empty()) {
    layout_ = {.across = Series(call, *full.front()).across(),
               .overnight = lie && call.is_on(option::overnight)};
    return;
  }
  for (const Input* input : full) read_other_series(*input, false, *lie);
  for (const Input* input : repeated) read_other_series(*input, true, *lie);
  overnight_ = call.is_on(option::overnight);
  length_ = read_length(full);
  layout_ = {.count = days_,
             .length = length_,
             .across = lie == DaysLie::in_rows,
             .overnight = overnight_};
  check_table(*full.front());
  if (solves_one_day) layout_.count = 1;
}

Days::Days(Call& call, const Inputs& full, const Inputs& repeated, const TimedDays& timed)
    : call_(call), length_(timed.length) {
  std::optional<DaysLie> lie = call.word(option::days);
  if (lie) read_tables(full + repeated, *lie);
  for (auto& [input, days] : strips_) skip_dates(call.find(*input).value(), days);
  if (strips_.empty()) days_ = timed.count.value_or(1);
  if (days_ != timed.count.value_or(days_)) {
    refuse_value("The tables have " + std::to_string(days_) + " days side by side, but " +
                 std::string(timed.counted_in) + " has " + std::to_string(*timed.count) +
                 "; give them the same days.");
  }
  if (strips_.empty() && days_ == 1) lie.reset();
  for (const Input* input : full + repeated) {
    const bool may_repeat = std::ranges::count(full, input) == 0;
    read_other_series(*input, may_repeat, lie);
    require_length(*input, may_repeat);
  }
  if (!lie) {
    layout_.across = Series(call, *full.front()).across();
    return;
  }
  overnight_ = call.is_on(option::overnight);
  layout_ = {days_, length_, lie == DaysLie::in_rows, overnight_};
  check_table(*full.front());
}

void Days::require_length(const Input& input, bool may_repeat) const {
  const auto days = strips_.find(&input);
  if (days == strips_.end()) return;
  for (const Strip& day : days->second) {
    if ((day.filled <= length_ && day.extent >= length_) || (may_repeat && day.extent == 1)) {
      continue;
    }
    const bool is_long = day.filled > length_;
    refuse_value(Message(std::string(input.name) + day.label,
                         InputCell{&input, is_long ? day.index(length_) : day.start}) +
                 " has " + std::to_string(is_long ? day.filled : day.extent) +
                 (day.extent == 1 ? " value" : " values") + ", but times has " +
                 std::to_string(length_) + "; give them the same length" +
                 (is_long ? ", without a total." : ".") + (day.extent == 1 ? collapse_hint : ""));
  }
}

void check_intervals_of_days(std::size_t count) {
  if (count <= most_rows) return;
  refuse_number("The days have " + std::to_string(count) +
                " intervals, which is over the limit of " + std::to_string(most_rows) +
                "; use fewer days.");
}

void Days::check_table(const Input& first) const {
  check_intervals_of_days(days_ * length_);
  check_days(call_, Series(call_, first, strips_.at(&first), length_));
}

void Days::read_tables(const Inputs& inputs, DaysLie lie) {
  const Input* first = nullptr;
  for (const Input* input : inputs) {
    const std::optional<Grid> grid = call_.find(*input);
    if (!grid || grid->rows() == 1 || grid->columns() == 1) continue;
    const std::size_t days = (strips_[input] = read_days_of_table(call_, *input, lie)).size();
    if (first == nullptr) {
      first = input;
      days_ = days;
    } else if (days != days_) {
      refuse_value(std::string(input->name) + " has " + std::to_string(days) + " days, but " +
                   std::string(first->name) + " has " + std::to_string(days_) +
                   "; give the tables the same days.");
    }
  }
}

/// A single row or column is one day's series, unless it runs across the days with a value for
/// each.
void Days::read_other_series(const Input& input, bool may_repeat, std::optional<DaysLie> lie) {
  const std::optional<Grid> grid = call_.find(input);
  if (!grid || strips_.contains(&input) || (Series(call_, input).single() && may_repeat)) return;
  Strip strip = read_strip(*grid, input, 0, 1, grid->size());
  std::vector<Strip>& days = strips_[&input] = std::vector(days_, strip);
  if (!lie) return;
  const bool runs_across = (grid->rows() == 1) == (lie == DaysLie::in_columns);
  if (strip.filled == days_ + 1 && read((*grid)[strip.index(0)]).kind == Reading::blank) {
    ++strip.heading;  // It stands over the table's labels.
    --strip.filled;
  }
  if (!may_repeat || !runs_across || strip.filled > days_ || strip.extent < days_) return;
  for (std::size_t day = 0; day < days_; ++day) {
    days[day] = {.start = strip.index(day), .label = " of day " + std::to_string(day + 1)};
  }
}

std::size_t Days::read_length(const Inputs& full) const {
  std::deque<Series> all;
  std::vector<const Series*> whole;
  std::vector<const Series*> others;
  // In the order of the call's inputs, and not of their addresses, so that messages never vary.
  for (const Input* input : call_.function().arguments + call_.function().options) {
    const auto days = strips_.find(input);
    if (days == strips_.end()) continue;
    const Strip longest = std::ranges::max(days->second, {}, &Strip::filled);
    (std::ranges::count(full, input) > 0 ? whole : others)
        .push_back(&all.emplace_back(call_, *input, longest));
  }
  return shared_length(whole, others);
}

SeriesSource Days::series_of(std::size_t plan) const {
  return [this, plan](const Input& input) {
    const auto days = strips_.find(&input);
    if (days == strips_.end()) return Series(call_, input);
    return Series(call_, input,
                  overnight_ ? days->second : std::vector{days->second[first_day_ + plan]},
                  length_);
  };
}

Series Days::joined(const Input& input) const {
  const auto days = strips_.find(&input);
  if (days == strips_.end() || plans() == 1) return series_of(0)(input);
  return {call_, input, days->second, length_};
}

std::vector<InputCell> Days::headings(const Input& input) const {
  std::vector<InputCell> cells;
  const Grid grid = call_.find(input).value();
  if (grid.rows() == 1 || grid.columns() == 1) return cells;
  for (const Strip& day : strips_.at(&input)) {
    if (day.heading > 0) cells.push_back({&input, day.heading_index()});
  }
  return cells;
}

}  // namespace queuecell
