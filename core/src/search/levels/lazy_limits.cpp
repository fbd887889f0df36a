#include "search/levels/lazy_limits.hpp"

#include "search/levels/guess.hpp"

namespace queuecell {
namespace {

/// With the target, and the further limits that have these places in its goals.
StaffingProblem with_limits(StaffingProblem problem, std::span<const std::size_t> places) {
  for (Goal& goal : problem.goals) {
    std::vector<Limit> kept{goal.limits.front()};
    for (const std::size_t place : places) kept.push_back(goal.limits[place]);
    goal.limits = std::move(kept);
  }
  return problem;
}

std::vector<std::size_t> binding_limits(const StaffingProblem& problem, Budget& budget) {
  const std::vector<Limit>& limits = problem.goals.front().limits;
  const LevelBounds bounds(problem);
  std::optional<Levels> for_target;
  std::vector<std::size_t> binding;
  for (std::size_t place = 1; place < limits.size(); ++place) {
    // A floor under a total binds only once the search has moved on from the guess.
    const Measure measure = limits[place].measure;
    if (problem.hold != Hold::total ||
        (measure != Measure::sl && measure != problem.target().measure)) {
      if (!for_target) for_target = guess_levels(with_limits(problem, {}), bounds, budget);
      if (guess_levels(with_limits(problem, {&place, 1}), bounds, budget) == for_target) continue;
    }
    binding.push_back(place);
  }
  return binding;
}

}  // namespace

std::optional<std::vector<StaffingProblem>> without_slack_limits(Queues queues, Budget& budget) {
  std::vector<StaffingProblem> fewer;
  bool has_slack = false;
  for (const StaffingProblem& queue : queues) {
    const std::vector<std::size_t> binding = binding_limits(queue, budget);
    has_slack |= binding.size() + 1 < queue.goals.front().limits.size();
    fewer.push_back(with_limits(queue, binding));
  }
  return has_slack ? std::optional(std::move(fewer)) : std::nullopt;
}

}  // namespace queuecell
