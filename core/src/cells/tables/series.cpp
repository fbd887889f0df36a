#include "cells/tables/series.hpp"

#include <algorithm>

#include "cells/calls/options.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
Series::Series(Call& call, const Input& input)
    : call_(call), input_(input), grid_(call.find(input)) {
  if (!grid_) return;
  if (grid_->rows() > 1 && grid_->columns() > 1) {
    const bool takes_days = std::ranges::count(call.function().options, &option::days) > 0;
    refuse_value(std::string(input.name) + " is a range of " + std::to_string(grid_->rows()) +
                 " by " + std::to_string(grid_->columns()) +
                 " cells; give it one row or one column" +
                 (takes_days ? ", or set the option days to columns or rows." : "."));
  }
  take(read_strip(*grid_, input, 0, 1, grid_->size()));
}

Series::Series(Call& call, const Input& input, std::size_t column)
    : call_(call), input_(input), grid_(call.find(input)) {
  Strip strip = read_strip(*grid_, input, column, grid_->columns(), grid_->rows());
  strip.label = " of station " + std::to_string(column + 1);
  take(std::move(strip));
}

Series::Series(Call& call, const Input& input, Strip strip)
    : Series(call, input, {std::move(strip)}, 0) {
  extent_ = strips_.front().extent;
  filled_ = strips_.front().filled;
}

Series::Series(Call& call, const Input& input, std::vector<Strip> days, std::size_t day_length)
    : call_(call),
      input_(input),
      grid_(call.find(input)),
      strips_(std::move(days)),
      day_length_(day_length),
      extent_(strips_.size() * day_length),
      filled_(extent_) {}

void Series::take(Strip strip) {
  extent_ = strip.extent;
  filled_ = strip.filled;
  strips_ = {std::move(strip)};
  if (heading() == 0) return;
  const std::size_t index = strips_.front().heading_index();
  const Cell text = (*grid_)[index];
  const Message name(std::string(input_.name), InputCell{&input_, index});
  if (filled_ == 0) {
    refuse_value(name + " has the text " + shown(text) +
                 " and no number; point it at the numbers.");
  }
  warn_of_heading(call_, input_, strips_.front());
}

const Strip& Series::strip_of(std::size_t index) const {
  return strips_[day_length_ > 0 ? index / day_length_ : 0];
}

std::size_t Series::position_in_strip(std::size_t index) const {
  if (strip_of(index).extent == 1) return 0;
  return day_length_ > 0 ? index % day_length_ : index;
}

Cell Series::cell(std::size_t index) const {
  return (*grid_)[strip_of(index).index(position_in_strip(index))];
}

bool Series::is_blank(std::size_t index) const { return read(cell(index)).kind == Reading::blank; }

bool Series::is_bare_percentage(std::size_t index) const {
  const Reading reading = read(cell(index));
  return reading.kind == Reading::number && reading.value > 1;
}

InputCell Series::input_cell(std::size_t index) const {
  return {&input_, strip_of(index).index(position_in_strip(index))};
}

Message Series::place(std::size_t index) const {
  const Strip& strip = strip_of(index);
  const std::size_t position = position_in_strip(index);
  Message place(std::string(input_.name) + strip.label, input_cell(index));
  if (strip.extent == 1) return place;
  place.text += " at position " + std::to_string(position + 1);
  if (strip.heading > 0) {
    place.text += " (cell " + std::to_string(strip.heading + position + 1) + " of the range)";
  }
  return place;
}

std::string Series::after_heading() const {
  if (heading() == 0) return {};
  return " after the text " + shown((*grid_)[strips_.front().heading_index()]);
}

Message Series::about(std::size_t index) const {
  return place(index) + " is " + shown(cell(index));
}

std::vector<double> Series::values(std::size_t count, Domain domain) const {
  std::vector<double> values(count);
  for (std::size_t index = 0; index < count; ++index) {
    values[index] = index > 0 && single()
                        ? values[0]
                        : read_number(cell(index), domain, input_.most, call_.reading_rules(),
                                      [&] { return place(index); });
  }
  return values;
}

std::vector<double> Series::values(std::size_t count, double fallback) const {
  return given() ? values(count, input_.domain) : std::vector<double>(count, fallback);
}

void Series::require_length(std::size_t count, std::string_view what) const {
  if (single() || (filled_ <= count && extent_ >= count)) return;
  refuse_value(std::string(input_.name) + " has " + std::to_string(filled_) + " values for " +
               std::to_string(count) + " " + std::string(what) +
               "; give one value, or one for each.");
}

std::size_t shared_length(const std::vector<const Series*>& full,
                          const std::vector<const Series*>& repeated) {
  std::vector<const Series*> all = full;
  std::ranges::copy_if(repeated, std::back_inserter(all),
                       [](const Series* series) { return !series->single(); });
  const Series& longest = **std::ranges::max_element(all, {}, &Series::filled_);
  const Series& shortest = **std::ranges::min_element(all, {}, &Series::extent_);
  if (shortest.extent_ < longest.filled_) {
    refuse_value(std::string(shortest.input_.name) + " has " + std::to_string(shortest.extent_) +
                 (shortest.single() ? " value" : " values") + shortest.after_heading() + ", but " +
                 std::string(longest.input_.name) + " has " + std::to_string(longest.filled_) +
                 "; give them the same length." +
                 (shortest.single() && shortest.heading() == 0 ? collapse_hint : ""));
  }
  const std::size_t length =
      longest.filled_ > 0 ? longest.filled_ : std::min(shortest.extent_, most_rows);
  if (length > most_rows) {
    refuse_number(std::string(longest.input_.name) + " has " + std::to_string(length) +
                  " values, which is over the limit of " + std::to_string(most_rows) +
                  "; use a shorter range.");
  }
  for (const Series* series : all) {
    // A range that takes in one row more for its title, say, would put the series out of step.
    if (series->filled_ < length && series->filled_ > 0 && series->heading() != longest.heading()) {
      series->call_.warn(std::string(series->input_.name) + " ends in blanks, read as 0, where " +
                         std::string(longest.input_.name) +
                         " has values; check that the ranges line up.");
    }
  }
  return length;
}

}  // namespace queuecell
