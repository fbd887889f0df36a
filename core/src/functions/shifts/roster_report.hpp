#pragma once

#include "functions/shifts/shift_menu.hpp"
#include "functions/shifts/timetable_reader.hpp"

/// What the functions on shifts give.
namespace queuecell {

/// The options that choose from a roster's report.
Inputs roster_options();

/// The levels of a roster that was given.
std::shared_ptr<const Report> report_levels(Call& call, const Timetable& timetable,
                                            const Roster& roster);
/// The roster, levels, cost and bound of a cover of the menu's variants.
std::shared_ptr<const Report> report_roster(Call& call, const Timetable& timetable,
                                            const ShiftMenu& menu, const cover::Cover& cover);

}  // namespace queuecell
