#pragma once

#include "cells/mistakes/warnings.hpp"
#include "cells/tables/series.hpp"

/// Input that is almost surely a mistake. It is refused, since nobody sees a warning unasked,
/// unless the call has `trust`. What is only suspect is for warnings.hpp.
namespace queuecell {

/// Ends the reason for every mistake.
inline constexpr const char* or_trust = ", or set the option trust to 1 if it is right.";

/// Whether Calc would show it as a date of these decades.
bool is_in_years_of_dates(double value);
/// Nobody types 0.00208333; but 0.005 and 0.25 are whole seconds of a day by chance.
bool is_time_cell(double value);

/// A total at either end of a day, or a date at its start.
void check_counts(Call& call, const Series& series, std::span<const double> values);
/// A first day that is the times of the intervals, or a last day that is the total of the others.
void check_days(Call& call, const Series& table);
/// A day whose heading says that it is a total, a mean or the times.
void check_day_heading(Call& call, const Input& input, const Strip& day);
/// Time cells, which count in days, mixed with seconds or minutes.
void check_durations(Call& call, const Durations& durations);
void check_service_times(Call& call, const Series& series, std::span<const double> service_times);
/// A count of chats where their service times belong.
void check_chat(Call& call, const Series& chat, std::span<const double> times, double service_time);
/// 1.6 for 160%, which would be read as 1.6%. `shares` are the values as read.
void check_occupancy(Call& call, const Series& series, std::span<const double> shares);

}  // namespace queuecell
