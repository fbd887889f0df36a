#include "search/evaluation/exact.hpp"

#include <algorithm>
#include <cassert>
#include <map>

#include "engines/plan/solver.hpp"
#include "engines/plan/start.hpp"
#include "search/evaluation/instants.hpp"

// Staffing in interval k affects the queue from k on, and the waits of earlier arrivals who are
// still there in k. So after a change this solves the queue and waits forward, until the state at
// the end of an interval is back near what it was, and solves again the waits alone of those
// earlier intervals whose arrivals reached k. A queue forgets its start, so the work is local.

namespace queuecell {
namespace {

constexpr double cost_of_interval_summed = 10;
constexpr double cost_of_interval_restaffed = 40;
constexpr double cost_of_entry = 1500;

// Well under what one server does to a state, even among thousands; and a linear model is no more
// accurate than the share.
constexpr ScenarioPlan::Fading roughly_faded{.distance = 3e-4, .share = 0.03};
// In headroom. A search packs a total so tightly that without this margin, the full evaluation
// would often find a miss.
constexpr double rough_error_of_total = 3e-5;

/// Whether staffing falls by more than the leavers that the planner has announced.
bool has_unannounced_leavers(const Timeline& timeline, std::size_t interval) {
  const Segment& segment = timeline[timeline.first_segment(interval)];
  if (segment.announced_leaving == 0 || (interval == 0 && !timeline.rules().cyclic)) return false;
  const Segment& before =
      timeline[timeline.first_segment(interval > 0 ? interval : timeline.intervals()) - 1];
  return before.rostered - segment.rostered > segment.announced_leaving;
}

/// `is_after_arrivals` says that the plan's last customer has come.
double work_off_roster_in(const Plan& plan, std::size_t interval, bool is_after_arrivals,
                          const IntervalSolution& solution) {
  const Rules& rules = plan.rules;
  const bool ends_plan = interval + 1 == plan.intervals.size() && !rules.cyclic;
  double services = ends_plan ? solution.present_at_end : 0;
  // No target protects these, so one token server would otherwise stand in for the closing.
  if (rules.closing == Closing::every || (is_after_arrivals && !rules.cyclic)) {
    services += solution.interrupted;
  }
  return solution.tally.overtime - solution.overtime_after_end +
         services / (plan.intervals[interval].service_rate * rules.concurrency);
}

}  // namespace

ExactEvaluator::ExactEvaluator(const StaffingProblem& problem, Precision precision, Work& work,
                               double evaluations)
    : Evaluator({&problem, 1}),
      problem_(problem),
      precision_(precision),
      work_(work),
      evaluations_foreseen_(evaluations),
      context_{.budget = work.budget(), .accuracy = accuracy_of(problem.plan, precision, 1)},
      timeline_(problem.plan.intervals, problem.plan.rules) {
  for (std::size_t k = 0; k < problem.intervals(); ++k) {
    if (problem.plan.intervals[k].arrivals > 0) last_arrivals_ = k;
  }
}

void ExactEvaluator::solve() {
  plan_ = problem_.staffed(levels());
  timeline_ = Timeline(plan_.intervals, plan_.rules);
  scenarios_.clear();
  scenario_plans_.clear();
  entries_.assign(std::vector<Entry>(problem_.intervals()));
  most_segments_ahead_ = 0;
  horizon_.reset();
  stops_at_miss_ = false;
  if (is_overloaded(plan_, timeline_, context_)) return;

  std::map<double, std::unique_ptr<ScenarioPlan>> by_factor;
  PlanSolver solver(plan_, work_.budget(), precision_);
  solver.keep_solutions([&](Scenario scenario) {
    auto& kept = by_factor[scenario.factor] =
        std::make_unique<ScenarioPlan>(plan_, scenario, precision_, work_);
    return std::bind_front(&ScenarioPlan::receive, kept.get());
  });
  const std::vector<IntervalSolution> solutions =
      solver.solve(std::bind_front(&StaffingProblem::request, &problem_), problem_.measures(),
                   std::exchange(evaluations_foreseen_, 1));
  scenarios_ = solver.scenarios();
  for (const auto [factor, weight] : scenarios_) {
    scenario_plans_.emplace_back(std::move(by_factor.at(factor)))->complete(weight);
  }
  for (std::size_t k = 0; k < solutions.size(); ++k) keep(k, solutions[k]);
  report_total();
}

void ExactEvaluator::report(std::size_t constraint, double slack) {
  const auto [rows, limit] = constraints()[constraint];
  double headroom = problem_.headroom(problem_.goals[rows.first].limits[limit], slack);
  if (!problem_.corrections.empty()) headroom += problem_.corrections[constraint];
  if (rows.size() > 1 && precision_ == Precision::rough) headroom -= rough_error_of_total;
  set_headroom(constraint, headroom);
}

void ExactEvaluator::report_total() {
  if (problem_.hold != Hold::total) return;
  work_.budget().spend(cost_of_interval_summed * static_cast<double>(entries_.size()));
  Tally total;
  for (const Entry& entry : entries_.values()) total.add(entry.tally);
  report(constraints().size() - 1, problem_.slack(problem_.target(), total));
}

bool ExactEvaluator::keep(std::size_t interval, const IntervalSolution& solution) {
  work_.budget().spend(cost_of_entry);
  most_segments_ahead_ = std::max(most_segments_ahead_, solution.segments_ahead);
  const double work = work_off_roster_in(plan_, interval, interval > last_arrivals_, solution);
  add_work_off_roster(work - entries_[interval].work_off_roster);
  entries_.set(interval, {solution.tally, work, solution.segments_ahead, change_});

  const std::vector<Limit>& limits = problem_.goals[interval].limits;
  const std::size_t first_limit = problem_.hold == Hold::total ? 1 : 0;
  std::size_t constraint = interval * (limits.size() - first_limit);
  bool is_met = true;
  for (std::size_t index = first_limit; index < limits.size(); ++index, ++constraint) {
    assert(constraints()[constraint].rows.first == interval &&
           constraints()[constraint].limit == index);
    const Limit& limit = limits[index];
    const bool missed_before = headroom()[constraint] < 0;
    if (has_unannounced_leavers(timeline_, interval)) {
      report(constraint, -infinity);
    } else if (index == 0 && problem_.hold == Hold::instant) {
      report(constraint, least_slack_of_instants(problem_, limit, solution));
    } else {
      const bool is_second = problem_.needs_second_wait(interval, limit);
      report(constraint,
             problem_.slack(limit, is_second ? solution.second_tally() : solution.tally));
    }
    // In a sweep, an interval that its own block could not mend is left for the repair.
    const bool is_given_up = missed_before && !restaffed_.empty() && interval < restaffed_.front();
    is_met &= headroom()[constraint] >= 0 || is_given_up;
  }
  return is_met || !stops_at_miss_;
}

bool ExactEvaluator::mix(std::size_t interval) {
  return keep(interval, mixed_interval(scenarios_, [&](std::size_t at) -> const IntervalSolution& {
                return (*scenario_plans_[at])[interval];
              }));
}

bool ExactEvaluator::has_level(std::size_t interval) const {
  return plan_.intervals[interval].staffing == levels()[interval] * problem_.presence(interval);
}

void ExactEvaluator::restaff(std::size_t interval) {
  const double at_work = plan_.intervals[interval].staffing =
      levels()[interval] * problem_.presence(interval);
  const Timeline::Change change = timeline_.restaff(interval, at_work);
  for (const auto& scenario : scenario_plans_) scenario->restaff(interval, at_work);
  work_.budget().spend(cost_of_interval_restaffed *
                       static_cast<double>(change.count * scenarios_.size()));
  for (std::size_t k = change.first; k < change.first + change.count; ++k) {
    if (k < entries_.size() || plan_.rules.cyclic) stale_.insert(k % entries_.size());
  }
}

/// The busiest scenarios take longest, so they go first.
void ExactEvaluator::for_each_scenario(const std::function<void(ScenarioPlan&)>& task) {
  team_.grow_to(std::min<std::size_t>(work_.budget().threads(), scenarios_.size()));
  team_.for_each(scenarios_.size(),
                 [&](std::size_t index) { task(*scenario_plans_[scenarios_.size() - 1 - index]); });
}

bool ExactEvaluator::is_moving() const {
  return std::ranges::any_of(scenario_plans_, &ScenarioPlan::is_moving);
}

bool ExactEvaluator::solve_interval(std::size_t interval) {
  const Request request = problem_.request(interval);
  // Instants add up only if every scenario has the same.
  const bool solves_all = stale_.erase(interval) > 0 || request.at_instants;
  for_each_scenario([&](ScenarioPlan& scenario) {
    if (solves_all || scenario.is_moving()) {
      scenario.solve(interval, request);
    } else if (!stale_.empty()) {
      scenario.solve_waits(interval, request);
    }
  });
  return mix(interval);
}

bool ExactEvaluator::solve_waits_before(std::size_t interval) {
  const std::size_t count = entries_.size();
  const std::size_t earlier =
      std::min(most_segments_ahead_, plan_.rules.cyclic && !horizon_ ? count : interval);
  work_.budget().spend(static_cast<double>(earlier));
  for (std::size_t back = 1; back <= earlier; ++back) {
    const std::size_t k = (interval + count - back) % count;
    const Entry& entry = entries_[k];
    if (entry.segments_ahead < back || entry.change == change_ || stale_.contains(k)) continue;
    const Request request = problem_.request(k);
    for_each_scenario([&](ScenarioPlan& scenario) {
      if (request.at_instants || scenario[k].segments_ahead >= back) {
        scenario.solve_waits(k, request);
      }
    });
    if (!mix(k)) return false;
  }
  return true;
}

/// A change that has gone all round a cycle could go round many times more. The queue alone finds
/// where that ends, and the waits are then solved once.
bool ExactEvaluator::solve_cycle_again(std::size_t seam) {
  for_each_scenario([&](ScenarioPlan& scenario) { scenario.find_cycle(seam); });
  for (std::size_t k = 0; k < entries_.size() && is_moving(); ++k) {
    if (!solve_interval(k)) return false;
  }
  return true;
}

bool ExactEvaluator::solve_stale_intervals() {
  const std::size_t count = entries_.size();
  const bool wraps = plan_.rules.cyclic && !horizon_;
  const std::size_t end = horizon_.value_or(count);
  // Round a cycle, the way on leads to intervals that a sweep has passed, and leaves to the repair.
  if (plan_.rules.cyclic && horizon_) {
    stale_.erase(stale_.begin(), stale_.lower_bound(restaffed_.front()));
  }
  while (!stale_.empty() && *stale_.begin() < end) {
    const std::size_t first = *stale_.begin();
    for (std::size_t step = first; step < end || wraps; ++step) {
      const std::size_t k = step % count;
      if (step == first + count) return solve_cycle_again(first);
      if (!solve_interval(k)) return false;
      if (step == first && has_moved_ && !solve_waits_before(first)) return false;
      if (!stale_.contains((k + 1) % count) && !is_moving()) break;
    }
  }
  return !wraps || solve_cycle_again(0);
}

bool ExactEvaluator::solve_moves(std::span<const std::size_t> rows, Scrutiny scrutiny) {
  if (scenarios_.empty()) return false;
  ++change_;
  stops_at_miss_ = scrutiny == Scrutiny::until_a_miss;
  has_moved_ = std::ranges::any_of(rows, [&](std::size_t k) { return !has_level(k); });
  restaffed_.assign(rows.begin(), rows.end());
  for (const std::size_t k : rows) restaff(k);

  double overload = infinity;
  if (plan_.can_be_overloaded() || plan_.rules.contagion > 0) {
    if (plan_.rules.cyclic) {
      work_.budget().spend(cost_of_interval_summed * static_cast<double>(entries_.size()));
    }
    overload = overload_factor(plan_, timeline_, context_);
    if (mean_backlog(overload) >= longest_backlog_of_search) return false;
    // Overload that is too rare to have a scenario still leaves a mean wait without a value.
    if (scenarios_.size() > 1 && std::ranges::any_of(problem_.goals, &Goal::needs_finite_means) &&
        ForecastFactor(plan_.forecast_error).chance_above(overload) > negligible_overload) {
      return false;
    }
  }
  const ScenarioPlan::Fading fading = scrutiny == Scrutiny::rough
                                          ? roughly_faded
                                          : ScenarioPlan::Fading{context_.accuracy.state, 0};
  for (const auto& scenario : scenario_plans_) scenario->begin_change(fading, overload);
  if (!solve_stale_intervals()) return false;
  report_total();
  return true;
}

void ExactEvaluator::end_moves(bool are_kept) {
  if (!are_kept) {
    for (const std::size_t interval : restaffed_) restaff(interval);
  }
  are_kept ? entries_.commit() : entries_.roll_back();
  for (const auto& scenario : scenario_plans_) scenario->end_change(are_kept);
  assert(std::ranges::all_of(restaffed_, std::bind_front(&ExactEvaluator::has_level, this)));
  restaffed_.clear();
  stale_.clear();
}

}  // namespace queuecell
