#pragma once

#include "functions/shifts/timetable_reader.hpp"
#include "search/shifts/shift.hpp"

namespace queuecell {

namespace shift_argument {

inline constexpr Input roster{
    "roster", QC_FORM_RANGE, Domain::none,
    "A table with headings: start, and end or length; and if wanted people, day, days, break and "
    "break_at. Other columns are ignored."};

}  // namespace shift_argument

/// Without costs.
Roster read_roster(Call& call, const Timetable& timetable);

}  // namespace queuecell
