#pragma once

#include <span>
#include <vector>

#include "engines/model/rules.hpp"

namespace queuecell {

inline constexpr int most_plan_servers = 100'000;

struct Interval {
  double length = 0;
  double arrivals = 0;
  double service_rate = 0;
  double staffing = 0;  ///< At work. 12.4 is 13 for 40% of the interval and 12 for the rest.
  double leaving = 0;   ///< Go off duty at its start, if more than the fall in staffing.

  /// The servers that its arrivals would keep busy in steady state.
  [[nodiscard]] double load() const { return arrivals / length / service_rate; }
};

/// An M(t)/M(t)/s(t)+M queue whose rates and staffing are constant within each interval.
struct Plan {
  std::vector<Interval> intervals{};
  Rules rules{};
  int present = 0;            ///< At the start, unless it is steady or the plan is cyclic.
  bool steady_start = false;  ///< The first interval has always been in force.

  double forecast_error = 0;  ///< Its measures are then over many days; see engines/mixture/.
  /// It is one of many days, so it is no fault if it has no steady state: everyone is then late.
  bool is_one_of_many = false;

  /// The one day whose arrivals are so many times the forecast.
  [[nodiscard]] Plan on_day(double factor) const;
  [[nodiscard]] bool is_uncertain() const { return is_one_of_many || forecast_error > 0; }
  /// Whether enough arrivals would leave it without a state to start in.
  [[nodiscard]] bool can_be_overloaded() const {
    return (steady_start || rules.cyclic) && rules.abandon_rate == 0 && rules.lines == unlimited;
  }
  [[nodiscard]] double duration() const;
  [[nodiscard]] double arrivals() const;
  [[nodiscard]] double highest_load() const;
};

/// A plan's columns, all of one length, as a planner keeps them.
struct IntervalColumns {
  std::span<const double> lengths;
  std::span<const double> arrivals;
  std::span<const double> service_times;
  std::span<const double> rostered;
  std::span<const double> shrinkage;
};

std::vector<Interval> make_intervals(const IntervalColumns& columns);

/// Whether two figures differ by no more than a rounding error.
bool is_same_staffing(double a, double b);
/// Rounds away the error in a product such as 30 x 0.7.
double snap_to_whole(double servers);

}  // namespace queuecell
