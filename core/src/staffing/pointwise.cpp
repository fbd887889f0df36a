#include <cmath>

#include "numerics/roots.hpp"
#include "numerics/uniformization.hpp"
#include "plan/start.hpp"
#include "plan/workload.hpp"
#include "staffing/solsa.hpp"

namespace queuecell {
namespace {

constexpr std::size_t most_rounds = 50;
constexpr double cost_of_trial = 1000;

/// Calls visit(index, distribution of the number present) for each of the rising `times`.
void visit_distributions(const Plan& plan, std::span<const double> times, Solver& solver,
                         const std::function<void(std::size_t, const Band&)>& visit) {
  const Timeline timeline(plan.intervals, plan.rules);
  Crowd crowd = starting_state(plan, timeline, solver).crowd;
  std::size_t next = 0;
  for (const Stretch& stretch : timeline.stretches()) {
    change_shift(crowd, stretch, plan.rules, solver);
    std::vector<double> offsets;
    for (const double time : times.subspan(next)) {
      if (time - stretch.begin > stretch.length * (1 + 1e-9)) break;
      offsets.push_back(std::clamp(time - stretch.begin, 0.0, stretch.length));
    }
    std::vector<Line> lines;
    append_queue_lines(lines, stretch, plan.rules, crowd.depth());
    const Probe probe{offsets, crowd.depth()};
    for (auto& copy : advance(lines, crowd.layers, stretch.length, solver, probe).copies) {
      const Crowd found{std::move(copy)};
      Band present;
      for (int r = 0; r < found.depth(); ++r) present.add(found.layer(r), 1, r);
      solver.lost += present.trim(solver.negligible);
      visit(next++, present);
    }
    crowd.compact();
  }
}

/// Whether an arrival who finds `present` meets the interval's goal if `servers` stay for ever.
bool meets_at_constant_level(const Brief& brief, std::size_t k, Band present, int servers,
                             Solver& solver) {
  solver.budget.spend(cost_of_trial);
  const Interval constant{1, 0, brief.plan.intervals[k].service_rate, static_cast<double>(servers)};
  const Timeline timeline({&constant, 1}, {.abandon_rate = brief.plan.rules.abandon_rate});
  Tally tally;
  tally.add_served_at_once(present.cut_below(servers));
  tally.delayed = present.total();
  tally.admitted += tally.delayed;
  const Question question = brief.question(k);
  tally_waits({{{std::move(present)}}, {1, infinity}}, 1, question.needs, question.wait, timeline,
              solver, tally);
  return std::ranges::all_of(brief.goals[k].limits, [&](const Limit& limit) {
    return tally_slack(limit, tally, brief.yardstick.level) >= 0;
  });
}

/// The servers of a moment look after those who arrived `wait` before it. An interval takes the
/// higher of the levels that its two ends call for.
Levels next_levels(const Brief& brief, const Bounds& bounds, const Levels& levels, Solver& solver) {
  struct Look {
    double time;
    std::size_t interval;
  };
  const Timeline timeline(brief.plan.intervals, brief.plan.rules);
  const double period = timeline.period();
  std::vector<Look> looks;
  for (const Stretch& stretch : timeline.stretches()) {
    for (const double end : {stretch.begin, stretch.begin + stretch.length}) {
      double time = end - brief.yardstick.wait;
      if (time < 0) time = brief.plan.rules.cyclic ? period + std::fmod(time, period) : 0;
      const std::size_t arrived_in =
          std::min(timeline[timeline.moment(time).stretch].interval, stretch.interval);
      const bool needed = stretch.arrival_rate + timeline[arrived_in].arrival_rate > 0;
      if (needed) looks.push_back({time, stretch.interval});
    }
  }
  std::ranges::stable_sort(looks, {}, &Look::time);
  std::vector<double> times(looks.size());
  std::ranges::transform(looks, times.begin(), &Look::time);

  Levels next = bounds.lowest;
  int guess = 1;
  visit_distributions(brief.staffed(levels), times, solver,
                      [&](std::size_t index, const Band& present) {
                        const std::size_t k = looks[index].interval;
                        const std::size_t block = k / brief.block;
                        const auto least = least_whole(
                            [&](int servers) {
                              return meets_at_constant_level(brief, k, present, servers, solver);
                            },
                            bounds.lowest[block], bounds.highest[block], guess);
                        if (!least) throw Unsolvable(Obstacle::interval_unreachable, k);
                        next[block] = std::max(next[block], guess = *least);
                      });
  return next;
}

}  // namespace

Levels pointwise_staffing(const Brief& brief, Budget& budget) {
  const Bounds bounds(brief);
  Solver solver{.budget = budget, .highest_state = highest_state(brief.plan)};
  const Plan ample = brief.staffed(bounds.highest);
  budget.foresee(2 * estimate_work(ample, {ample.intervals, ample.rules}));
  return watching_for_runaway(brief.plan, [&] {
    std::vector<Levels> rounds{bounds.highest};
    for (;;) {
      Levels next = next_levels(brief, bounds, rounds.back(), solver);
      auto again = std::ranges::find(rounds, next);
      if (again == rounds.end() && rounds.size() == most_rounds) --again;
      if (again == rounds.end()) {
        rounds.push_back(std::move(next));
        continue;
      }
      // A fixed point is a cycle of one plan. Of a longer cycle, take the highest levels.
      for (; again != rounds.end(); ++again) {
        std::ranges::transform(next, *again, next.begin(),
                               [](int a, int b) { return std::max(a, b); });
      }
      return next;
    }
  });
}

}  // namespace queuecell
