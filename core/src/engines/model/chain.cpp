#include "engines/model/chain.hpp"

#include <cmath>

namespace queuecell {
namespace {

constexpr double cost_of_moving_a_mass = 6;

/// How many of the leavers are busy: hypergeometric, unless the idle go first.
MassVector busy_leavers(int servers, int busy, int leavers, const Rules& rules, double negligible) {
  const int idle = servers - busy;
  const int fewest = std::max(leavers - idle, 0);
  if (rules.leavers == Leavers::idle) return {fewest, {1.0}};
  const int most = std::min(leavers, busy);
  const auto mode = static_cast<int>((leavers + 1.0) * (busy + 1.0) / (servers + 2.0));
  return from_ratios(fewest, std::clamp(mode, fewest, most), most, negligible, [=](double k) {
    return (busy - k) * (leavers - k) / ((k + 1) * (idle - leavers + k + 1));
  });
}

double finish_services(MassVector& present, const Segment& segment, const Rules& rules,
                       NumericContext& context) {
  const int servers = segment.servers_before;
  const auto fewer = static_cast<int>(segment.leaving);
  MassVector after;
  after.cover(std::max(present.first - fewer - 1, 0), present.end());
  double finishing = 0;
  for (const int leavers : {fewer, fewer + 1}) {
    const double chance = 1 - std::abs(leavers - segment.leaving);
    if (chance == 0) continue;
    for (int n = present.first; n < present.end(); ++n) {
      const double mass = chance * present.at(n);
      if (n >= servers) {
        after.mass[n - leavers - after.first] += mass;
        finishing += mass * leavers;
      } else if (mass > 0) {
        // Each state drops terms under a hundredth of what is negligible, so rare states need few.
        // The two tails dropped then sum to under a tenth of it.
        const MassVector busy =
            busy_leavers(servers, n, leavers, rules, context.accuracy.negligible / mass / 100);
        context.budget.spend(cost_of_moving_a_mass * busy.size());
        for (int k = busy.first; k < busy.end(); ++k) {
          after.mass[n - k - after.first] += mass * busy.at(k);
          finishing += mass * busy.at(k) * k;
        }
        context.lost += context.accuracy.negligible / 10;
      }
    }
  }
  context.lost += after.trim(context.accuracy.negligible);
  present = std::move(after);
  return finishing;
}

/// Whoever was in service or displaced, and now has no server on duty, is displaced.
StateDistribution displace(const StateDistribution& distribution, const Segment& segment,
                           const Rules& rules, NumericContext& context) {
  StateDistribution after;
  after.layers.resize(distribution.depth() + std::max(segment.servers_before - segment.servers, 0));
  for (const auto [servers, chance] : displacements(segment, rules)) {
    for (int displaced = 0; chance > 0 && displaced < distribution.depth(); ++displaced) {
      const MassVector& masses = distribution.layer(displaced);
      context.budget.spend(cost_of_moving_a_mass * masses.size());
      for (int n = masses.first; n < masses.end(); ++n) {
        const int started = displaced + std::min(n, segment.servers + servers);
        const int unserved = std::max(started - segment.servers, 0);
        after.writable_layer(unserved).add(n + displaced - unserved, chance * masses.at(n));
      }
    }
  }
  after.compact();
  return after;
}

BirthDeath::Inflow from_layer_above(const std::vector<BirthDeath>& processes,
                                    const Segment& segment, const Rules& rules, int displaced,
                                    int depth) {
  if (displaced + 1 == depth) return {};
  return {static_cast<int>(processes.size()) - 1, {displaced_rate(segment, rules, displaced + 1)}};
}

}  // namespace

std::array<Displacement, 2> displacements(const Segment& segment, const Rules& rules) {
  const int fall = segment.servers_before - segment.servers;
  if (rules.policy == Policy::preempt || fall <= 0) return {{{fall, 1}, {fall, 0}}};
  const auto fewer = static_cast<int>(segment.leaving);
  return {{{fewer, fewer + 1 - segment.leaving}, {fewer + 1, segment.leaving - fewer}}};
}

double displaced_exit_rate(const Segment& segment, const Rules& rules) {
  return rules.policy == Policy::handoff ? segment.service_rate : rules.requeue_rate;
}

double displaced_rate(const Segment& segment, const Rules& rules, int displaced) {
  if (displaced == 0) return 0;
  return segment.servers * segment.service_rate + displaced * displaced_exit_rate(segment, rules);
}

Rate offered_rate(const Segment& segment, const Rules& rules, int displaced) {
  const int returned = rules.policy == Policy::preempt ? displaced : 0;
  return {.base = segment.arrival_rate + returned * segment.contagion_rate,
          .slope_above = segment.contagion_rate,
          .knee = segment.servers};
}

Rate admitted_rate(const Segment& segment, const Rules& rules, int displaced) {
  if (segment.clearing) return {};
  Rate rate = offered_rate(segment, rules, displaced);
  if (rules.lines != unlimited) rate.end = rules.lines - displaced;
  return rate;
}

void append_waiting_processes(std::vector<BirthDeath>& processes, const Segment& segment,
                              const Rules& rules, int depth, double abandon_rate) {
  for (int displaced = depth - 1; displaced >= 0; --displaced) {
    processes.push_back(
        {.lowest = segment.servers,
         .down = {.slope_below = displaced == 0 ? segment.service_rate : 0,
                  .slope_above = rules.abandon_rate,
                  .knee = segment.servers},
         .exit = abandon_rate + displaced_rate(segment, rules, displaced),
         .inflows = {from_layer_above(processes, segment, rules, displaced, depth)}});
  }
}

void append_queue_processes(std::vector<BirthDeath>& processes, const Segment& segment,
                            const Rules& rules, int depth) {
  append_waiting_processes(processes, segment, rules, depth, 0);
  processes.back().lowest = 0;
  for (int displaced = 0; displaced < depth; ++displaced) {
    processes[processes.size() - 1 - displaced].up = admitted_rate(segment, rules, displaced);
  }
}

double change_shift(StateDistribution& distribution, const Segment& segment, const Rules& rules,
                    NumericContext& context) {
  if (rules.policy == Policy::finish) {
    if (segment.leaving == 0 || distribution.empty()) return 0;
    return finish_services(distribution.layers.back(), segment, rules, context);
  }
  if (counts_the_displaced(rules) &&
      (segment.servers < segment.servers_before || distribution.depth() > 1)) {
    distribution = displace(distribution, segment, rules, context);
  }
  return 0;
}

}  // namespace queuecell
