#include "search/levels/solsa.hpp"

#include <cmath>
#include <utility>

#include "engines/plan/effort.hpp"
#include "search/levels/change_cost.hpp"
#include "search/levels/first_plan.hpp"
#include "search/levels/guess.hpp"
#include "search/levels/lazy_limits.hpp"
#include "search/levels/rostering.hpp"
#include "search/levels/trim.hpp"

// The cheapest staffing for a whole plan. Its cost is
//
//   rostered time + overtime cost x work off the roster + change cost x rises in staffing.
//
// Konrad's (2023) SOLSA alternates between the queue that a plan gives and the least levels that
// meet the target against that queue. That can cycle, or end on a miss, and it leans on later and
// departing servers as far as it can. So here it gives only one of two starts:
//
// 1. Guess each level from the offered load (Jennings, Mandelbaum, Massey and Whitt 1996).
// 2. Start from the guess, and from a sweep of it that gives each block its least level in turn.
// 3. Repair both: raise levels until nothing misses. Every later step keeps it so.
// 4. Improve the cheaper by exchanges. For a small team, improve both, and try longer steps.
// 5. If the result is restless or leaves much work off the roster, try another default change cost.
// 6. Evaluate it at full accuracy, and mend what the rough steps before have let slip.

namespace queuecell {
namespace {

// The first is a second or two of work, which only long waits and long plans use up.
constexpr double thorough_steps = 7.5e8;
constexpr double quick_steps = 4.5e7;

bool nobody_comes(const Plan& plan) {
  return plan.present == 0 && std::ranges::all_of(plan.intervals, [](const Interval& interval) {
           return interval.arrivals == 0 && interval.leaving == 0;
         });
}

template <class Search>
auto explained(const StaffingProblem& problem, Search search) {
  return explaining_failure(problem.plan, main_burden(problem.plan, problem.request(0)), search);
}

/// Leaves `problem` with the change cost that it used.
LocalOptimum search(StaffingProblem& problem, const LevelBounds& bounds, const Levels& guess,
                    double steps, Work& work) {
  LocalOptimum found = search_from_guess(problem, bounds, guess, steps, work);
  if (problem.costs.may_choose_change) {
    found.levels = choose_change_cost(problem, bounds, found, steps / 2, work);
  }
  return found;
}

/// `guess` may be empty.
LocalOptimum quick_search(const StaffingProblem& rostered, const Levels& guess, Work& work) {
  StaffingProblem problem = rostered.at_work();
  return explained(problem, [&] {
    const LevelBounds bounds(problem);
    Levels start = guess.empty() ? guess_levels(problem, bounds, work.budget()) : guess;
    for (std::size_t row = 0; row < start.size(); ++row) {
      start[row] = std::max(start[row], bounds.lowest[row]);
    }
    return search(problem, bounds, start, quick_steps, work);
  });
}

Levels cheapest_at_work(StaffingProblem problem, Work& work) {
  const LevelBounds bounds(problem);
  Levels levels = guess_levels(problem, bounds, work.budget());
  if (nobody_comes(problem.plan)) return levels;
  // Rough trimming misjudges only a server that leaves the target met by less than its error.
  bool is_trimmed = false;
  try {
    levels = search(problem, bounds, levels, thorough_steps, work).levels;
    is_trimmed = problem.plan.forecast_error == 0;
  } catch (const Unsolvable& failure) {
    if (!failure.is_out_of_reach()) throw;  // That is for full accuracy to decide.
  }
  Candidate plan(problem, bounds, levels, Precision::full, work);
  make_feasible(plan);
  if (plan.levels() == levels && is_trimmed) return levels;
  trim(plan);
  // Other levels may call for other scenarios.
  if (problem.plan.forecast_error > 0) {
    plan.evaluate(Levels(plan.levels()));
    make_feasible(plan);
  }
  return plan.levels();
}

Levels cheapest_rostered(const StaffingProblem& problem, Work& work) {
  Levels levels = rostered(problem, cheapest_at_work(problem.at_work(), work));
  // The search has then itself solved just what a planner would.
  const double concurrency = problem.plan.rules.concurrency;
  if (std::ranges::max(problem.shrinkage) == 0 && concurrency == std::floor(concurrency)) {
    return levels;
  }
  ExactEvaluator evaluator(problem, Precision::full, work);
  return confirmed({&problem, 1}, evaluator, levels, work.budget());
}

}  // namespace

Levels rough_staffing(const StaffingProblem& problem, Work& work) {
  return quick_search(problem, {}, work).levels;
}

Levels exact_staffing(const StaffingProblem& problem, Work& work) {
  const auto search = [&](Queues queues) {
    return Evaluation{cheapest_rostered(queues.front(), work)};
  };
  return explained(problem, [&] { return with_lazy_limits({&problem, 1}, work, search).levels; });
}

Levels simulated_staffing(Queues queues, const SimulationFactory& simulation, Work& work) {
  struct Found {
    std::vector<Levels> at_work{};  ///< Of each queue.
    Levels levels{};
    double cost = 0;
  };
  Corrections corrections(queues, simulation, work);
  const auto best = search_by_simulation<Found>(corrections, [&](const Found* last) {
    Found found;
    for (const StaffingProblem& queue : corrections.corrected()) {
      const LocalOptimum optimum = quick_search(
          queue, last != nullptr ? last->at_work[found.at_work.size()] : Levels(), work);
      std::ranges::copy(rostered(queue, found.at_work.emplace_back(optimum.levels)),
                        std::back_inserter(found.levels));
      found.cost += optimum.cost;
    }
    return found;
  });
  if (corrections.has_confirmed()) return best.levels;
  return confirmed(queues, corrections.simulation(), best.levels, work.budget());
}

}  // namespace queuecell
