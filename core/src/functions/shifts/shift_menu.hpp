#pragma once

#include "cells/tables/headed_table.hpp"
#include "search/shifts/variants.hpp"

namespace queuecell {

namespace shift_argument {

inline constexpr Input shifts{
    "shifts", QC_FORM_RANGE, Domain::none,
    "A table with headings and a row for each kind of shift: name, start, latest_start, step, "
    "length or end, break, break_from, break_to or break_at, days, day, cost, min, max."};

}  // namespace shift_argument

/// The shifts that a roster may be chosen from: the argument `shifts`, read and expanded.
class ShiftMenu {
 public:
  ShiftMenu(Call& call, const TimeGrid& grid);

  /// Starts a sentence about what an interval needs: "required at position 3 is 12".
  using Need = std::function<Message(std::size_t interval)>;
  /// Puts into words why `variants.problem` has no cover.
  [[noreturn]] void refuse(const cover::Uncoverable& failure, const Need& need) const;

  std::vector<ShiftKind> kinds;
  std::vector<std::string> names;  ///< Of each kind.
  Variants variants;               ///< The caller fills in the rows of their problem.

 private:
  void read_kind(Call& call, std::size_t row);
  void check_variants(Call& call) const;
  [[noreturn]] void refuse(const UnworkableShift& failure) const;
  [[nodiscard]] std::string how_to_reach(std::size_t interval) const;
  [[nodiscard]] Message about(std::size_t kind, std::string_view name) const;

  TimeGrid grid_;
  HeadedTable table_;
};

}  // namespace queuecell
