#include "cells/tables/headed_table.hpp"

#include <algorithm>

#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

/// The headings are looked for in so many rows, not counting those without text.
constexpr std::size_t most_title_rows = 20;
constexpr double cost_of_heading = 5000;

bool is_empty(Cell cell) {
  const Reading::Kind kind = read(cell).kind;
  return kind == Reading::blank || kind == Reading::dash;
}

Heading heading_of(Cell cell) { return read_heading(cell.text != nullptr ? cell.text : ""); }

}  // namespace

HeadedTable::HeadedTable(Call& call, const Input& input, const Vocabulary& vocabulary,
                         Others others, std::size_t most_records)
    : input_(input), grid_(call.find(input).value()) {
  find_heading_row(call, vocabulary);
  read_headings(call, vocabulary, others);
  find_rows(others, most_records);
}

/// It is the row with the most known headings; a title may have one too, such as "Day".
void HeadedTable::find_heading_row(Call& call, const Vocabulary& vocabulary) {
  std::size_t most_known = 0;
  for (std::size_t row = 0, tried = 0; row < grid_.rows() && tried < most_title_rows; ++row) {
    std::size_t texts = 0;
    std::size_t known = 0;
    for (std::size_t column = 0; column < grid_.columns(); ++column) {
      if (read(grid_.at(row, column)).kind != Reading::words) continue;
      call.budget().spend(cost_of_heading);
      ++texts;
      known += vocabulary.meaning(heading_of(grid_.at(row, column))).empty() ? 0 : 1;
    }
    tried += texts > 0 ? 1 : 0;
    if (known > most_known) heading_row_ = row;
    most_known = std::max(most_known, known);
  }
  if (most_known > 0) return;
  refuse_value(named(input_) + " has no row of headings; take it into the range, and use " +
               listed(vocabulary.names) + ".");
}

void HeadedTable::read_headings(Call& call, const Vocabulary& vocabulary, Others others) {
  std::vector<std::size_t> rest;
  for (std::size_t column = 0; column < grid_.columns(); ++column) {
    if (is_empty(grid_.at(heading_row_, column))) continue;
    const Heading heading = heading_of(grid_.at(heading_row_, column));
    const std::string_view name = vocabulary.exactly(heading);
    if (name.empty()) {
      rest.push_back(column);
    } else if (const Column* twin = find(name)) {
      refuse_value("The " + heading_place(column) + " repeats that of column " +
                   std::to_string(twin->index + 1) + "; keep one of the two.");
    } else {
      columns_.push_back({name, heading, column});
    }
  }
  // A synonym counts only where the name itself is absent.
  for (const std::size_t column : rest) {
    const Heading heading = heading_of(grid_.at(heading_row_, column));
    const std::string_view name = vocabulary.meaning(heading);
    if (!name.empty() && find(name) == nullptr) {
      columns_.push_back({name, heading, column});
    } else {
      read_other_heading(call, vocabulary, others, column);
    }
  }
}

void HeadedTable::read_other_heading(Call& call, const Vocabulary& vocabulary, Others others,
                                     std::size_t column) const {
  const Heading heading = heading_of(grid_.at(heading_row_, column));
  if (others == Others::refused) {
    const Column* const twin = find(vocabulary.meaning(heading));
    refuse_value("The " + heading_place(column) +
                 (twin != nullptr ? " means the same as that of column " +
                                        std::to_string(twin->index + 1) + "; keep one of the two."
                                  : " is unknown; " + vocabulary.advice(heading)));
  }
  call.budget().spend(cost_of_heading * static_cast<double>(vocabulary.names.size()));
  const std::string_view near = nearest(heading.name, vocabulary.names);
  if (near.empty() || find(near) != nullptr || near.front() != heading.name.front()) return;
  call.warn("the " + heading_place(column) + " is unknown, so that column is ignored; " +
            vocabulary.advice(heading));
}

void HeadedTable::find_rows(Others others, std::size_t most_records) {
  std::vector<bool> is_known(grid_.columns());
  for (const Column& column : columns_) is_known[column.index] = true;
  for (std::size_t row = heading_row_ + 1; row < grid_.rows(); ++row) {
    bool is_record = false;
    for (std::size_t column = 0; column < grid_.columns(); ++column) {
      if (is_empty(grid_.at(row, column))) continue;
      is_record |= is_known[column];
      if (is_known[column] || others == Others::ignored) continue;
      refuse_value(at(row, column, "Column " + std::to_string(column + 1) + " of ") +
                   named(input_) + " has " + shown(grid_.at(row, column)) + " in row " +
                   std::to_string(row + 1) + ", but no heading; give it one, or leave it out.");
    }
    if (is_record) rows_.push_back(row);
    if (rows_.size() <= most_records) continue;
    refuse_number(named(input_) + " is over the limit of " + std::to_string(most_records) +
                  " rows; use a shorter table.");
  }
}

const HeadedTable::Column* HeadedTable::find(std::string_view name) const {
  const auto found = std::ranges::find(columns_, name, &Column::name);
  return found != columns_.end() ? &*found : nullptr;
}

std::optional<std::size_t> HeadedTable::find_other(const Vocabulary& others) const {
  for (std::size_t column = 0; column < grid_.columns(); ++column) {
    if (!others.meaning(heading_of(grid_.at(heading_row_, column))).empty()) return column;
  }
  return std::nullopt;
}

void HeadedTable::require(const std::vector<std::string_view>& any_of) const {
  if (std::ranges::any_of(any_of, [&](std::string_view name) { return find(name) != nullptr; })) {
    return;
  }
  refuse_value(at(heading_row_, 0, std::string(input_.name)) + " has no column " + listed(any_of) +
               " among the headings in its row " + std::to_string(heading_row_ + 1) +
               "; add one, or check its spelling.");
}

Cell HeadedTable::cell(std::size_t row, std::string_view name) const {
  const Column* const column = find(name);
  return column != nullptr ? grid_.at(row, column->index) : Cell{0, ""};
}

bool HeadedTable::has(std::size_t row, std::string_view name) const {
  return !is_empty(cell(row, name));
}

Message HeadedTable::at(std::size_t row, std::size_t column, std::string text) const {
  return {std::move(text), InputCell{&input_, row * grid_.columns() + column}};
}

Message HeadedTable::row_place(std::size_t row) const {
  return at(row, std::ranges::min(columns_, {}, &Column::index).index,
            "row " + std::to_string(row + 1) + " of " + std::string(input_.name) +
                (has(row, "name") ? " (" + shown(cell(row, "name")) + ")" : ""));
}

Message HeadedTable::place(std::size_t row, std::string_view name) const {
  const std::string text = std::string(name) + " in ";
  const Column* const column = find(name);
  return (column != nullptr ? at(row, column->index, text) : Message(text)) + row_place(row);
}

Message HeadedTable::about(std::size_t row, std::string_view name) const {
  return place(row, name) + " is " + shown(cell(row, name));
}

Message HeadedTable::heading_place(std::size_t column) const {
  return at(heading_row_, column,
            "heading " + shown(grid_.at(heading_row_, column)) + " in column " +
                std::to_string(column + 1) + " of " + std::string(input_.name));
}

}  // namespace queuecell
