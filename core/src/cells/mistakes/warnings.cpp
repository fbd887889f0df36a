#include "cells/mistakes/warnings.hpp"

#include <algorithm>

#include "cells/values/words.hpp"

namespace queuecell {
namespace {

constexpr double widest_spread = 40;

bool suits_interval(double service_time, double interval) {
  if (interval == 0 || interval == 1) return true;  // Arrivals are a rate.
  const double ratio = service_time / interval;
  const bool seconds_in_minutes = interval <= 60 && service_time >= 60 && ratio > 4;
  const bool minutes_in_seconds = interval >= 900 && interval <= 3600 && ratio < 1.0 / 300;
  return !seconds_in_minutes && !minutes_in_seconds && ratio < 500 && ratio > 2e-5;
}

bool suits_service(double duration, double service_time) {
  return duration == 0 || (duration < 300 * service_time && duration > service_time / 1000);
}

}  // namespace

Message Duration::about() const {
  return Message(name != nullptr ? name : std::string(cell.input->name), cell) + " is " +
         shown(value);
}

void warn_of_units(Call& call, const Durations& durations) {
  const Duration& service_time = durations.service_time;
  const auto warn = [&](const Duration& other) {
    call.warn(other.about() + " and " + service_time.about() +
              ", which look like mixed units; give every duration in one unit.");
  };
  if (!suits_interval(service_time.value, durations.interval.value)) warn(durations.interval);
  for (const Duration* other : {&durations.wait, &durations.patience, &durations.gap}) {
    // A deadline for mail can be days, and the service a few minutes.
    const bool is_deadline = other == &durations.wait && other->value > service_time.value &&
                             other->value < 2000 * service_time.value &&
                             other->value < 200 * durations.interval.value;
    if (!is_deadline && !suits_service(other->value, service_time.value)) warn(*other);
  }
}

void warn_of_blank_row(Call& call, std::span<const Series* const> all, std::size_t count) {
  const Series& first = *all.front();
  const std::size_t length = first.day_length() > 0 ? first.day_length() : count;
  const auto is_blank = [&](std::size_t k) {
    return std::ranges::all_of(all, [=](const Series* series) { return series->is_blank(k); });
  };
  for (std::size_t day = 0; day < count; day += length) {
    std::size_t end = day + length;
    while (end > day && is_blank(end - 1)) --end;
    for (std::size_t k = day + 1; k < end; ++k) {
      if (!is_blank(k) || is_blank(k - 1)) continue;
      return call.warn(first.about(k) +
                       ", as is its whole row, which counts as an interval without arrivals or "
                       "staff; type 0 if so, or delete the row.");
    }
  }
}

void warn_of_spread(Call& call, const Series& series, std::span<const double> service_times) {
  const auto [shortest, longest] = std::ranges::minmax_element(service_times);
  if (*longest > widest_spread * *shortest) {
    call.warn(series.about(shortest - service_times.begin()) + " and another is " +
              shown(*longest) + ", which look like mixed units; give every duration in one unit.");
  }
}

}  // namespace queuecell
