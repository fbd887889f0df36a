#pragma once

#include "cells/tables/heading.hpp"
#include "search/shifts/shift.hpp"

/// The headings of the tables of shifts.
namespace queuecell {

struct BreakHeadings {
  std::string_view length;
  std::string_view from;
  std::string_view to;
  std::string_view at;
};

inline constexpr std::array<BreakHeadings, most_breaks> break_headings{
    {{"break", "break_from", "break_to", "break_at"},
     {"break2", "break2_from", "break2_to", "break2_at"},
     {"break3", "break3_from", "break3_to", "break3_at"}}};

/// Of the kinds of shift that a roster is chosen from.
const Vocabulary& shifts_vocabulary();
/// Of a roster that is read: those that bear on who is on duty.
const Vocabulary& roster_vocabulary();
/// Of a roster that is given.
const Vocabulary& result_vocabulary();

/// Whether a column has times or lengths, as against counts, costs or text.
bool holds_times(std::string_view name);

}  // namespace queuecell
