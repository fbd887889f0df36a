#include "search/levels/level_cost.hpp"

#include <algorithm>
#include <set>

namespace queuecell {

LevelCost::LevelCost(const StaffingProblem& problem)
    : change_cost_(problem.costs.change), is_cyclic_(problem.plan.rules.cyclic) {
  const std::vector<Interval>& intervals = problem.plan.intervals;
  for (const Interval& interval : intervals) {
    time_before_.push_back(time_before_.back() + interval.length);
  }
  for (std::size_t k = intervals.size(); k-- > 0 && problem.plan.present == 0;) {
    if (intervals[k].arrivals > 0) opening_ = k;
  }
}

/// The level that a plan opens with is no rise, whatever empty time is before it.
template <class LevelOf>
double LevelCost::charge_into(std::size_t row, LevelOf level_of) const {
  if (row <= opening_ && !is_cyclic_) return 0;
  const std::size_t before = (row > 0 ? row : time_before_.size() - 1) - 1;
  return change_cost_ * std::max(level_of(row) - level_of(before), 0.0);
}

double LevelCost::of(const Levels& levels) const {
  double cost = 0;
  for (std::size_t row = 0; row < levels.size(); ++row) {
    cost += levels[row] * (time_before_[row + 1] - time_before_[row]) +
            charge_into(row, [&](std::size_t at) { return levels[at]; });
  }
  return cost;
}

double LevelCost::of(std::span<const Move> moves, const Levels& levels) const {
  const auto before = [&](std::size_t row) { return levels[row]; };
  const auto after = [&](std::size_t row) {
    const auto move =
        std::ranges::find_if(moves, [=](const Move& each) { return each.rows.contains(row); });
    return levels[row] + (move != moves.end() ? move->by : 0);
  };
  double cost = 0;
  std::set<std::size_t> edges;
  for (const auto& [rows, by] : moves) {
    cost += by * (time_before_[rows.end] - time_before_[rows.first]);
    edges.insert({rows.first, rows.end % levels.size()});
  }
  for (const std::size_t row : edges) cost += charge_into(row, after) - charge_into(row, before);
  return cost;
}

}  // namespace queuecell
