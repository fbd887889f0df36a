#include "functions/shifts/roster_table.hpp"

#include "cells/calls/options.hpp"
#include "cells/values/clock.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/shifts/shift_headings.hpp"

namespace queuecell {
namespace {

constexpr std::size_t most_columns = 32;

struct Wanted {
  std::string_view name;
  std::string heading{name};
  Seconds unit = one_day;
};

std::vector<Wanted> default_columns(std::size_t breaks) {
  std::vector<Wanted> columns{{"name"}, {"day"}, {"days"}, {"start"}, {"end"}};
  for (const BreakHeadings& names : std::span(break_headings).first(breaks)) {
    columns.insert(columns.end(), {{names.length}, {names.at}});
  }
  columns.insert(columns.end(), {{"people"}, {"cost"}});
  return columns;
}

/// "Break (min)" gives minutes, so that the column reads back under that heading.
Wanted read_column(std::string_view text, InputCell cell) {
  const Heading heading = read_heading(text);
  const std::string_view name = result_vocabulary().meaning(heading);
  if (name.empty()) {
    refuse_value(Message("columns", cell) + " has " + quoted(text) +
                 ", which is not a heading of a roster; " + result_vocabulary().advice(heading));
  }
  return {name, std::string(trimmed(text)), heading.unit.value_or(one_day)};
}

std::vector<Wanted> read_columns(const Grid& grid) {
  std::vector<Wanted> columns;
  for (std::size_t index = 0; index < grid.size() && columns.size() <= most_columns; ++index) {
    if (read(grid[index]).kind == Reading::blank) continue;
    const std::string list = grid[index].text != nullptr ? grid[index].text : shown(grid[index]);
    for (const std::string_view text : split(list, ",;")) {
      if (!trimmed(text).empty()) columns.push_back(read_column(text, {&option::columns, index}));
    }
  }
  if (columns.empty() || columns.size() > most_columns) {
    refuse_number(named(option::columns) + " names " + (columns.empty() ? "no" : "too many") +
                  " headings; give from 1 to " + std::to_string(most_columns) + ".");
  }
  return columns;
}

/// Nothing for a break that the shift lacks.
std::optional<Seconds> time_in(const Variant& shift, std::string_view name) {
  if (name == "start") return shift.start;
  if (name == "end") return (shift.start + shift.length) % one_day;
  if (name == "length") return shift.length;
  for (std::size_t k = 0; k < most_breaks; ++k) {
    const Break& pause = shift.breaks.at(k);
    if (pause.length == 0) continue;
    if (name == break_headings.at(k).length) return pause.length;
    if (name == break_headings.at(k).at) return (shift.start + pause.after) % one_day;
  }
  return std::nullopt;
}

void add_cell(Answer& answer, const RosterRow& row, const std::string& name, const Wanted& column) {
  const Variant& shift = row.shift;
  if (column.name == "name") return answer.add(name);
  if (column.name == "day") return answer.add(shift.day);
  if (column.name == "days" && shift.days.named.any()) return answer.add(shown(shift.days.named));
  if (column.name == "days") return answer.add(shift.days.in_a_row);
  if (column.name == "people") return answer.add(row.people);
  if (column.name == "cost") return answer.add(row.cost);
  const std::optional<Seconds> time = time_in(shift, column.name);
  if (!time) return answer.add("");
  answer.add(static_cast<double>(*time) / static_cast<double>(column.unit));
}

void add_total(Answer& answer, const Roster& roster, const Wanted& column) {
  if (column.name == "name") return answer.add("Total");
  if (column.name != "people" && column.name != "cost") return answer.add("");
  double total = 0;
  for (const RosterRow& row : roster) total += column.name == "people" ? row.people : row.cost;
  answer.add(total);
}

}  // namespace

Answer RosterTable::choose(Call& call) const {
  const std::optional<Grid> asked = call.find(option::columns);
  const std::vector<Wanted> columns = asked ? read_columns(*asked) : default_columns(breaks);
  Answer answer{.columns = columns.size()};
  const auto add_row = [&](const RosterRow& row) {
    for (const Wanted& column : columns) add_cell(answer, row, names[row.shift.kind], column);
  };
  const double at = call.number(option::at);
  if (!call.has(option::at)) {
    for (const Wanted& column : columns) answer.add(column.heading);
  }
  if (call.word(option::at) == View::total) {
    for (const Wanted& column : columns) add_total(answer, roster, column);
  } else if (at == 0) {
    for (const RosterRow& row : roster) add_row(row);
  } else if (at <= static_cast<double>(roster.size())) {
    add_row(roster[static_cast<std::size_t>(at) - 1]);
  }
  // Past the roster's end, a formula that is filled down shows nothing.
  while (answer.numbers.size() < columns.size()) answer.add("");
  answer.rows = answer.numbers.size() / columns.size();
  return answer;
}

}  // namespace queuecell
