#pragma once

#include "cells/tables/headed_table.hpp"
#include "search/shifts/shift.hpp"

namespace queuecell {

/// Refuses a heading whose note would change what its numbers mean, such as "Cost (per hour)".
void check_notes(const HeadedTable& table);

/// The cells of one row of a table of shifts, each checked by itself. A blank gives nothing.
class ShiftCells {
 public:
  ShiftCells(Call& call, const HeadedTable& table, std::size_t row)
      : call_(call), table_(table), row_(row) {}

  [[nodiscard]] bool has(std::string_view name) const { return table_.has(row_, name); }
  [[nodiscard]] Message place() const { return table_.row_place(row_); }
  [[nodiscard]] Message about(std::string_view name) const { return table_.about(row_, name); }

  /// From 0 to 24 hours: a time of day, or a length.
  [[nodiscard]] std::optional<Seconds> time(std::string_view name) const;
  /// Whether it is a number with no unit in its heading, so that it counts in days.
  [[nodiscard]] bool is_bare_number(std::string_view name) const;
  [[nodiscard]] std::optional<double> number(std::string_view name, Domain domain,
                                             double most) const;
  /// Of the column `day`: a number, a date or a weekday.
  [[nodiscard]] std::optional<int> day(const TimeGrid& grid) const;
  [[nodiscard]] WorkDays days(const TimeGrid& grid) const;

 private:
  void check_for_time_cell(std::string_view name, Seconds unit) const;

  Call& call_;
  const HeadedTable& table_;
  std::size_t row_;
};

}  // namespace queuecell
