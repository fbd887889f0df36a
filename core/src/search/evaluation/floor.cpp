#include "search/evaluation/floor.hpp"

#include <algorithm>

#include "search/evaluation/exact.hpp"

namespace queuecell {
namespace {

// An interval may miss so many times as much as the target allows.
constexpr double leeway = 2.5;

Limit floor_under(const Limit& target) {
  const auto [measure, bound] = target;
  if (is_service_level(measure)) return {measure, std::max(1 - leeway * (1 - bound), bound / 2)};
  return {measure, is_share(measure) && leeway * bound >= 1 ? infinity : leeway * bound};
}

bool has_min_sl(const Goal& goal) {
  return std::ranges::any_of(std::span(goal.limits).subspan(1), [](const Limit& limit) {
    return limit.measure == Measure::sl && limit.bound < infinity;
  });
}

}  // namespace

std::optional<std::size_t> add_floor_under_total(StaffingProblem& problem, Budget& budget) {
  if (problem.hold != Hold::total || std::ranges::all_of(problem.goals, has_min_sl)) {
    return std::nullopt;
  }
  for (Goal& goal : problem.goals) {
    goal.limits.push_back(has_min_sl(goal) ? Limit{problem.target().measure, infinity}
                                           : floor_under(problem.target()));
  }
  if (std::ranges::min(problem.goals, {}, &Goal::most).most == infinity) return std::nullopt;

  const StaffingProblem at_work = problem.at_work();
  Work work(budget);
  ExactEvaluator ample(at_work, Precision::rough, work);
  ample.evaluate(LevelBounds(at_work).highest);
  std::optional<std::size_t> first;
  for (std::size_t index = 0; index < ample.constraints().size(); ++index) {
    const auto [rows, limit] = ample.constraints()[index];
    std::vector<Limit>& limits = problem.goals[rows.first].limits;
    if (limit + 1 < limits.size() || ample.headroom()[index] >= 0) continue;
    limits.back().bound = infinity;
    if (!first) first = rows.first;
  }
  return first;
}

}  // namespace queuecell
