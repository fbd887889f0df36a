#pragma once

#include "search/cover/cover.hpp"
#include "search/levels/rostering.hpp"

namespace queuecell {

/// How many work each column of a covering problem.
using People = std::vector<int>;

/// Shifts to choose from, and the queues that they must serve. Its levels count those rostered, and
/// its intervals are those of all the days in turn.
struct ShiftProblem {
  /// `shifts` has a row for each interval. An interval that none reaches is closed.
  ShiftProblem(std::vector<RosterProblem> days, cover::CoverProblem shifts);

  std::vector<RosterProblem> days;  ///< Plans whose queues are separate, all of one length.
  cover::CoverProblem shifts;       ///< Its rows hold the limits on staff, and no more.
  std::vector<bool> is_reached;     ///< Whether any shift can be on duty in each interval.
  double off_roster_price = 0;      ///< Of a unit of work, in the shifts' costs.

  [[nodiscard]] std::size_t intervals() const { return shifts.rows.size(); }
  [[nodiscard]] std::size_t day_length() const { return days.front().problem.intervals(); }
  [[nodiscard]] bool holds_total() const { return days.front().problem.hold == Hold::total; }
  [[nodiscard]] const Interval& interval(std::size_t k) const {
    return days[k / day_length()].problem.plan.intervals[k % day_length()];
  }
  /// The share of those rostered who are at work.
  [[nodiscard]] double presence(std::size_t k) const {
    return 1 - days[k / day_length()].shrinkage[k % day_length()];
  }

  [[nodiscard]] std::vector<double> levels_of(const People& people) const;
  [[nodiscard]] double cost_of(const People& people) const;
  /// One day's plan, given the levels of all.
  [[nodiscard]] Plan staffed(std::size_t day, std::span<const double> levels) const;
};

/// Calls visit(interval, amount) for each interval in which the column is on duty.
template <class Visit>
void for_each_duty(const cover::Column& column, Visit visit) {
  for (const cover::Run& run : column.runs) {
    for (std::size_t k = run.first; k < run.first + run.count; ++k) visit(k, run.amount);
  }
}

/// Levels that differ by less are the same, but for rounding.
inline constexpr double level_tolerance = 1e-7;

}  // namespace queuecell
