#pragma once

#include <algorithm>
#include <initializer_list>
#include <limits>
#include <span>
#include <vector>

namespace queuecell {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
/// What a model gives for a measure that has no value, such as the mean wait of nobody.
inline constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

enum class Measure {
  sl,
  sl_potential,
  sl_answered,
  sl_no_short,
  tail,
  delay,
  abandon,
  blocked,
  occupancy,
  tail_lower,
  tail_upper,
  state,
  asa,
  wait,
  wait_potential,
  wait_sd,
  quantile,
  excess,
  wait_in_time,
  wait_late,
  overtime,
  makespan,
  idle,
  sojourn,
  arrival_time,
  queue,
  in_system,
  backlog,
};

constexpr bool is_any_of(Measure measure, std::initializer_list<Measure> measures) {
  return std::ranges::find(measures, measure) != measures.end();
}
constexpr bool is_service_level(Measure measure) {
  using enum Measure;
  return is_any_of(measure, {sl, sl_potential, sl_answered, sl_no_short});
}
constexpr bool is_share(Measure measure) {
  using enum Measure;
  return is_service_level(measure) || is_any_of(measure, {tail, delay, abandon, blocked, occupancy,
                                                          tail_lower, tail_upper, state});
}
constexpr bool is_head_count(Measure measure) {
  return is_any_of(measure, {Measure::queue, Measure::in_system, Measure::backlog});
}
constexpr bool is_duration(Measure measure) {
  return !is_share(measure) && !is_head_count(measure);
}
/// Whether the measure is taken over time, and not over the customers who arrive.
constexpr bool is_by_the_clock(Measure measure) {
  return is_head_count(measure) || is_any_of(measure, {Measure::occupancy, Measure::overtime});
}
constexpr double value_without_arrivals(Measure measure) {
  return is_service_level(measure) ? 1 : 0;
}

/// A share of nothing is 0.
constexpr double share(double part, double whole) { return whole > 0 ? part / whole : 0; }

/// The rate of an exponential time, or 0 for a mean of 0, which stands for never.
constexpr double rate_of(double mean) { return mean > 0 ? 1 / mean : 0; }

/// What some measures are taken against.
struct MeasureParameters {
  double wait = 0;  ///< The acceptable wait.
  double quantile_level = 0.9;
  double present = 0;  ///< The number whose chance is `state`.
};

/// A figure with its 95% half-width, which is 0 if the figure is exact.
struct Estimate {
  double value = 0;
  double margin = 0;
};

/// One measure for each interval or customer, and over all of them.
struct Breakdown {
  std::vector<Estimate> each{};
  Estimate total{};
  std::vector<Estimate> of_days{};  ///< The total of each day, in a plan that runs overnight.
};

/// A breakdown of exact values whose total is their sum.
inline Breakdown summed(std::span<const double> values, std::size_t day_length = 0) {
  Breakdown breakdown;
  for (const double value : values) {
    if (day_length > 0 && breakdown.each.size() % day_length == 0) breakdown.of_days.emplace_back();
    if (day_length > 0) breakdown.of_days.back().value += value;
    breakdown.each.push_back({value});
    breakdown.total.value += value;
  }
  return breakdown;
}

/// A backlog's total is that of the last interval. Those of separate plans of one length add up.
inline void take_last_backlogs(Breakdown& breakdown, std::size_t plans, std::size_t day_length) {
  const std::size_t length = breakdown.each.size() / plans;
  breakdown.total = {};
  for (std::size_t plan = 1; plan <= plans; ++plan) {
    breakdown.total.value += breakdown.each[plan * length - 1].value;
    breakdown.total.margin += breakdown.each[plan * length - 1].margin;
  }
  for (std::size_t day = 0; day < breakdown.of_days.size(); ++day) {
    breakdown.of_days[day] = breakdown.each[(day + 1) * day_length - 1];
  }
}

}  // namespace queuecell
