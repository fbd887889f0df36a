#include "search/levels/rostering.hpp"

#include <algorithm>
#include <cmath>

#include "search/evaluation/repair.hpp"

namespace queuecell {

double rostered(double at_work, double shrinkage, bool fractional) {
  const double exact = snap_to_whole(at_work / (1 - shrinkage));
  return fractional ? exact : std::ceil(exact);
}

Levels rostered(const StaffingProblem& problem, const Levels& at_work) {
  Levels levels;
  for (std::size_t k = 0; k < at_work.size(); ++k) {
    levels.push_back(rostered(at_work[k], problem.shrinkage[k], problem.goals[k].fractional));
  }
  level_blocks(levels, problem.blocks);
  return levels;
}

Levels confirmed(Queues queues, Evaluator& evaluator, const Levels& levels, Budget& budget) {
  const auto supply = [&](const Levels& needs) {
    Levels all;
    for (const StaffingProblem& queue : queues) {
      Levels own = rostered(queue, LevelBounds(queue).highest);
      for (std::size_t k = 0; k < own.size(); ++k) own[k] = std::min(own[k], needs[all.size() + k]);
      level_blocks(own, queue.blocks);
      all.insert(all.end(), own.begin(), own.end());
    }
    evaluator.evaluate(all);
    return evaluator.evaluation();
  };
  evaluator.evaluate(levels);
  if (!raise_until_met(queues, evaluator.evaluation(), levels, {supply})) {
    throw_out_of_reach(queues, evaluator.evaluation(), budget);
  }
  return evaluator.levels();
}

}  // namespace queuecell
