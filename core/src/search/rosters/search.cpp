#include "search/rosters/search.hpp"

#include "common/unsolvable.hpp"
#include "engines/plan/effort.hpp"
#include "search/levels/lazy_limits.hpp"
#include "search/levels/solsa.hpp"
#include "search/rosters/enumeration.hpp"
#include "search/rosters/least_needs.hpp"
#include "search/rosters/needs.hpp"
#include "search/rosters/swaps.hpp"

// 1. Cover SOLSA's levels, and correct the needs by the queue until a cover meets the goals.
// 2. Lower the needs where there is headroom, and do so again.
// 3. Drop, add and move single people against the queue.
// 4. If there are few rosters that could be cheaper, try them all.

namespace queuecell {
namespace {

// The steps of a search: under a second for a day, and at most half of the usual limit.
constexpr double steps_for_a_row = 1.3e7;
constexpr double fewest_steps = 3e8;
constexpr double most_steps = 4.5e9;
constexpr double fewest_evaluations = 150;  // So that a costly queue still gets a fair search.
constexpr double share_for_needs = 0.5;
constexpr int most_revisions = 5;
constexpr double enumeration_steps = 5e8;
// Of those steps, for a round of corrections by simulation.
constexpr double share_for_rough_round = 0.1;
constexpr double share_for_round = 0.4;

[[noreturn]] void throw_for_day(const ShiftProblem& problem, std::size_t day, Unsolvable failure) {
  const std::size_t first = day * problem.day_length();
  for (std::size_t k = first; failure.is_out_of_reach() && k < first + problem.day_length(); ++k) {
    const bool is_at_fault =
        failure.obstacle == Obstacle::target_unreachable || k == first + failure.interval;
    const bool wants_staff = problem.interval(k).arrivals > 0 || problem.shifts.rows[k].need > 0;
    if (is_at_fault && wants_staff && !problem.is_reached[k] && problem.shifts.rows[k].most > 0) {
      throw cover::Uncoverable(cover::Uncoverable::row_out_of_reach, k);
    }
  }
  if (problem.days.size() > 1 && failure.obstacle != Obstacle::over_budget) failure.day = day + 1;
  throw failure;
}

/// Says why the closest roster is not good enough.
[[noreturn]] void throw_unmet(const ShiftProblem& problem, const Evaluation& closest) {
  const std::size_t worst = std::ranges::min_element(closest.headroom) - closest.headroom.begin();
  const Run rows = constraints_of(problem.days)[worst].rows;
  const Obstacle obstacle =
      rows.size() > 1 ? Obstacle::target_unreachable : Obstacle::interval_unreachable;
  throw_for_day(problem, rows.first / problem.day_length(),
                Unsolvable(obstacle, rows.first % problem.day_length()));
}

/// SOLSA's levels.
Levels first_needs(const ShiftProblem& problem, Work& work) {
  Levels needs;
  for (std::size_t day = 0; day < problem.days.size(); ++day) {
    StaffingProblem staffing = problem.days[day];
    staffing.costs.may_choose_change = false;
    try {
      for (const double level : rough_staffing(staffing, work)) {
        needs.push_back(level / problem.presence(needs.size()));
      }
    } catch (const Unsolvable& failure) {
      throw_for_day(problem, day, failure);
    }
  }
  return needs;
}

/// A cost that no cover of the needs can beat.
double bound_on_cover(const ShiftProblem& problem, std::span<const double> needs, Work& work) {
  cover::CoverProblem shifts = problem.shifts;
  for (std::size_t k = 0; k < needs.size(); ++k) shifts.rows[k].need = needs[k];
  return cover::CoverSolver(std::move(shifts), work).bound();
}

class RosterSearch {
 public:
  RosterSearch(const ShiftProblem& problem, Work& work)
      : incumbent(problem, work), needs_(incumbent) {}

  /// From a guess at the needs, with a `share` of the usual steps.
  void run(const Levels& guess, double share) {
    Work& work = incumbent.work;
    const double start = work.done();
    needs_.start(guess);
    const double steps =
        share * std::clamp(std::max(steps_for_a_row * static_cast<double>(guess.size()),
                                    fewest_evaluations * incumbent.steps_of_evaluation()),
                           fewest_steps, most_steps);
    const double deadline = start + share_for_needs * steps;
    for (int round = 0; round == 0 || (round < most_revisions && work.done() < deadline); ++round) {
      needs_.revise();
      needs_.raise_until_met(deadline);
    }
    improve_by_swaps(incumbent, needs_.latest(),
                     std::max(start + steps, work.done() + (1 - share_for_needs) * steps / 2));
  }

  [[nodiscard]] const Roster& best() const {
    if (incumbent.best()) return *incumbent.best();
    if (needs_.obstacle()) throw cover::Uncoverable(*needs_.obstacle());
    throw_unmet(incumbent.problem, needs_.latest());
  }

  Incumbent incumbent;

 private:
  NeedSearch needs_;
};

struct BoundedRoster : Roster {
  double bound;
};

BoundedRoster cheapest_roster(const ShiftProblem& problem, Work& work) {
  const Levels guess = first_needs(problem, work);
  const Levels least = least_needs(problem, guess, work.budget());
  const double bound = bound_on_cover(problem, least, work);
  RosterSearch search(problem, work);
  search.run(guess, 1);
  const bool has_tried_all =
      try_every_roster(search.incumbent, least, work.done() + enumeration_steps);
  return {search.best(), has_tried_all ? search.incumbent.least_wages() : bound};
}

}  // namespace

cover::Cover staff_shifts(const ShiftProblem& problem, Work& work) {
  const StaffingProblem& first = problem.days.front();
  const BoundedRoster found =
      explaining_failure(first.plan, main_burden(first.plan, first.request(0)), [&] {
        return with_lazy_limits(problem.days, work, [&](Queues days) {
          return cheapest_roster(problem.with_days(days), work);
        });
      });
  return {found.people, found.wages, found.bound};
}

cover::Cover staff_simulated_shifts(const ShiftProblem& problem,
                                    const SimulationFactory& simulation, Work& work) {
  Corrections corrections(problem.days, simulation, work);
  const auto found = search_by_simulation<Roster>(corrections, [&](const Roster* last) {
    const ShiftProblem corrected = problem.with_days(corrections.corrected());
    RosterSearch search(corrected, work);
    search.run(last != nullptr ? last->levels : first_needs(problem, work),
               corrections.is_rough() ? share_for_rough_round : share_for_round);
    return search.best();
  });
  if (!corrections.has_confirmed()) {
    Evaluator& evaluator = corrections.simulation();
    evaluator.evaluate(found.levels);
    if (!evaluator.is_met()) throw_unmet(problem, evaluator.evaluation());
  }
  return {found.people, found.wages, bound_on_cover(problem, {}, work)};
}

}  // namespace queuecell
