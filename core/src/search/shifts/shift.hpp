#pragma once

#include <array>
#include <bitset>
#include <optional>
#include <vector>

#include "common/measure.hpp"
#include "search/shifts/time_grid.hpp"

namespace queuecell {

inline constexpr std::size_t most_breaks = 3;

/// Monday is bit 0.
using Weekdays = std::bitset<days_in_week>;

/// So many days in a row or, if any are named, every such day of the plan.
struct WorkDays {
  int in_a_row = 1;
  Weekdays named{};
};

/// When a break may begin.
struct BreakWindow {
  Seconds length = 0;  ///< 0 if there is no such break.
  Seconds from = 0;    ///< After the shift's start, or whole intervals later, up to `to`.
  Seconds to = 0;
  bool by_the_clock = false;  ///< It stays where it is when the shift starts later than it might.
};

/// A row of the planner's table: a shift with its start, its day and its breaks still to be chosen.
struct ShiftKind {
  Seconds start = 0;         ///< A time of day.
  Seconds latest_start = 0;  ///< `start` or later, so it may be past midnight.
  Seconds step = one_hour;
  Seconds length = 0;  ///< At most a day, breaks included.
  std::array<BreakWindow, most_breaks> breaks{};
  WorkDays days{};
  std::optional<int> day{};      ///< The first, unless any will do. Day 0 is the plan's eve.
  std::optional<double> cost{};  ///< Of one person, unless it is the hours on duty.
  double fewest = 0;
  double most = infinity;
};

struct Break {
  Seconds length = 0;  ///< 0 if there is no such break.
  Seconds after = 0;   ///< The shift's start.
};

/// A kind of shift with every choice made: what one person works.
struct Variant {
  std::size_t kind = 0;
  int day = 1;  ///< The first.
  WorkDays days{};
  Seconds start = 0;  ///< A time of day.
  Seconds length = 0;
  std::array<Break, most_breaks> breaks{};
};

struct RosterRow {
  Variant shift;
  double people = 1;
  double cost = 0;  ///< Of them all.
};

using Roster = std::vector<RosterRow>;

}  // namespace queuecell
