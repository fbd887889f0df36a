#include "search/rosters/least_needs.hpp"

#include <array>
#include <cmath>

#include "engines/plan/waits.hpp"
#include "numerics/roots.hpp"

namespace queuecell {
namespace {

// A level fails only if it misses by more than the error of the numerics.
constexpr double sure_miss = -1e-6;
// More than the optimiser takes for rounding, and less than a second of any interval.
constexpr double just_above = 1e-5;

/// Whether it can only suffer from a longer queue, or from fewer servers later.
bool is_monotone(Measure measure) {
  using enum Measure;
  return is_any_of(measure, {sl, sl_potential, tail, delay, abandon, wait, wait_potential, quantile,
                             excess, occupancy});
}

bool has_least_queue(const Plan& plan) {
  const Rules& rules = plan.rules;
  return rules.lines == unlimited && rules.contagion == 0 && plan.forecast_error == 0 &&
         rules.requeue_rate == rules.abandon_rate &&
         rules.concurrency == std::floor(rules.concurrency);
}

bool has_whole_levels(const ShiftProblem& problem) {
  for (std::size_t k = 0; k < problem.intervals(); ++k) {
    if (problem.presence(k) != 1) return false;
  }
  return std::ranges::all_of(problem.shifts.columns, [](const cover::Column& column) {
    return std::ranges::all_of(column.runs, [](const cover::Run& run) { return run.amount == 1; });
  });
}

/// Interval `k` alone, then unlimited staff, under those of its limits that give a need.
StaffingProblem relaxed(const StaffingProblem& problem, std::size_t k) {
  const Interval& interval = problem.plan.intervals[k];
  const double patience_rate = problem.plan.rules.abandon_rate;
  StaffingProblem alone{
      .plan = {.intervals = {interval,
                             {interval.length, 0, interval.service_rate, most_plan_servers}},
               .rules = {.abandon_rate = patience_rate,
                         .requeue_rate = patience_rate,
                         .concurrency = problem.plan.rules.concurrency}},
      .parameters = problem.parameters,
      .goals = {problem.goals[k], problem.goals[k]}};
  std::vector<Limit>& limits = alone.goals.front().limits;
  if (problem.hold == Hold::total) limits.front() = {Measure::delay, infinity};
  for (Limit& limit : limits) {
    if (!is_monotone(limit.measure)) limit = {Measure::delay, infinity};
  }
  return alone;
}

class LeastQueue {
 public:
  LeastQueue(const Plan& plan, Budget& budget)
      : context_{budget}, state_{StateDistribution::of(plan.present)} {}

  bool meets(StaffingProblem& alone, int servers) {
    const Timeline timeline = staffed(alone, servers);
    const Request request = alone.request(0);
    const QueueSolution queue = solve_queue(timeline, 0, state_, request, context_);
    const IntervalSolution solution = solve_waits(timeline, queue, request, context_);
    return std::ranges::all_of(alone.goals.front().limits, [&](const Limit& limit) {
      const Tally& tally =
          alone.needs_second_wait(0, limit) ? solution.second_tally() : solution.tally;
      return alone.headroom(limit, alone.slack(limit, tally)) > sure_miss;
    });
  }

  /// Crosses an interval in which at least `fewest` are at work.
  void cross(StaffingProblem& alone, int fewest) {
    const bool waiting_is_quicker =
        alone.plan.rules.abandon_rate > alone.plan.intervals.front().service_rate;
    const Timeline timeline = staffed(alone, waiting_is_quicker ? fewest : most_plan_servers);
    state_ = solve_queue(timeline, 0, std::move(state_), {}, context_).end;
  }

  void clear() { state_ = {StateDistribution::of(0)}; }

 private:
  static Timeline staffed(StaffingProblem& alone, int servers) {
    alone.plan.intervals.front().staffing = servers;
    return {alone.plan.intervals, alone.plan.rules};
  }

  NumericContext context_;
  QueueState state_;
};

}  // namespace

std::vector<double> least_needs(const ShiftProblem& problem, std::span<const double> guess,
                                Budget& budget) {
  std::vector<double> needs;
  for (const cover::Row& row : problem.shifts.rows) needs.push_back(row.need);
  if (!has_least_queue(problem.days.front().plan)) return needs;
  const bool is_whole = has_whole_levels(problem);
  for (std::size_t day = 0; day < problem.days.size(); ++day) {
    const StaffingProblem& staffing = problem.days[day];
    LeastQueue queue(staffing.plan, budget);
    for (std::size_t k = 0; k < staffing.intervals(); ++k) {
      const std::size_t at = day * problem.day_length() + k;
      StaffingProblem alone = relaxed(staffing, k);
      const bool has_arrivals = staffing.plan.intervals[k].arrivals > 0;
      const bool is_open = needs[at] > 0;
      int too_few = 0;
      if (has_arrivals && is_open) {
        const int start = std::max(static_cast<int>(guess[at] * problem.presence(at)), 1);
        const auto meets = [&](int servers) { return queue.meets(alone, servers); };
        too_few = least_whole(meets, 1, most_plan_servers, start).value_or(1) - 1;
        needs[at] = std::max(needs[at], too_few / problem.presence(at) + just_above);
      }
      queue.cross(alone, is_whole && is_open ? too_few + 1 : too_few);
      // Those who go off duty may take any number of customers along, and a closing blocks them.
      if (staffing.plan.rules.policy != Policy::preempt || (has_arrivals && !is_open)) {
        queue.clear();
      }
    }
  }
  return needs;
}

}  // namespace queuecell
