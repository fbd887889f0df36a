#include "cells/tables/report_layout.hpp"

#include <algorithm>

#include "cells/tables/series.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

// For all the passes over a cell that is text; a number costs a tenth of it.
constexpr double cost_of_cell = 400;

using Direction = Axis ReportRange::*;

enum class Content : char { blank, text, value };

/// As `read`, but one of the input's words, such as TRUE, is the number that it stands for.
Reading read_in_report(Cell cell, const Input& input) {
  const Reading reading = read(cell);
  if (reading.kind != Reading::words || input.words.empty()) return reading;
  const Word* const word = find_word(cell, input);
  return word != nullptr ? Reading{Reading::number, static_cast<double>(word->meaning)} : reading;
}

/// In a table, 08:30 names an interval if the values are counts.
Content content_of(Cell cell, const Input& input, bool clock_times_are_text) {
  const Reading::Kind kind = read_in_report(cell, input).kind;
  if (kind == Reading::blank) return Content::blank;
  const bool is_text =
      kind == Reading::words || (kind == Reading::duration && clock_times_are_text);
  return is_text ? Content::text : Content::value;
}

/// Headings are the text above the values, and labels the text to their left. Text in the corner
/// is neither, so a closed first day or interval keeps its place.
void find_values(ReportRange& range) {
  Axis& down = range.down;
  Axis& across = range.across;
  const bool is_table_of_counts = range.is_table() && range.input->domain != Domain::duration;
  const auto for_each = [&](Content wanted, const auto& visit) {
    for (std::size_t row = 0; row < down.size; ++row) {
      for (std::size_t column = 0; column < across.size; ++column) {
        const std::size_t index = row * down.stride + column * across.stride;
        if (content_of(range.grid[index], *range.input, is_table_of_counts) == wanted) {
          down.end = std::max(down.end, row + 1);
          across.end = std::max(across.end, column + 1);
          visit(row, column, index);
        }
      }
    }
  };
  down.first_value = down.size;
  across.first_value = across.size;
  for_each(Content::value, [&](std::size_t row, std::size_t column, std::size_t) {
    down.first_value = std::min(down.first_value, row);
    across.first_value = std::min(across.first_value, column);
  });
  const bool has_values = down.end > 0;
  const auto take_in = [](Axis& axis, std::size_t line, std::size_t index) {
    if (line < axis.heading) return;
    axis.heading = line + 1;
    axis.text_cell = index;
  };
  for_each(Content::text, [&](std::size_t row, std::size_t column, std::size_t index) {
    const bool above = row < down.first_value;
    const bool left = has_values && column < across.first_value;
    if (above && !left) take_in(down, row, index);
    if (left && !above) take_in(across, column, index);
  });
}

/// Whether a range has no value in its first `lines`, other than the 08:30 of a table's labels.
bool can_skip(const ReportRange& range, Direction direction, std::size_t lines) {
  const Axis& axis = range.*direction;
  const Axis& other = direction == &ReportRange::down ? range.across : range.down;
  if (lines > axis.size) return false;
  for (std::size_t line = axis.first_value; line < lines; ++line) {
    for (std::size_t at = 0; at < other.size; ++at) {
      const Cell cell = range.grid[line * axis.stride + at * other.stride];
      if (content_of(cell, *range.input, range.is_table()) == Content::value) return false;
    }
  }
  return true;
}

/// Where headings differ in depth, the ranges either stand side by side, with blanks for the
/// missing headings, or each starts at its own. Their sizes, or else their ends, must tell which.
void line_up(std::vector<ReportRange>& ranges, Direction direction) {
  const auto agree = [&](auto feature) {
    return std::ranges::all_of(ranges, [&](const ReportRange& range) {
      return std::invoke(feature, range.*direction) ==
             std::invoke(feature, ranges.front().*direction);
    });
  };
  if (agree(&Axis::heading)) return;
  const auto heading = [&](const ReportRange& range) { return (range.*direction).heading; };
  const ReportRange deepest = std::ranges::max(ranges, {}, heading);
  const bool can_be_level = std::ranges::all_of(ranges, [&](const ReportRange& range) {
    return can_skip(range, direction, heading(deepest));
  });
  if (can_be_level && (agree(&Axis::size) || (agree(&Axis::end) && !agree(&Axis::extent)))) {
    for (ReportRange& range : ranges) (range.*direction).heading = heading(deepest);
  } else if (!agree(&Axis::extent) && !agree(&Axis::filled)) {
    const std::size_t text = (deepest.*direction).text_cell;
    refuse_value(Message(std::string(deepest.input->name), InputCell{deepest.input, text}) +
                 " has the text " + shown(deepest.grid[text]) + " where " +
                 std::string(std::ranges::min(ranges, {}, heading).input->name) +
                 " has no heading, and their lengths differ, so the cells cannot be paired; give "
                 "the ranges one shape, and leave a missing value blank.");
  }
}

