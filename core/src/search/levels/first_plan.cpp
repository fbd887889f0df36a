#include "search/levels/first_plan.hpp"

#include <algorithm>

#include "numerics/roots.hpp"
#include "search/evaluation/repair.hpp"
#include "search/levels/trim.hpp"

namespace queuecell {

void sweep(Candidate& plan) {
  ExactEvaluator& evaluator = plan.evaluator;
  for (const Run block : plan.problem.blocks) {
    evaluator.set_horizon(block.end);
    const auto sets = [&](double level, Scrutiny scrutiny) {
      const bool is_kept = evaluator.try_moves(
          std::array{Move{block, level - plan.levels()[block.first]}}, scrutiny);
      is_kept ? evaluator.commit() : evaluator.roll_back();
      return is_kept;
    };
    const auto guess = static_cast<int>(plan.levels()[block.first]);
    const auto highest = static_cast<int>(plan.bounds.highest[block.first]);
    // Each level that meets is lower than the last that did, so it is the one to keep.
    const auto meets = [&](int level) { return sets(level, Scrutiny::until_a_miss); };
    if (least_whole(meets, static_cast<int>(plan.bounds.lowest[block.first]), highest, guess)) {
      continue;
    }
    sets(highest < most_plan_servers ? highest : guess, Scrutiny::whole);
  }
  plan.evaluate(Levels(plan.levels()));
}

void make_feasible(Candidate& plan) {
  double last_rise = 0;
  const auto supply = [&](Levels needs) {
    level_blocks(needs, plan.problem.blocks);
    last_rise = 0;
    for (std::size_t row = 0; row < needs.size(); ++row) {
      needs[row] = std::min(needs[row], plan.bounds.highest[row]);
      last_rise = std::max(last_rise, needs[row] - plan.levels()[row]);
    }
    plan.evaluate(needs);
    return plan.evaluator.evaluation();
  };
  const Queues queues(&plan.problem, 1);
  if (!raise_until_met(queues, plan.evaluator.evaluation(), plan.levels(), {supply})) {
    throw_out_of_reach(queues, plan.evaluator.evaluation(), plan.work.budget());
  }
  if (last_rise > 2) trim(plan, static_cast<int>(last_rise / 2));
}

}  // namespace queuecell
