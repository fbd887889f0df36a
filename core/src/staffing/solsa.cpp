#include "staffing/solsa.hpp"

#include <cmath>
#include <numeric>

#include "plan/start.hpp"
#include "plan/workload.hpp"
#include "staffing/descent.hpp"
#include "staffing/first_plan.hpp"

namespace queuecell {
namespace {

// Exchanges save a server here and there, which matters in proportion to 1 / level. They may take
// the work of this many evaluations of the plan, divided by its mean level.
constexpr double exchange_evaluations_by_level = 2500;
constexpr double fewest_exchange_evaluations = 3;
constexpr double most_exchange_work = 4e8;
// A large centre is left with one start, and the least exchange.
constexpr double large_level = 60;
constexpr double fewest_evaluations = 5;
constexpr std::size_t most_shapeless_blocks = 6;

double mean(const Levels& levels) {
  return std::accumulate(levels.begin(), levels.end(), 0.0) / static_cast<double>(levels.size());
}

/// Whether the cheapest plan could be a saw-tooth, which no planner wants. With long services, a
/// fall in staffing leaves customers with servers who work on: always under `finish`, and under
/// `handoff` if arrivals can wait for the next rise. A total can be met by giving up intervals.
/// A plan of a few blocks has no shape to keep.
bool invites_saw_tooth(const Brief& brief) {
  if (brief.blocks() <= most_shapeless_blocks) return false;
  const Policy policy = brief.plan.rules.policy;
  return brief.hold == Hold::total ||
         std::ranges::any_of(brief.plan.intervals, [&](const Interval& interval) {
           const double length = interval.length * static_cast<double>(brief.block);
           const bool can_wait = brief.question(0).wait > length / 2;
           return interval.service_rate * length < 2 &&
                  (policy == Policy::finish || (policy == Policy::handoff && can_wait));
         });
}

struct Candidate {
  Levels levels;
  double cost;
};

Candidate descend(const Brief& brief, const Bounds& bounds, const Levels& guess, bool swept,
                  Search search, Budget& budget) {
  Ledger ledger(brief, bounds, guess, budget);
  if (swept) sweep(ledger);
  const int rise = repair(ledger);
  const double evaluation = ledger.work_of_solving();
  const bool total = brief.hold == Hold::total;
  if (rise > 2 || !(swept || total)) {
    // Many servers can go, so follow each roughly, and then mend what that has let slip.
    trim(ledger, std::max(rise / 2, 1), Ledger::roughly_faded);
    repair(ledger);
  }
  if (total) balance(ledger);
  trim(ledger);

  const double level = std::max(mean(ledger.levels()), 1.0);
  const double evaluations = search == Search::quick || level > large_level
                                 ? fewest_exchange_evaluations
                                 : exchange_evaluations_by_level / level;
  const double work_limit = ledger.work() + std::min(evaluations * evaluation, most_exchange_work);
  if (exchange(ledger, work_limit, invites_saw_tooth(brief))) trim(ledger);
  return {ledger.levels(), ledger.cost()};
}

std::vector<std::size_t> find_misses(const Brief& brief, const Plan& plan, Budget& budget) {
  const Timeline timeline(plan.intervals, plan.rules);
  Solver solver{.budget = budget, .highest_state = highest_state(plan)};
  PlanState state = starting_state(plan, timeline, solver);
  std::vector<std::size_t> misses;
  Tally total;
  for (std::size_t k = 0; k < brief.intervals(); ++k) {
    const Question question = brief.question(k);
    Passage passage = pass(timeline, k, std::move(state), question, solver);
    const Outcome outcome = settle(timeline, passage, question, solver);
    if (!brief.is_met(k, timeline, outcome)) misses.push_back(k);
    total.add(outcome.tally);
    state = std::move(passage.end);
  }
  if (misses.empty() && brief.hold == Hold::total && brief.total_slack(total) < 0) {
    misses.resize(brief.intervals());
    std::iota(misses.begin(), misses.end(), 0);
  }
  return misses;
}

}  // namespace

Levels exact_staffing(const Brief& brief, Budget& budget, Search search) {
  return watching_for_runaway(brief.plan, [&] {
    const Bounds bounds(brief);
    const Levels guess = guess_levels(brief, bounds, budget);
    const Plan guessed = brief.staffed(guess);
    budget.foresee(fewest_evaluations * estimate_work(guessed, {guessed.intervals, guessed.rules}));

    const bool swept = brief.hold != Hold::total && !invites_saw_tooth(brief);
    const double before = budget.spent();
    Candidate best = descend(brief, bounds, guess, swept, search, budget);
    // A sweep leans on later servers as far as it can; a small plan may do better without.
    if (swept && search == Search::thorough && mean(guess) <= large_level &&
        budget.spent() - before < most_exchange_work / 4) {
      Candidate other = descend(brief, bounds, guess, false, search, budget);
      if (other.cost < best.cost * (1 - 1e-10)) best = std::move(other);
    }
    return best.levels;
  });
}

std::vector<double> roster(const Brief& brief, const Levels& levels,
                           std::span<const double> shrinkage) {
  std::vector<double> result;
  for (std::size_t block = 0; block < levels.size(); ++block) {
    const std::size_t end = brief.block_begin(block + 1);
    const double most_away = *std::max_element(&shrinkage[result.size()], shrinkage.data() + end);
    result.resize(end, rostered(levels[block], most_away, brief.goals.front().fractional));
  }
  return result;
}

void confirm(const Brief& brief, std::span<const double> shrinkage, std::vector<double>& roster,
             Budget& budget) {
  for (Plan plan = brief.plan;;) {
    for (std::size_t k = 0; k < roster.size(); ++k) {
      plan.intervals[k].staffing = roster[k] * (1 - shrinkage[k]);
    }
    const std::vector<std::size_t> misses = find_misses(brief, plan, budget);
    if (misses.empty()) return;
    const std::vector<double> before = roster;
    for (const std::size_t miss : misses) {
      if (plan.intervals[miss].staffing >= std::floor(brief.goals[miss].most)) continue;
      const std::size_t block = miss / brief.block;
      for (std::size_t k = brief.block_begin(block); k < brief.block_begin(block + 1); ++k) {
        roster[k] = before[k] + 1;
      }
    }
    if (roster == before) throw Unsolvable(Obstacle::interval_unreachable, misses.front());
  }
}

}  // namespace queuecell
