#include "search/shifts/duty.hpp"

#include <algorithm>
#include <numeric>

namespace queuecell {
namespace {

constexpr double cost_of_shift = 300;
constexpr double cost_of_step = 40;
constexpr double cost_of_day_considered = 5;

Seconds start_on(int day, const Variant& shift) { return (day - 1) * one_day + shift.start; }

/// Those that there are, in order of time.
std::vector<Break> breaks_in_order(const Variant& shift) {
  std::vector<Break> breaks;
  std::ranges::copy_if(shift.breaks, std::back_inserter(breaks),
                       [](const Break& pause) { return pause.length > 0; });
  std::ranges::sort(breaks, {}, &Break::after);
  return breaks;
}

/// Sums spells of work, as the steps by which the time on duty changes from interval to interval.
class Spells {
 public:
  explicit Spells(const TimeGrid& grid) : grid_(grid) {}

  void add(Seconds from, Seconds to) {
    const Seconds whole = static_cast<Seconds>(grid_.size()) * grid_.interval;
    const Seconds begin = grid_.open_time_by(from);
    const Seconds end = grid_.open_time_by(to);
    // Each time that the spell passes the plan's end, it goes on from the plan's start.
    const Seconds laps = floor_divide(end, whole) - floor_divide(begin, whole);
    step(wrapped(begin, whole), 1);
    step(wrapped(end, whole), -1);
    if (laps == 0) return;
    step(0, laps);
    step(whole, -laps);
  }

  [[nodiscard]] std::size_t steps() const { return steps_.size(); }

  std::vector<Duty> duties() {
    std::ranges::sort(steps_, {}, &Step::interval);
    std::vector<Duty> duties;
    Seconds seconds = 0;
    for (std::size_t k = 0; k + 1 < steps_.size(); ++k) {
      seconds += steps_[k].change;
      const std::size_t first = steps_[k].interval;
      const std::size_t count = steps_[k + 1].interval - first;
      if (count == 0 || seconds == 0) continue;
      if (!duties.empty() && duties.back().seconds == seconds &&
          duties.back().first + duties.back().count == first) {
        duties.back().count += count;
      } else {
        duties.push_back({first, count, seconds});
      }
    }
    return duties;
  }

 private:
  struct Step {
    std::size_t interval;
    Seconds change;
  };

  /// So many more are on duty from this much open time on.
  void step(Seconds open_time, std::int64_t people) {
    const auto interval = static_cast<std::size_t>(open_time / grid_.interval);
    const Seconds missed = open_time % grid_.interval;
    steps_.push_back({interval, people * (grid_.interval - missed)});
    if (missed > 0) steps_.push_back({interval + 1, people * missed});
  }

  const TimeGrid& grid_;
  std::vector<Step> steps_;
};

}  // namespace

DayRange days_in_reach(const TimeGrid& grid, Seconds start, Seconds length) {
  if (grid.days_in_cycle() > 0) return {1, grid.days_in_cycle()};
  return {static_cast<int>(floor_divide(grid.first - start - length, one_day)) + 2,
          static_cast<int>(floor_divide(grid.end() - start - 1, one_day)) + 1};
}

int default_day(const TimeGrid& grid, const Variant& shift) {
  if (shift.days.named.any() || grid.days_in_cycle() == 1) return 1;
  const Seconds close = grid.first + std::min(grid.opening_length(), one_day);
  const auto time_inside = [&](int day) {
    const Seconds start = start_on(day, shift);
    return std::min(start + shift.length, close) - std::max(start, grid.first);
  };
  return time_inside(2) > 0 && time_inside(2) >= time_inside(1) ? 2 : 1;
}

std::vector<int> days_worked(const TimeGrid& grid, const Variant& shift) {
  std::vector<int> days;
  if (shift.days.named.none()) {
    days.resize(shift.days.in_a_row);
    std::iota(days.begin(), days.end(), shift.day);
    return days;
  }
  DayRange range = days_in_reach(grid, shift.start, shift.length);
  // In a cycle, the days before the first come round again after it.
  if (grid.days_in_cycle() == 0) range.first = std::max(range.first, shift.day);
  for (int day = range.first; day <= range.last; ++day) {
    if (shift.days.named[grid.weekday_of(day)]) days.push_back(day);
  }
  return days;
}

bool breaks_overlap(const Variant& shift) {
  const std::vector<Break> breaks = breaks_in_order(shift);
  return std::ranges::adjacent_find(breaks, [](const Break& earlier, const Break& later) {
           return earlier.after + earlier.length > later.after;
         }) != breaks.end();
}

bool passes_an_end(const TimeGrid& grid, const Variant& shift) {
  const std::vector<int> days = days_worked(grid, shift);
  return !days.empty() && (start_on(days.front(), shift) < grid.first ||
                           start_on(days.back(), shift) + shift.length > grid.end());
}

double hours_on_duty(const TimeGrid& grid, const Variant& shift) {
  Seconds each_day = shift.length;
  for (const Break& pause : shift.breaks) each_day -= pause.length;
  // A plan of less than a week still pays for all the named days.
  const std::size_t days = std::max(days_worked(grid, shift).size(), shift.days.named.count());
  return static_cast<double>(each_day * static_cast<Seconds>(days)) / one_hour;
}

std::vector<Duty> duties_of(const TimeGrid& grid, const Variant& shift, Budget& budget) {
  const std::vector<Break> breaks = breaks_in_order(shift);
  Spells spells(grid);
  for (const int day : days_worked(grid, shift)) {
    const Seconds start = start_on(day, shift);
    Seconds resumed = start;
    for (const Break& pause : breaks) {
      spells.add(resumed, start + pause.after);
      resumed = start + pause.after + pause.length;
    }
    spells.add(resumed, start + shift.length);
  }
  budget.spend(cost_of_shift + cost_of_step * static_cast<double>(spells.steps()) +
               (shift.days.named.any() ? cost_of_day_considered * grid.last_day() : 0));
  return spells.duties();
}

std::vector<double> levels_of(const TimeGrid& grid, const Roster& roster, Budget& budget) {
  // Summed in seconds, which is exact for whole people: three thirds of an interval make 1.
  std::vector<double> levels(grid.size());
  for (const RosterRow& row : roster) {
    for (const Duty& duty : duties_of(grid, row.shift, budget)) {
      budget.spend(static_cast<double>(duty.count));
      for (std::size_t k = duty.first; k < duty.first + duty.count; ++k) {
        levels[k] += row.people * static_cast<double>(duty.seconds);
      }
    }
  }
  for (double& level : levels) level /= static_cast<double>(grid.interval);
  return levels;
}

}  // namespace queuecell
