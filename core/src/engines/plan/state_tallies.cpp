#include "engines/plan/state_tallies.hpp"

namespace queuecell {
namespace {

constexpr double cost_of_tallying_a_state = 2;

/// Over a range of states, the time spent and the integral of the number present. Rates are linear
/// on either side of the number of servers, so these two give any of their integrals.
struct Moments {
  double time = 0;
  double present = 0;  ///< Counted from `origin`.

  Moments(const MassVector& masses, int from, int to, int origin) {
    for (int n = std::max(from, masses.first); n < std::min(to, masses.end()); ++n) {
      time += masses.mass[n - masses.first];
      present += masses.mass[n - masses.first] * (n - origin);
    }
  }
};

}  // namespace

void tally_states(const StateDistribution& time, const Segment& segment, const Rules& rules,
                  Budget& budget, Tally& tally) {
  const int servers = segment.servers;
  for (int displaced = 0; displaced < time.depth(); ++displaced) {
    const MassVector& masses = time.layer(displaced);
    budget.spend(cost_of_tallying_a_state * masses.size());
    const Rate offered = offered_rate(segment, rules, displaced);
    // From this state on, the lines are full and arrivals are blocked.
    const int full = segment.clearing ? 0 : admitted_rate(segment, rules, displaced).end;
    const Moments free(masses, 0, std::min(servers, full), 0);
    const Moments free_but_full(masses, full, servers, 0);
    const Moments queueing(masses, servers, full, servers);
    const Moments queueing_and_full(masses, std::max(servers, full), unlimited, servers);
    const auto arrivals_to = [&](const Moments& queue) {
      return offered.base * queue.time + offered.slope_above * queue.present;
    };
    tally.add_served_at_once(offered.base * free.time);
    tally.admitted += arrivals_to(queueing);
    tally.delayed += arrivals_to(queueing);
    tally.blocked += offered.base * free_but_full.time + arrivals_to(queueing_and_full);

    const double all_busy = queueing.time + queueing_and_full.time;
    const double busy = free.present + free_but_full.present + servers * all_busy;
    const double queue = queueing.present + queueing_and_full.present;
    const double displaced_time = displaced * (free.time + free_but_full.time + all_busy);
    (segment.clearing ? tally.overtime : tally.busy_time) += busy;
    (rules.policy == Policy::handoff ? tally.overtime : tally.queue_time) += displaced_time;
    tally.queue_time += queue;
    tally.present_time += busy + queue + displaced_time;
  }
}

StateDistribution delayed_arrivals(StateDistribution found, const Segment& segment,
                                   const Rules& rules) {
  for (int displaced = 0; displaced < found.depth(); ++displaced) {
    const Rate rate = admitted_rate(segment, rules, displaced);
    MassVector& masses = found.writable_layer(displaced);
    masses.cut_below(segment.servers);
    for (int n = masses.first; n < masses.end(); ++n) masses.mass[n - masses.first] *= rate(n);
  }
  return found;
}

double interrupted(const StateDistribution& before, const Segment& segment) {
  double services = 0;
  for (const MassVector& layer : before.layers) {
    services += layer.sum(
        [&](int n) { return std::max(std::min(n, segment.servers_before) - segment.servers, 0); });
  }
  return services;
}

double backlog(const StateDistribution& distribution, const Segment& segment, const Rules& rules) {
  double waiting = 0;
  for (int displaced = 0; displaced < distribution.depth(); ++displaced) {
    const int returned = rules.policy == Policy::handoff ? 0 : displaced;
    waiting += distribution.layer(displaced).sum(
        [&](int n) { return std::max(n - segment.servers, 0) + returned; });
  }
  return waiting;
}

}  // namespace queuecell
