#include "search/levels/rostering.hpp"

#include <cmath>

#include "common/unsolvable.hpp"
#include "search/evaluation/verdict.hpp"

namespace queuecell {
double rostered(double at_work, double shrinkage, bool fractional) {
  const double exact = snap_to_whole(at_work / (1 - shrinkage));
  return fractional ? exact : std::ceil(exact);
}

std::vector<double> roster(const StaffingProblem& problem, const Levels& levels,
                           std::span<const double> shrinkage) {
  std::vector<double> result;
  for (std::size_t block = 0; block < levels.size(); ++block) {
    const std::size_t end = problem.block_begin(block + 1);
    const double most_away = *std::max_element(&shrinkage[result.size()], shrinkage.data() + end);
    result.resize(end, rostered(levels[block], most_away, problem.goals.front().fractional));
  }
  return result;
}

Plan with_roster(Plan plan, std::span<const double> roster, std::span<const double> shrinkage) {
  for (std::size_t k = 0; k < roster.size(); ++k) {
    plan.intervals[k].staffing = roster[k] * (1 - shrinkage[k]);
  }
  return plan;
}

std::optional<std::size_t> nearest_with_room(std::size_t index, std::size_t count,
                                             const std::function<bool(std::size_t)>& has_room) {
  for (std::size_t distance = 0; distance < count; ++distance) {
    if (distance <= index && has_room(index - distance)) return index - distance;
    if (index + distance < count && has_room(index + distance)) return index + distance;
  }
  return std::nullopt;
}

void confirm(const StaffingProblem& problem, std::span<const double> shrinkage,
             std::vector<double>& roster, Budget& budget) {
  for (;;) {
    const std::vector<std::size_t> misses =
        judge(problem, with_roster(problem.plan, roster, shrinkage), budget).misses();
    if (misses.empty()) return;
    const std::vector<double> before = roster;
    const auto has_room = [&](std::size_t k) {
      return before[k] * (1 - shrinkage[k]) < std::floor(problem.goals[k].most);
    };
    for (const std::size_t miss : misses) {
      const std::optional<std::size_t> helper = nearest_with_room(miss, roster.size(), has_room);
      if (!helper) throw Unsolvable(Obstacle::interval_unreachable, miss);
      const std::size_t block = problem.block_of(*helper);
      for (std::size_t k = problem.block_begin(block); k < problem.block_begin(block + 1); ++k) {
        roster[k] = before[k] + 1;
      }
    }
  }
}

}  // namespace queuecell
