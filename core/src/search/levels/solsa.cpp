#include "search/levels/solsa.hpp"

#include <utility>

#include "engines/plan/effort.hpp"
#include "search/evaluation/verdict.hpp"
#include "search/levels/change_cost.hpp"
#include "search/levels/first_plan.hpp"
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
constexpr double thorough_solves = 5e5;
constexpr double quick_solves = 3e4;

// Scenarios that were chosen for other levels serve while those are within a server.
constexpr int most_refits = 4;

int largest_step(const Levels& from, const Levels& to) {
  int largest = 0;
  for (std::size_t block = 0; block < from.size(); ++block) {
    largest = std::max(largest, std::abs(to[block] - from[block]));
  }
  return largest;
}

bool nobody_comes(const Plan& plan) {
  return plan.present == 0 && std::ranges::all_of(plan.intervals, [](const Interval& interval) {
           return interval.arrivals == 0 && interval.leaving == 0;
         });
}

/// Leaves `problem` with the change cost that it used.
Levels search(StaffingProblem& problem, const LevelBounds& bounds, const Levels& guess,
              double solves, Budget& budget) {
  choose_scenarios(problem, guess, Precision::rough, budget);
  LocalOptimum found = search_from_guess(problem, bounds, guess, solves, budget);
  if (!problem.costs.may_choose_change) return found.levels;
  return choose_change_cost(problem, bounds, std::move(found), solves / 2, budget);
}

/// Mends what the rough search has let slip.
Levels finish(const StaffingProblem& problem, const LevelBounds& bounds, const Levels& found,
              bool is_trimmed, Budget& budget) {
  SolvedPlan plan(problem, bounds, found, budget, Precision::full);
  make_feasible(plan);
  if (plan.levels() != found || !is_trimmed) trim(plan);
  return plan.levels();
}

}  // namespace

Levels rough_staffing(StaffingProblem problem, Budget& budget) {
  return explaining_failure(problem.plan, main_burden(problem.plan, problem.request(0)), [&] {
    const LevelBounds bounds(problem);
    return search(problem, bounds, guess_levels(problem, bounds, budget), quick_solves, budget);
  });
}

Levels exact_staffing(StaffingProblem problem, Budget& budget) {
  return explaining_failure(problem.plan, main_burden(problem.plan, problem.request(0)), [&] {
    const LevelBounds bounds(problem);
    Levels levels = guess_levels(problem, bounds, budget);
    if (nobody_comes(problem.plan)) return levels;
    bool searched = false;
    try {
      levels = search(problem, bounds, levels, thorough_solves, budget);
      searched = true;
    } catch (const Unsolvable& failure) {
      if (!failure.is_out_of_reach()) throw;  // That is for full accuracy to decide.
    }
    // Rough trimming misjudges only a server that leaves the target met by less than its error.
    if (problem.plan.forecast_error == 0) return finish(problem, bounds, levels, searched, budget);
    for (int round = 0; round < most_refits; ++round) {
      if (!choose_scenarios(problem, levels, Precision::full, budget) && round > 0) break;
      const Levels before = std::exchange(levels, finish(problem, bounds, levels, false, budget));
      if (largest_step(before, levels) <= 1) break;
    }
    return levels;
  });
}

}  // namespace queuecell
