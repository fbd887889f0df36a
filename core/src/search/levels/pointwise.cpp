#include "search/levels/pointwise.hpp"

#include <cmath>

#include "common/time_tolerance.hpp"
#include "engines/plan/effort.hpp"
#include "engines/plan/solver.hpp"
#include "engines/plan/start.hpp"
#include "numerics/roots.hpp"
#include "numerics/uniformization.hpp"
#include "search/levels/guess.hpp"

namespace queuecell {
namespace {

// Rounds that have neither converged nor repeated by now are ended as if they had.
constexpr std::size_t most_rounds = 50;
constexpr double cost_of_trial = 1000;

/// Calls visit(index, distribution of the number present) for each of the rising `times`.
/// It cannot use `solve_plan`, which does not stop at given times.
void visit_distributions(const Plan& plan, std::span<const double> times, NumericContext& context,
                         const std::function<void(std::size_t, const MassVector&)>& visit) {
  const Timeline timeline(plan.intervals, plan.rules);
  StateDistribution distribution = starting_state(plan, timeline, context).distribution;
  std::size_t next = 0;
  for (const Segment& segment : timeline.segments()) {
    change_shift(distribution, segment, plan.rules, context);
    std::vector<double> offsets;
    for (const double time : times.subspan(next)) {
      if (time - segment.begin > segment.length + time_tolerance(segment.length, segment.begin)) {
        break;
      }
      offsets.push_back(std::clamp(time - segment.begin, 0.0, segment.length));
    }
    std::vector<BirthDeath> processes;
    append_queue_processes(processes, segment, plan.rules, distribution.depth());
    const SnapshotRequest wanted{offsets, distribution.depth()};
    for (auto& snapshot :
         advance(processes, distribution.layers, segment.length, context, wanted).snapshots) {
      const StateDistribution found{std::move(snapshot)};
      MassVector present;
      for (int r = 0; r < found.depth(); ++r) present.add(found.layer(r), 1, r);
      context.lost += present.trim(context.accuracy.negligible);
      visit(next++, present);
    }
    distribution.compact();
  }
}

/// What an arrival finds, over all the scenarios. Busy days have more arrivals, and so weigh more.
struct Found {
  MassVector present;
  double overloaded = 0;  ///< The chance that the day has no steady state.
};

void visit_mixtures(const Scenarios& scenarios, const Plan& plan, std::span<const double> times,
                    NumericContext& context,
                    const std::function<void(std::size_t, const Found&)>& visit) {
  if (scenarios.size() == 1) {
    return visit_distributions(
        plan, times, context,
        [&](std::size_t index, const MassVector& present) { visit(index, {present}); });
  }
  std::vector<Found> found(times.size());
  const double overload = overload_factor(plan, {plan.intervals, plan.rules}, context);
  double states = 0;
  for (const Scenario scenario : scenarios) {
    const double weight = scenario.weight * scenario.factor;
    if (mean_backlog(overload / scenario.factor) >= longest_backlog_of_search) {
      for (Found& each : found) each.overloaded += weight;
      continue;
    }
    visit_distributions(
        plan.on_day(scenario.factor), times, context,
        [&](std::size_t index, const MassVector& present) {
          states -= found[index].present.size();
          found[index].present.add(present, weight);
          Budget::foresee_memory(2 * sizeof(double) * (states += found[index].present.size()));
        });
  }
  for (std::size_t index = 0; index < times.size(); ++index) {
    for (double& mass : found[index].present.mass) mass = std::max(mass, 0.0);
    visit(index, found[index]);
  }
}

/// Whether an arrival meets the interval's goal if `servers` stay for ever.
bool meets_at_constant_level(const StaffingProblem& problem, std::size_t k, const Found& found,
                             int agents, NumericContext& context) {
  MassVector present = found.present;
  const auto servers = static_cast<int>(snap_to_whole(agents * problem.plan.rules.concurrency));
  context.budget.spend(cost_of_trial);
  const Interval constant{1, 0, problem.plan.intervals[k].service_rate,
                          static_cast<double>(servers)};
  const Timeline timeline({&constant, 1}, {.abandon_rate = problem.plan.rules.abandon_rate});
  Tally tally;
  tally.add_served_at_once(present.cut_below(servers));
  tally.delayed = present.total();
  tally.admitted += tally.delayed;
  const Request request = problem.request(k);
  tally_waits({{{std::move(present)}}, {1, infinity}}, 1, request.fields, request.wait, timeline,
              context, tally);
  if (found.overloaded > 0) {
    const Interval one_arrival{1, 1, constant.service_rate, constant.staffing};
    tally.add(overloaded_interval({{&one_arrival, 1}, {}}, 0).tally, found.overloaded);
  }
  return std::ranges::all_of(problem.goals[k].limits,
                             [&](const Limit& limit) { return problem.slack(limit, tally) >= 0; });
}

/// The servers of an instant look after those who arrived `wait` before it. An interval takes the
/// higher of the levels that its two ends call for.
Levels next_levels(const StaffingProblem& problem, const LevelBounds& bounds,
                   const Scenarios& scenarios, const Levels& levels, NumericContext& context) {
  struct ArrivalTime {
    double time;
    std::size_t interval;
  };
  const Timeline timeline(problem.plan.intervals, problem.plan.rules);
  const double period = timeline.period();
  std::vector<ArrivalTime> arrivals;
  for (const Segment& segment : timeline.segments()) {
    for (const double end : {segment.begin, segment.begin + segment.length}) {
      double time = end - problem.parameters.wait;
      if (time < 0) time = problem.plan.rules.cyclic ? period + std::fmod(time, period) : 0;
      const std::size_t arrived_in =
          std::min(timeline[timeline.locate(time).segment].interval, segment.interval);
      const bool needed = segment.arrival_rate + timeline[arrived_in].arrival_rate > 0;
      if (needed) arrivals.push_back({time, segment.interval});
    }
  }
  std::ranges::stable_sort(arrivals, {}, &ArrivalTime::time);
  std::vector<double> times(arrivals.size());
  std::ranges::transform(arrivals, times.begin(), &ArrivalTime::time);

  Levels next = bounds.lowest;
  int guess = 1;
  visit_mixtures(scenarios, problem.staffed(levels), times, context,
                 [&](std::size_t index, const Found& found) {
                   const std::size_t k = arrivals[index].interval;
                   const auto least = least_whole(
                       [&](int servers) {
                         return meets_at_constant_level(problem, k, found, servers, context);
                       },
                       static_cast<int>(bounds.lowest[k]), static_cast<int>(bounds.highest[k]),
                       guess);
                   if (!least) throw Unsolvable(Obstacle::interval_unreachable, k);
                   next[k] = std::max<double>(next[k], guess = *least);
                 });
  level_blocks(next, problem.blocks);
  return next;
}

/// Those that the forecast error needs at a guess.
Scenarios scenarios_for(const StaffingProblem& problem, const LevelBounds& bounds, Budget& budget) {
  if (problem.plan.forecast_error == 0) return {Scenario{}};
  const Plan guess = problem.staffed(guess_levels(problem, bounds, budget));
  PlanSolver solver(guess, budget);
  solver.solve(std::bind_front(&StaffingProblem::request, &problem), problem.measures());
  return solver.scenarios();
}

}  // namespace

PointwiseStaffing pointwise_staffing(StaffingProblem problem, Budget& budget) {
  problem.hold = Hold::interval;  // It looks at instants by its nature, and asks for plain tallies.
  problem.shrinkage.clear();
  const LevelBounds bounds(problem);
  NumericContext context{.budget = budget, .highest_state = highest_state(problem.plan)};
  const Plan ample = problem.staffed(bounds.highest);
  budget.foresee(2 * estimate_work(ample, {ample.intervals, ample.rules}).queue.back());
  return explaining_failure(problem.plan, main_burden(problem.plan, problem.request(0)), [&] {
    const Scenarios scenarios = scenarios_for(problem, bounds, budget);
    std::vector<Levels> rounds{bounds.highest};
    for (;;) {
      Levels next = next_levels(problem, bounds, scenarios, rounds.back(), context);
      auto again = std::ranges::find(rounds, next);
      if (again == rounds.end() && rounds.size() == most_rounds) --again;
      if (again == rounds.end()) {
        rounds.push_back(std::move(next));
        continue;
      }
      // A fixed point is a cycle of one plan. Of a longer cycle, take the highest levels.
      const bool converged = next == rounds.back();
      for (; again != rounds.end(); ++again) {
        std::ranges::transform(next, *again, next.begin(),
                               [](double a, double b) { return std::max(a, b); });
      }
      return PointwiseStaffing{std::move(next), converged};
    }
  });
}

}  // namespace queuecell
