#include "staffing/first_plan.hpp"

#include <cmath>

#include "common/unsolvable.hpp"
#include "numerics/roots.hpp"

namespace queuecell {
namespace {

constexpr double cost_of_guess = 2e4;

/// The mean number in an infinite-server queue, averaged over each interval.
std::vector<double> offered_loads(const Plan& plan) {
  const auto steady_load = [](const Interval& at) {
    return at.arrivals / at.length / at.service_rate;
  };
  double load = plan.present;
  if (plan.steady_start || plan.rules.cyclic) load = steady_load(plan.intervals.front());
  std::vector<double> loads;
  for (int lap = plan.rules.cyclic ? 3 : 1; lap > 0; --lap) {
    loads.clear();
    for (const Interval& interval : plan.intervals) {
      const double services = interval.service_rate * interval.length;
      const double change = (steady_load(interval) - load) * -std::expm1(-services);
      loads.push_back(std::max(steady_load(interval) - change / services, 0.0));
      load += change;
    }
  }
  return loads;
}

double steady_guess(const Brief& brief, std::size_t k, double load, Budget& budget) {
  const Interval& interval = brief.plan.intervals[k];
  if (interval.arrivals == 0) return 0;
  Goal goal{brief.goals[k].limits};
  std::erase_if(goal.limits, [](const Limit& limit) {
    return limit.measure == Measure::overtime || limit.measure == Measure::blocked;
  });
  for (Limit& limit : goal.limits) {
    if (is_duration(limit.measure)) limit.bound *= interval.service_rate;
  }
  goal.fewest = 1;
  const SteadyQueue queue{.load = load,
                          .abandon_rate = brief.plan.rules.abandon_rate / interval.service_rate};
  const Yardstick yardstick{brief.yardstick.wait * interval.service_rate, brief.yardstick.level};
  try {
    return least_steady_servers(queue, goal, yardstick, budget);
  } catch (const Unsolvable& failure) {
    if (failure.obstacle != Obstacle::target_unreachable) throw;
    return std::ceil(load);
  }
}

}  // namespace

Levels guess_levels(const Brief& brief, const Bounds& bounds, Budget& budget) {
  budget.spend(cost_of_guess * static_cast<double>(brief.intervals()));
  const std::vector<double> loads = offered_loads(brief.plan);
  Levels levels = bounds.lowest;
  for (std::size_t k = 0; k < brief.intervals(); ++k) {
    const std::size_t block = k / brief.block;
    if (loads[k] > most_states) throw Unsolvable(Obstacle::over_memory);
    const double guess =
        std::min<double>(steady_guess(brief, k, loads[k], budget), bounds.highest[block]);
    levels[block] = std::max(levels[block], static_cast<int>(guess));
  }
  return levels;
}

void sweep(Ledger& ledger) {
  if (!ledger.start()) return;
  const Bounds& bounds = ledger.bounds();
  for (std::size_t block = 0; block < ledger.levels().size(); ++block) {
    const int guess = ledger.levels()[block];
    // Each level that meets is lower than the last that did, so it is the one to keep.
    const auto meets = [&](int level) {
      const bool met = ledger.set_and_solve_block(block, level);
      met ? ledger.commit() : ledger.roll_back(0);
      return met;
    };
    if (least_whole(meets, bounds.lowest[block], bounds.highest[block], guess)) continue;
    const bool capped = bounds.highest[block] < most_plan_servers;
    ledger.set_and_solve_block(block, capped ? bounds.highest[block] : guess, true);
    ledger.commit();
  }
}

int repair(Ledger& ledger) {
  const Brief& brief = ledger.brief();
  const auto blocks = static_cast<long>(brief.blocks());
  for (int round = 0, rise = 0;; ++round) {
    const std::vector<std::size_t> misses = ledger.solve();
    if (misses.empty()) return rise;
    if (ledger.levels() == ledger.bounds().highest) {
      if (!ledger.start()) {
        throw Unsolvable(brief.plan.rules.contagion > 0 ? Obstacle::runaway
                         : brief.plan.rules.cyclic      ? Obstacle::no_cycle
                                                        : Obstacle::no_steady_state);
      }
      if (brief.hold == Hold::total && ledger.total_slack() < 0) {
        throw Unsolvable(Obstacle::target_unreachable);
      }
      throw Unsolvable(Obstacle::interval_unreachable, misses.front());
    }
    Levels levels = ledger.levels();
    for (; levels == ledger.levels(); ++round) {
      rise = 1 << std::clamp(round - 1, 0, 20);
      // In a cycle the neighbours wrap round; far enough out, every block is one anyway.
      const long radius = std::min<long>(rise - 1, blocks);
      long raised_until = brief.plan.rules.cyclic ? -blocks : 0;
      for (const std::size_t miss : misses) {
        const auto centre = static_cast<long>(miss / brief.block);
        const long end =
            std::min(centre + radius + 1, brief.plan.rules.cyclic ? 2 * blocks : blocks);
        for (long near = std::max(centre - radius, raised_until); near < end; ++near) {
          const long block = (near + blocks) % blocks;
          levels[block] = std::min(ledger.levels()[block] + rise, ledger.bounds().highest[block]);
        }
        raised_until = end;
      }
    }
    --round;
    ledger.reset(std::move(levels));
  }
}

}  // namespace queuecell
