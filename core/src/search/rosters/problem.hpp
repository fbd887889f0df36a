#pragma once

#include "search/cover/cover.hpp"
#include "search/goals/problem.hpp"

namespace queuecell {

/// How many work each column of a covering problem.
using People = std::vector<int>;

/// Shifts to choose from, and the queues that they must serve. Its levels count those rostered.
struct ShiftProblem {
  /// `shifts` has a row for each interval. An interval that none reaches is closed.
  ShiftProblem(std::vector<StaffingProblem> days, cover::CoverProblem shifts);
  /// The same, with other goals.
  [[nodiscard]] ShiftProblem with_days(Queues other) const;

  std::vector<StaffingProblem> days;  ///< Plans whose queues are separate, all of one length.
  cover::CoverProblem shifts;         ///< Its rows hold the limits on staff, and no more.
  std::vector<bool> is_reached;       ///< Whether any shift can be on duty in each interval.
  double off_roster_price = 0;        ///< Of a unit of work, in the shifts' costs.

  [[nodiscard]] std::size_t intervals() const { return shifts.rows.size(); }
  [[nodiscard]] std::size_t day_length() const { return days.front().intervals(); }
  [[nodiscard]] bool holds_total() const { return days.front().hold == Hold::total; }
  [[nodiscard]] const Interval& interval(std::size_t k) const {
    return days[k / day_length()].plan.intervals[k % day_length()];
  }
  /// The share of those rostered who are at work.
  [[nodiscard]] double presence(std::size_t k) const {
    return days[k / day_length()].presence(k % day_length());
  }

  [[nodiscard]] Levels levels_of(const People& people) const;
  [[nodiscard]] double cost_of(const People& people) const;
};

/// Calls visit(interval, amount) for each interval in which the column is on duty.
template <class Visit>
void for_each_duty(const cover::Column& column, Visit visit) {
  for (const cover::Run& run : column.runs) {
    for (std::size_t k = run.first; k < run.first + run.count; ++k) visit(k, run.amount);
  }
}

}  // namespace queuecell
