#include "search/rosters/search.hpp"

#include "common/unsolvable.hpp"
#include "engines/plan/effort.hpp"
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

// The work of a search: under a second for a day, and at most half of the usual limit.
constexpr double work_for_interval = 1.3e7;
constexpr double least_work = 3e8;
constexpr double most_work = 4.5e9;
constexpr double fewest_trials = 150;  // So that a costly queue still gets a fair search.
constexpr double share_for_needs = 0.5;
constexpr int most_revisions = 4;
constexpr double enumeration_work = 5e8;

[[noreturn]] void throw_out_of_reach(const ShiftProblem& problem, std::size_t day,
                                     Unsolvable failure) {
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
[[noreturn]] void throw_unmet(const ShiftProblem& problem, const NeedSearch& search) {
  if (search.obstacle()) throw cover::Uncoverable(*search.obstacle());
  const std::vector<double>& headroom = search.latest().headroom;
  const std::size_t worst = std::ranges::min_element(headroom) - headroom.begin();
  if (worst >= problem.intervals()) throw Unsolvable(Obstacle::target_unreachable);
  throw_out_of_reach(problem, worst / problem.day_length(),
                     Unsolvable(Obstacle::interval_unreachable, worst % problem.day_length()));
}

void run_search(Trials& trials, NeedSearch& search, std::span<const double> needs, double share) {
  Budget& budget = trials.budget;
  const double start = budget.spent();
  search.start(needs);
  const double before_trial = budget.spent();
  Trials(trials.problem, budget).run(search.latest().people);
  const double work =
      share * std::clamp(std::max(work_for_interval * static_cast<double>(needs.size()),
                                  fewest_trials * (budget.spent() - before_trial)),
                         least_work, most_work);

  const double needs_deadline = start + share_for_needs * work;
  search.revise(cover::Effort::quick);
  search.raise_until_met(needs_deadline);
  for (int round = 0; round < most_revisions && budget.spent() < needs_deadline; ++round) {
    search.revise(cover::Effort::quick);
    search.raise_until_met(needs_deadline);
  }
  improve_by_swaps(trials, search.latest(),
                   std::max(start + work, budget.spent() + (1 - share_for_needs) * work / 2));
}

}  // namespace

std::vector<double> first_needs(const ShiftProblem& problem, Budget& budget) {
  std::vector<double> needs;
  for (std::size_t day = 0; day < problem.days.size(); ++day) {
    StaffingProblem staffing = problem.days[day].problem;
    staffing.costs.may_choose_change = false;
    try {
      for (const int level : rough_staffing(std::move(staffing), budget)) {
        needs.push_back(level / problem.presence(needs.size()));
      }
    } catch (const Unsolvable& failure) {
      throw_out_of_reach(problem, day, failure);
    }
  }
  return needs;
}

Trial search_rosters(const ShiftProblem& problem, std::span<const double> needs, double share,
                     Budget& budget) {
  Trials trials(problem, budget);
  NeedSearch search(trials);
  run_search(trials, search, needs, share);
  if (!trials.best()) throw_unmet(problem, search);
  return *trials.best();
}

double bound_on_cover(const ShiftProblem& problem, std::span<const double> needs, Budget& budget) {
  cover::CoverProblem shifts = problem.shifts;
  for (std::size_t k = 0; k < needs.size(); ++k) shifts.rows[k].need = needs[k];
  return cover::CoverSolver(std::move(shifts), budget).bound();
}

cover::Cover staff_shifts(const ShiftProblem& problem, Budget& budget) {
  const StaffingProblem& first = problem.days.front().problem;
  return explaining_failure(first.plan, main_burden(first.plan, first.request(0)), [&] {
    const std::vector<double> guess = first_needs(problem, budget);
    const std::vector<double> least = least_needs(problem, guess, budget);
    double bound = bound_on_cover(problem, least, budget);
    Trials trials(problem, budget);
    NeedSearch search(trials);
    run_search(trials, search, guess, 1);
    if (try_every_roster(trials, least, budget.spent() + enumeration_work)) {
      bound = trials.least_cost();
    }
    if (!trials.best()) throw_unmet(problem, search);
    return cover::Cover{trials.best()->people, trials.best()->cost, bound};
  });
}

}  // namespace queuecell