/// The first cell that is not blank in a line past the heading, as its row and column.
std::pair<std::size_t, std::size_t> first_in_line(const ReportRange& range, Direction direction,
                                                  std::size_t line) {
  const bool is_row = direction == &ReportRange::down;
  for (std::size_t at = 0; at < (is_row ? range.across : range.down).filled(); ++at) {
    const auto [row, column] = is_row ? std::pair(line, at) : std::pair(at, line);
    if (read(range.grid[range.cell(row, column).index]).kind != Reading::blank) {
      return {row, column};
    }
  }
  return is_row ? std::pair(line, std::size_t{0}) : std::pair(std::size_t{0}, line);
}

std::string shape_of(std::size_t rows, std::size_t columns, bool is_table) {
  if (is_table) return std::to_string(rows) + " by " + std::to_string(columns) + " values";
  return std::to_string(rows) + (rows == 1 ? " value" : " values");
}

void require_one_shape(const std::vector<ReportRange>& ranges, Direction direction) {
  const ReportRange longest = std::ranges::max(
      ranges, {}, [&](const ReportRange& range) { return (range.*direction).filled(); });
  const ReportRange shortest = std::ranges::min(
      ranges, {}, [&](const ReportRange& range) { return (range.*direction).extent(); });
  if ((shortest.*direction).extent() >= (longest.*direction).filled()) return;
  const bool is_table = std::ranges::any_of(ranges, &ReportRange::is_table);
  const auto [row, column] = first_in_line(longest, direction, (shortest.*direction).extent());
  refuse_value(longest.place(row, column) + " has nothing to pair with, as " +
               std::string(longest.input->name) + " has " +
               shape_of(longest.down.filled(), longest.across.filled(), is_table) + " and " +
               std::string(shortest.input->name) + " has " +
               shape_of(shortest.down.extent(), shortest.across.extent(), is_table) +
               "; give the ranges one shape." + (shortest.grid.size() == 1 ? collapse_hint : ""));
}

}  // namespace

Message ReportRange::place(std::size_t row, std::size_t column) const {
  Message place(std::string(input->name), cell(row, column));
  if (grid.size() == 1) return place;
  const std::string row_in_range = std::to_string(down.heading + row + 1);
  if (across.size > 1) {
    return place + " at row " + row_in_range + ", column " +
           std::to_string(across.heading + column + 1) + " of the range";
  }
  return place + " at position " + std::to_string(row + 1) +
         (down.heading > 0 ? " (cell " + row_in_range + " of the range)" : "");
}

std::vector<ReportRange> lay_out_report(Call& call, const Inputs& inputs) {
  std::vector<ReportRange> ranges;
  for (const Input* input : inputs) {
    const Grid grid = call.find(*input).value();
    call.budget().spend(cost_of_cell * static_cast<double>(grid.size()));
    ranges.push_back({.input = input,
                      .grid = grid,
                      .down = {.size = grid.rows(), .stride = grid.columns()},
                      .across = {.size = grid.columns()}});
  }
  const bool has_table = std::ranges::any_of(ranges, &ReportRange::is_table);
  for (ReportRange& range : ranges) {
    if (!has_table && range.down.size == 1) std::swap(range.down, range.across);
    find_values(range);
  }
  for (const Direction direction : {&ReportRange::down, &ReportRange::across}) {
    line_up(ranges, direction);
  }
  for (const Direction direction : {&ReportRange::down, &ReportRange::across}) {
    require_one_shape(ranges, direction);
  }
  return ranges;
}

}  // namespace queuecell
