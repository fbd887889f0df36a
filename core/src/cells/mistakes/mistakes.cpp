#include "cells/mistakes/mistakes.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

// Each rule asks for two signs at once, such as a sum and a size, so that no plausible plan has
// both.

namespace queuecell {
namespace {

// Calc's numbers for the years 2010 to 2059.
constexpr double first_date = 40'179;
constexpr double last_date = 58'440;

double sum_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

void check_total(Call& call, const Series& series, std::size_t first, std::span<const double> day) {
  while (day.size() > 1 && day.back() == 0) day = day.first(day.size() - 1);
  // A total is the largest value. It stands first or last, or has a mean below it.
  const auto at = static_cast<std::size_t>(std::ranges::max_element(day) - day.begin());
  if (at > 0 && at + 2 < day.size()) return;
  const auto parts = at > 0 ? day.first(at) : day.subspan(1);
  const auto count = std::ranges::count_if(parts, [](double value) { return value > 0; });
  if (count < 2) return;
  const double miss = std::abs(day[at] / sum_of(parts) - 1);
  const bool is_last = at + 1 == day.size();
  const auto about = [&] {
    return series.about(first + at) + ", the sum of those " + (at > 0 ? "before" : "after") +
           " it; if it is a total, leave it out of the range";
  };
  const double size = day[at] / std::ranges::max(parts);
  // The parts may have been rounded after the total was taken. An exact sum of hundreds is no
  // chance.
  const bool is_sure = (is_last && miss < 0.01 && size >= 3 && day[at] >= 20) ||
                       (miss < 1e-9 && size >= (is_last ? 2 : 3) && day[at] >= 200);
  if (is_sure && count >= 4) refuse_value(about() + or_trust);
  if (miss < 1e-9 && (is_last || count >= 4)) call.warn(about() + ".");
}

void check_date(Call& call, const Series& series, std::size_t first, std::span<const double> day) {
  if (day.size() < 2 || !is_in_years_of_dates(day[0]) || day[0] != std::floor(day[0])) {
    return;
  }
  const double highest = std::ranges::max(day.subspan(1));
  const Message about = series.about(first) +
                        ", which looks like a date; if it is a heading, leave it out of the range";
  if (day[0] > 5 * highest && day.size() > 2) refuse_value(about + or_trust);
  if (day[0] > 2 * highest) call.warn(about + ".");
}

void check_last_day(Call& call, const Series& table, std::span<const double> values) {
  const std::size_t length = table.day_length();
  const std::size_t last = values.size() - length;
  const double total = sum_of(values.last(length));
  if (last < 2 * length || total == 0) return;
  for (std::size_t k = 0; k < length; ++k) {
    double others = 0;
    for (std::size_t at = k; at < last; at += length) others += values[at];
    if (std::abs(values[last + k] - others) > 0.01 * others) return;
  }
  double busiest = 0;
  for (std::size_t first = 0; first < last; first += length) {
    busiest = std::max(busiest, sum_of(values.subspan(first, length)));
  }
  const Message about = table.about(last) + ", and that day is the total of the others; ";
  // Two days that are alike, after closed or very quiet ones, add up just as well.
  if (total > 1.1 * busiest) refuse_value(about + "leave it out of the range" + or_trust);
  call.warn(about + "if it is no day, leave it out of the range.");
}

/// A mean of time cells need not be whole seconds. It shows by a load of next to nothing.
bool is_service_a_time_cell(const Durations& durations) {
  const double service_time = durations.service_time.value;
  const double interval = durations.interval.value;
  if (service_time >= 0.1 || service_time < 2.0 / 86'400 || durations.load >= 0.1 || interval < 5) {
    return false;
  }
  const double longest_wait = std::max(durations.wait.value, durations.patience.value);
  const bool in_seconds = std::fmod(interval, 300) == 0;
  const bool in_minutes = interval <= 60 && std::fmod(interval, 5) == 0;
  if (is_time_cell(service_time)) {
    return in_seconds || (in_minutes && service_time < 1e-3 * interval);
  }
  return (in_seconds || in_minutes) && service_time < 2e-4 * interval &&
         longest_wait > 50 * service_time;
}

[[noreturn]] void refuse_mixed(const Duration& odd, const Duration& other, bool odd_is_time_cell) {
  refuse_value(
      odd.about() +
      (odd_is_time_cell
           ? ", which looks like a time cell, in days, while "
           : ", which looks like seconds or minutes, while time cells count in days and ") +
      other.about() + "; give every duration in one unit" + or_trust);
}

}  // namespace

bool is_in_years_of_dates(double value) { return value >= first_date && value <= last_date; }

bool is_time_cell(double value) {
  return is_whole_seconds_of_a_day(value) && std::abs(value * 1e4 - std::round(value * 1e4)) > 1e-6;
}

void check_counts(Call& call, const Series& series, std::span<const double> values) {
  if (call.trusts() || !series.given()) return;
  const std::size_t length = series.day_length() > 0 ? series.day_length() : values.size();
  for (std::size_t first = 0; first < values.size(); first += length) {
    check_date(call, series, first, values.subspan(first, length));
    check_total(call, series, first, values.subspan(first, length));
  }
}

void check_days(Call& call, const Series& table) {
  const std::size_t length = table.day_length();
  const std::size_t days = table.filled() / length;
  if (call.trusts() || length < 4 || days < 2) return;
  const std::vector<double> values = table.values(table.filled());
  std::vector<double> first_day(values.begin(),
                                values.begin() + static_cast<std::ptrdiff_t>(length));
  std::erase(first_day, 0);
  std::vector<double> steps(first_day.size());
  std::adjacent_difference(first_day.begin(), first_day.end(), steps.begin());
  // Times may pass midnight, once.
  const bool are_times = first_day.size() >= 3 &&
                         std::ranges::all_of(first_day, is_whole_seconds_of_a_day) &&
                         std::ranges::any_of(first_day, is_time_cell) &&
                         std::ranges::count_if(steps, [](double step) { return step <= 0; }) <=
                             (first_day.size() > 8 ? 1 : 0);
  if (first_day.size() > 5 &&
      std::count(steps.begin() + 1, steps.end(), 1.0) + 1 == std::ssize(steps)) {
    call.warn(table.about(0) +
              ", and that day counts up in ones; if it numbers the intervals, leave it out of the "
              "range.");
  }
  if (are_times) {
    refuse_value(table.about(0) +
                 ", and that day rises like times of day; leave the times out of the range" +
                 or_trust);
  }
  check_last_day(call, table, values);
}

void check_day_heading(Call& call, const Input& input, const Strip& day) {
  if (call.trusts() || day.heading == 0 || day.filled == 0) return;
  const Cell heading = call.find(input).value()[day.heading_index()];
  constexpr std::string_view no_days =
      "total totals grand_total sum average avg mean time hour interval start from period slot";
  if (std::ranges::count(split(no_days, " "), as_name(heading.text)) == 0) return;
  refuse_value(named_at_heading(input, day) + " has the heading " + shown(heading) +
               ", so it is no day; leave it out of the range" + or_trust);
}

void check_durations(Call& call, const Durations& durations) {
  const Duration& service = durations.service_time;
  if (call.trusts()) return;
  if (is_service_a_time_cell(durations)) refuse_mixed(service, durations.interval, true);
  if (service.value >= 10 && service.value > 500 * durations.interval.value &&
      is_time_cell(durations.interval.value)) {
    refuse_mixed(durations.interval, service, true);
  }
  if (service.value >= 1 && service.value > 200 * durations.gap.value &&
      is_time_cell(durations.gap.value)) {
    refuse_mixed(durations.gap, service, true);
  }
  for (const Duration* wait : {&durations.wait, &durations.patience}) {
    const double ratio = wait->value / service.value;
    // Arrivals per day go with stays of weeks, and waits of an hour that are fractions of a day.
    // With `clock`, a wait is likely to be text, which Calc turns into days before we see it.
    const double least_ratio = call.has(option::clock)         ? 2e-3
                               : durations.interval.value == 1 ? 2e-5
                               : service.value >= 30           ? 1e-3
                                                               : 2e-4;
    if (ratio < least_ratio && service.value >= 1 && is_time_cell(wait->value)) {
      refuse_mixed(*wait, service, true);
    }
    if (ratio > 2000 && wait->value >= 10 && wait->value < 1e4 && is_time_cell(service.value) &&
        durations.interval.value <= 1) {
      refuse_mixed(*wait, service, false);
    }
  }
  if (service.value >= 2 && service.value > 100 * durations.interval.value &&
      is_time_cell(durations.interval.value)) {
    call.warn(durations.interval.about() + ", which may be a time cell, in days, while " +
              service.about() + "; give every duration in one unit.");
  }
  warn_of_units(call, durations);
}

void check_service_times(Call& call, const Series& series, std::span<const double> service_times) {
  if (call.trusts()) return;
  const auto [shortest, longest] = std::ranges::minmax_element(service_times);
  if (*shortest < 1 && *longest > 500 * *shortest &&
      (*longest >= 30 || (*longest >= 1 && is_time_cell(*shortest)))) {
    refuse_value(series.about(shortest - service_times.begin()) +
                 ", which looks like a time cell, in days, while another is " + shown(*longest) +
                 "; give every duration in one unit" + or_trust);
  }
  warn_of_spread(call, series, service_times);
}

void check_chat(Call& call, const Series& chat, std::span<const double> times,
                double service_time) {
  if (call.trusts() || times.size() != 1 || times[0] != std::floor(times[0]) || times[0] > 20) {
    return;
  }
  if (times[0] >= service_time && times[0] <= 20 * service_time) return;
  refuse_value(chat.about(0) +
               ", which looks like a count of chats, but chat takes the mean service times at 2, "
               "3, ... chats at once; give the count as the option concurrency" +
               or_trust);
}

void check_occupancy(Call& call, const Series& series, std::span<const double> shares) {
  for (std::size_t k = 0; k < shares.size() && !call.trusts(); ++k) {
    if (shares[k] == 0 || shares[k] > 0.02 || !series.is_bare_percentage(k)) continue;
    refuse_number(series.about(k) + ", which would be read as " + shown(100 * shares[k]) +
                  "%, and nobody can be busy over 100% of the time; give a share such as 0.85" +
                  or_trust);
  }
}

}  // namespace queuecell
