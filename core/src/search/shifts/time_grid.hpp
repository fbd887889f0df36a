#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace queuecell {

/// Shifts are timed in whole seconds, so that 8:00 plus 32 quarter-hours is exactly 16:00.
using Seconds = std::int64_t;

inline constexpr Seconds one_minute = 60;
inline constexpr Seconds one_hour = 3600;
inline constexpr Seconds one_day = 86'400;
inline constexpr int days_in_week = 7;

/// Rounds down, also below 0.
constexpr std::int64_t floor_divide(std::int64_t value, std::int64_t divisor) {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}
/// From 0 up to `period`, also for a value below 0.
constexpr std::int64_t wrapped(std::int64_t value, std::int64_t period) {
  return value - floor_divide(value, period) * period;
}

/// When a plan's intervals are. Times count from the midnight that begins day 1. The intervals make
/// one opening of any length, or one on each of several days, at the same times.
struct TimeGrid {
  Seconds first = 0;  ///< The start of the first interval, on day 1.
  Seconds interval = one_hour;
  std::size_t per_opening = 1;
  std::size_t openings = 1;
  bool cyclic = false;
  std::optional<int> first_weekday{};  ///< Of day 1; Monday is 0.
  std::optional<int> first_date{};     ///< Of day 1, as Calc numbers it.

  [[nodiscard]] std::size_t size() const { return openings * per_opening; }
  [[nodiscard]] Seconds opening_length() const {
    return static_cast<Seconds>(per_opening) * interval;
  }
  [[nodiscard]] Seconds start_of(std::size_t index) const;
  [[nodiscard]] Seconds end() const { return start_of(size() - 1) + interval; }
  /// The day of the plan's last moment.
  [[nodiscard]] int last_day() const { return static_cast<int>((end() - 1) / one_day) + 1; }
  /// The days after which the plan repeats; 0 unless it is cyclic, and that is a whole number.
  [[nodiscard]] int days_in_cycle() const;
  /// Needs `first_weekday`.
  [[nodiscard]] int weekday_of(int day) const;

  /// How long the plan has been open by `time`. If it is cyclic, this runs on past both its ends.
  [[nodiscard]] Seconds open_time_by(Seconds time) const;

 private:
  [[nodiscard]] Seconds between_openings() const {
    return openings > 1 ? one_day : opening_length();
  }
};

}  // namespace queuecell
