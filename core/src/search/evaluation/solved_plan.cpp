#include "search/evaluation/solved_plan.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "engines/plan/cycle.hpp"
#include "engines/plan/effort.hpp"
#include "engines/plan/start.hpp"

// Staffing in interval k affects the queue from k on, and the waits of earlier arrivals who are
// still there in k. So after a change this solves the queue and waits forward, until the state at
// the end of an interval is back near what it was, and solves again the waits alone of those
// earlier intervals whose arrivals reached k. A queue forgets its start, so the work is local.
//
// Between changes, the ledger's levels, `plan_` and `timeline_` agree. In each scenario, each entry
// starts where the one before it ends, within the accuracy of a state, or further if the scenario
// is rare.

namespace queuecell {
namespace {

constexpr double cost_of_interval_summed = 10;
constexpr double cost_of_interval_restaffed = 40;
constexpr double cost_of_entry = 1500;
// Well under what one server does to a state, even among thousands.
constexpr double roughly_faded = 3e-4;
// The model that effects go into is no more accurate than this.
constexpr double share_roughly_faded = 0.03;
// In headroom. A search packs a total so tightly that without this margin, the full evaluation
// would often find a miss.
constexpr double rough_error_of_total = 3e-5;
// A plan that holds more than this keeps only the states between its intervals.
constexpr double bytes_for_arrivals = Budget::memory_bytes / 4;
// A search with a forecast error may work this many times as long.
constexpr double solves_of_mixture = 3;

}  // namespace

SolvedPlan::SolvedPlan(const StaffingProblem& problem, const LevelBounds& bounds, Levels levels,
                       Budget& budget, Precision precision)
    : problem_(problem),
      bounds_(bounds),
      margin_of_total_(precision == Precision::rough ? rough_error_of_total : 0),
      ledger_(problem),
      context_{.budget = budget, .accuracy = accuracy_of(problem.plan, precision, 1)},
      off_roster_(problem.plan),
      timeline_(problem.plan.intervals, problem.plan.rules),
      team_(std::min<std::size_t>(budget.threads(), problem.scenarios.size())),
      most_moved_(problem.scenarios.size()),
      is_moving_(problem.scenarios.size()) {
  for (const Scenario scenario : problem.scenarios) {
    scenarios_.emplace_back(problem.plan, scenario, precision, budget);
  }
  if (problem.plan.rules.cyclic && problem.has_long_wait()) {
    // Unless the limits on staff leave nothing else.
    const Plan ample = problem.staffed(bounds.highest);
    avoids_slow_cycles_ = !is_slow_cycle({ample.intervals, ample.rules}, context_);
  }
  reset(std::move(levels));
}

void SolvedPlan::reset(Levels levels) {
  plan_ = problem_.staffed(levels);
  ledger_.reset(std::move(levels));
  plan_.rules.whole_places = true;
  timeline_ = Timeline(plan_.intervals, plan_.rules);
  for (ScenarioPlan& scenario : scenarios_) scenario.reset(plan_);
  most_segments_ahead_ = 0;
  complete_ = false;
}

double SolvedPlan::solves() const {
  double solves = 0;
  for (const ScenarioPlan& scenario : scenarios_) solves += scenario.solves();
  return scenarios_.size() > 1 ? solves / solves_of_mixture : solves;
}

double SolvedPlan::headroom(std::size_t constraint) const {
  if (constraint != total_constraint()) return entries()[constraint].headroom;
  if (problem_.hold != Hold::total) return 0;
  budget().spend(cost_of_interval_summed * static_cast<double>(entries().size()));
  Tally total;
  for (const Entry& entry : entries()) total.add(entry.tally);
  return problem_.total_headroom(total) - margin_of_total_;
}

/// Whether moves that have been solved leave an interval with fewer servers than its load, and far
/// short of a target on the total. Each server matters less than the last there, so the cost would
/// lead on to giving the interval up.
bool SolvedPlan::has_starved(std::span<const Move> moves) const {
  if (problem_.hold != Hold::total) return false;
  for (const auto& [first, end, by] : moves) {
    if (by >= 0) continue;
    for (std::size_t k = problem_.block_begin(first); k < problem_.block_begin(end); ++k) {
      const Interval& interval = plan_.intervals[k];
      if (interval.staffing * plan_.rules.concurrency < interval.load() &&
          problem_.is_far_short(entries()[k].tally)) {
        return true;
      }
    }
  }
  return false;
}

void SolvedPlan::restaff(std::size_t block) {
  const int level = levels()[block];
  for (std::size_t k = problem_.block_begin(block); k < problem_.block_begin(block + 1); ++k) {
    plan_.intervals[k].staffing = level;
    const Timeline::Change change = timeline_.restaff(k, level);
    for (ScenarioPlan& scenario : scenarios_) scenario.restaff(k, level);
    budget().spend(cost_of_interval_restaffed *
                   static_cast<double>(change.count * scenarios_.size()));
    for (std::size_t index = change.first; index < change.first + change.count; ++index) {
      if (index < entries().size() || plan_.rules.cyclic) stale_.insert(index % entries().size());
    }
  }
}

void SolvedPlan::begin_change(Fading fading) {
  ++change_;
  fading_ = fading;
  std::ranges::fill(most_moved_, 0);
  std::ranges::fill(is_moving_, 1);
  stale_.clear();
  last_miss_.reset();
}

void SolvedPlan::set_level(std::size_t block, int level) {
  ledger_.set_level(block, level);
  restaff(block);
}

void SolvedPlan::roll_back() {
  ledger_.roll_back([this](std::size_t block) { restaff(block); });
}

bool SolvedPlan::has_start() {
  const Rules& rules = plan_.rules;
  if (!plan_.steady_start && !rules.cyclic) return true;
  if (rules.abandon_rate > 0 && rules.contagion == 0) return true;
  if (rules.cyclic) budget().spend(cost_of_interval_summed * static_cast<double>(entries().size()));
  if (is_overloaded(plan_, timeline_, context_)) return false;
  if (avoids_slow_cycles_ && is_slow_cycle(timeline_, context_)) return false;
  if (scenarios_.size() == 1) return true;
  const double overload = overload_factor(plan_, timeline_, context_);
  for (ScenarioPlan& scenario : scenarios_) scenario.set_overload(overload);
  // Overload that is too rare to have a scenario still leaves a mean wait without a value.
  return std::ranges::none_of(problem_.goals, &Goal::needs_finite_means) ||
         ForecastFactor(plan_.forecast_error).chance_above(overload) <= negligible_overload;
}

/// The busiest scenarios take longest, so they go first.
void SolvedPlan::for_each_scenario(const IndexedTask& task) {
  team_.for_each(scenarios_.size(),
                 [&](std::size_t index) { task(scenarios_.size() - 1 - index); });
}

bool SolvedPlan::start() {
  if (!has_start()) return false;
  std::atomic<bool> found = true;
  for_each_scenario([&](std::size_t at) {
    if (plan_.rules.cyclic && !scenarios_[at].find_cycle(nullptr)) found = false;
  });
  return found;
}

const SolvedInterval* SolvedPlan::before(std::size_t interval, std::size_t scenario) const {
  if (interval > 0) return &entries()[interval - 1].parts[scenario];
  return plan_.rules.cyclic && complete_ ? &entries().back().parts[scenario] : nullptr;
}

bool SolvedPlan::keep(std::size_t interval, std::vector<SolvedInterval> parts) {
  budget().spend(cost_of_entry);
  const IntervalSolution solution =
      mixed_interval(problem_.scenarios,
                     [&](std::size_t at) -> const IntervalSolution& { return *parts[at].waits; });
  most_segments_ahead_ = std::max(most_segments_ahead_, solution.segments_ahead);
  double held = 0;
  for (SolvedInterval& part : parts) {
    if (ledger_.bytes() > bytes_for_arrivals) part.forget_arrivals();
    held += part.bytes();
  }
  const double headroom = problem_.headroom(interval, timeline_, solution);
  ledger_.set_entry(interval, {std::move(parts), held, solution.tally, solution.segments_ahead,
                               headroom, off_roster_.in(interval, solution), change_});
  if (headroom < 0) last_miss_ = interval;
  return headroom >= 0 || on_miss_ == OnMiss::go_on;
}

bool SolvedPlan::solve_interval(std::size_t interval, bool from_start) {
  const bool is_stale = stale_.erase(interval) > 0;
  const Request request = problem_.request(interval);

  std::vector<SolvedInterval> parts = entries()[interval].parts;
  parts.resize(scenarios_.size());
  for_each_scenario([&](std::size_t at) {
    ScenarioPlan& scenario = scenarios_[at];
    if (is_stale || is_moving_[at] != 0) {
      SolvedInterval now =
          scenario.solve(interval, from_start ? nullptr : before(interval, at), request);
      const double moved = scenario.distance_moved(parts[at], now);
      if (std::isfinite(moved)) most_moved_[at] = std::max(most_moved_[at], moved);
      is_moving_[at] = moved < std::max(fading_.distance, fading_.share * most_moved_[at]) ? 0 : 1;
      parts[at] = std::move(now);
    } else if (!stale_.empty()) {
      parts[at] = scenario.solve_waits_again(interval, before(interval, at), parts[at], request);
    }
  });
  return keep(interval, std::move(parts));
}

bool SolvedPlan::solve_waits_before(std::size_t interval) {
  const std::size_t count = entries().size();
  const std::size_t earlier =
      std::min(most_segments_ahead_, plan_.rules.cyclic && complete_ ? count : interval);
  budget().spend(static_cast<double>(earlier));
  for (std::size_t back = 1; back <= earlier; ++back) {
    const std::size_t k = (interval + count - back) % count;
    const Entry& entry = entries()[k];
    if (entry.segments_ahead < back || entry.change == change_ || stale_.contains(k)) continue;
    // In a sweep, an interval that its own block could not mend is left for the repair.
    const bool missed_before = entry.headroom < 0;
    std::vector<SolvedInterval> parts = entry.parts;
    for_each_scenario([&](std::size_t at) {
      if (parts[at].waits->segments_ahead < back) return;
      parts[at] =
          scenarios_[at].solve_waits_again(k, before(k, at), parts[at], problem_.request(k));
    });
    if (!keep(k, std::move(parts)) && !missed_before) return false;
  }
  return true;
}

void SolvedPlan::solve_all(double evaluations) {
  const WorkProjection projection(plan_, timeline_, problem_.request(0), evaluations, budget());
  if (scenarios_.size() == 1) {
    return scenarios_.front().solve_all(
        std::bind_front(&StaffingProblem::request, &problem_), projection,
        [&](std::size_t k, SolvedInterval solved) { keep(k, {std::move(solved)}); });
  }
  for (std::size_t k = 0; k < entries().size(); ++k) {
    solve_interval(k);
    projection.check(k + 1, k + 1);
  }
}

void SolvedPlan::solve(double evaluations) {
  if (complete_) return;
  reset(levels());
  begin_change();
  const bool started = start();
  if (started) solve_all(evaluations);
  commit();
  complete_ = started;
}

std::vector<std::size_t> SolvedPlan::misses() const {
  std::vector<std::size_t> misses;
  for (std::size_t k = 0; k < entries().size(); ++k) {
    if (headroom(k) < 0) misses.push_back(k);
  }
  if (misses.empty() && headroom(total_constraint()) < 0) {
    misses.resize(entries().size());
    std::iota(misses.begin(), misses.end(), 0);
  }
  return misses;
}

bool SolvedPlan::set_and_solve_block(std::size_t block, int level, bool even_if_missed) {
  begin_change();
  on_miss_ = even_if_missed ? OnMiss::go_on : OnMiss::stop;
  const bool changes = level != levels()[block];
  set_level(block, level);
  if (plan_.steady_start && !has_start()) return false;
  // Round a cycle, the way on leads to intervals that the sweep has passed, and leaves to the
  // repair.
  const std::size_t first = plan_.rules.cyclic ? problem_.block_begin(block) : *stale_.begin();
  for (std::size_t k = first; k < problem_.block_begin(block + 1); ++k) {
    if (!solve_interval(k)) return false;
  }
  return !changes || solve_waits_before(first);
}

/// A change that has gone all round a cycle could go round many times more. The queue alone finds
/// where that ends, and the waits are then solved once.
bool SolvedPlan::solve_cycle_again() {
  std::atomic<bool> found = true;
  for_each_scenario([&](std::size_t at) {
    const QueueSolution* const end = entries().back().parts[at].queue.get();
    if (scenarios_[at].is_overloaded() != (end == nullptr)) is_moving_[at] = 1;
    if (is_moving_[at] != 0 && !scenarios_[at].find_cycle(end)) found = false;
  });
  for (std::size_t k = 0; found && k < entries().size() && is_moving(); ++k) {
    if (!solve_interval(k, k == 0)) return false;
  }
  return found;
}

bool SolvedPlan::solve_moves(std::span<const Move> moves, Fading fading) {
  begin_change(fading);
  for (const auto& [first, end, by] : moves) {
    for (std::size_t block = first; block < end; ++block) {
      const int level = levels()[block] + by;
      if (level < bounds_.lowest[block] || level > bounds_.highest[block]) return false;
      set_level(block, level);
    }
  }
  if (!has_start()) return false;
  const std::size_t count = entries().size();
  while (!stale_.empty()) {
    const std::size_t first = *stale_.begin();
    for (std::size_t step = first; step < count || plan_.rules.cyclic; ++step) {
      const std::size_t k = step % count;
      if (step == first + count) return solve_cycle_again();
      if (!solve_interval(k)) return false;
      if (step == first && !solve_waits_before(first)) return false;
      if (!stale_.contains((k + 1) % count) && !is_moving()) break;
    }
  }
  // A scenario may have gained or lost its steady state, however little its queue has moved.
  return !plan_.rules.cyclic || solve_cycle_again();
}

bool SolvedPlan::apply(std::span<const Move> moves) {
  on_miss_ = OnMiss::stop;
  return solve_moves(moves, {context_.accuracy.state, 0}) && !has_starved(moves);
}

bool SolvedPlan::try_saving(std::span<const Move> moves) {
  const double cost_before = cost();
  bool met = apply(moves);
  if (met && headroom(total_constraint()) < 0) {
    last_miss_ = total_constraint();
    met = false;
  }
  const bool saves = met && costs_less_than(cost_before);
  saves ? commit() : roll_back();
  return saves;
}

std::optional<Effect> SolvedPlan::effect_of(std::span<const Move> moves) {
  const double total_before = headroom(total_constraint());
  on_miss_ = OnMiss::go_on;
  std::optional<Effect> effect;
  if (solve_moves(moves, {roughly_faded, share_roughly_faded}) && !has_starved(moves)) {
    effect = {ledger_.cost_gained(), ledger_.headroom_gained()};
    effect->headroom[total_constraint()] = headroom(total_constraint()) - total_before;
    const auto is_broken = [](const auto& change) { return std::isinf(change.second); };
    if (std::ranges::any_of(effect->headroom, is_broken)) effect.reset();
  }
  roll_back();
  return effect;
}

}  // namespace queuecell
