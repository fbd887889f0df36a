#include "search/rosters/problem.hpp"

namespace queuecell {

ShiftProblem::ShiftProblem(std::vector<StaffingProblem> given_days,
                           cover::CoverProblem given_shifts)
    : days(std::move(given_days)), shifts(std::move(given_shifts)), is_reached(intervals()) {
  double cost = 0;
  double time_at_work = 0;
  for (const cover::Column& column : shifts.columns) {
    if (shifts.groups[column.group].most < 1) continue;
    cost += column.cost;
    for_each_duty(column, [&](std::size_t k, double amount) {
      is_reached[k] = true;
      time_at_work += amount * presence(k) * interval(k).length;
    });
  }
  off_roster_price = days.front().costs.overtime * share(cost, time_at_work);

  for (std::size_t k = 0; k < intervals(); ++k) {
    Goal& goal = days[k / day_length()].goals[k % day_length()];
    const double most = std::min<double>(goal.most, most_plan_servers);
    if (!is_reached[k]) goal.most = 0;
    const bool needs_someone = interval(k).arrivals > 0 && goal.most >= 1;
    shifts.rows[k] = {.need = std::max(goal.fewest / presence(k), needs_someone ? 1.0 : 0.0),
                      .most = most / presence(k)};
  }
}

ShiftProblem ShiftProblem::with_days(Queues other) const {
  ShiftProblem problem = *this;
  problem.days.assign(other.begin(), other.end());
  for (std::size_t k = 0; k < intervals(); ++k) {
    double& need = problem.shifts.rows[k].need;
    need = std::max(need, other[k / day_length()].goals[k % day_length()].fewest / presence(k));
  }
  return problem;
}

Levels ShiftProblem::levels_of(const People& people) const {
  Levels levels(intervals());
  for (std::size_t j = 0; j < people.size(); ++j) {
    if (people[j] == 0) continue;
    for_each_duty(shifts.columns[j],
                  [&](std::size_t k, double amount) { levels[k] += people[j] * amount; });
  }
  for (double& level : levels) level = snap_to_whole(level);
  return levels;
}

double ShiftProblem::cost_of(const People& people) const {
  double cost = 0;
  for (std::size_t j = 0; j < people.size(); ++j) cost += people[j] * shifts.columns[j].cost;
  return cost;
}

}  // namespace queuecell
