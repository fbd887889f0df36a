#include "search/rosters/problem.hpp"

namespace queuecell {

ShiftProblem::ShiftProblem(std::vector<RosterProblem> given_days, cover::CoverProblem given_shifts)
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
  off_roster_price = days.front().problem.costs.overtime * share(cost, time_at_work);

  for (std::size_t k = 0; k < intervals(); ++k) {
    Goal& goal = days[k / day_length()].problem.goals[k % day_length()];
    const double most = std::min<double>(goal.most, most_plan_servers);
    if (!is_reached[k]) goal.most = 0;
    const bool needs_someone = interval(k).arrivals > 0 && goal.most >= 1;
    shifts.rows[k] = {.need = std::max(goal.fewest / presence(k), needs_someone ? 1.0 : 0.0),
                      .most = most / presence(k)};
  }
}

std::vector<double> ShiftProblem::levels_of(const People& people) const {
  std::vector<double> levels(intervals());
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

Plan ShiftProblem::staffed(std::size_t day, std::span<const double> levels) const {
  return with_roster(days[day].problem.plan, levels.subspan(day * day_length(), day_length()),
                     days[day].shrinkage);
}

}  // namespace queuecell
