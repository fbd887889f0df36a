#include "delay/chain.hpp"

#include <cmath>

namespace queuecell {
namespace {

constexpr double cost_of_moving_a_mass = 6;

/// How many of the leavers are busy: hypergeometric, unless the idle go first.
Band busy_leavers(int servers, int busy, int leavers, const Rules& rules, double negligible) {
  const int idle = servers - busy;
  const int fewest = std::max(leavers - idle, 0);
  if (rules.idle_leave_first) return {fewest, {1.0}};
  const int most = std::min(leavers, busy);
  const auto mode = static_cast<int>((leavers + 1.0) * (busy + 1.0) / (servers + 2.0));
  return from_ratios(fewest, std::clamp(mode, fewest, most), most, negligible, [=](double k) {
    return (busy - k) * (leavers - k) / ((k + 1) * (idle - leavers + k + 1));
  });
}

double finish_services(Band& present, const Stretch& stretch, const Rules& rules, Solver& solver) {
  const int servers = stretch.servers_before;
  const auto fewer = static_cast<int>(stretch.leaving);
  Band after;
  after.cover(std::max(present.first - fewer - 1, 0), present.end());
  double finishing = 0;
  for (const int leavers : {fewer, fewer + 1}) {
    const double chance = 1 - std::abs(leavers - stretch.leaving);
    if (chance == 0) continue;
    for (int n = present.first; n < present.end(); ++n) {
      const double mass = chance * present.at(n);
      if (n >= servers) {
        after.mass[n - leavers - after.first] += mass;
        finishing += mass * leavers;
      } else if (mass > 0) {
        // Rare states need fewer terms to lose no more than the others.
        const Band busy = busy_leavers(servers, n, leavers, rules, solver.negligible / mass / 100);
        solver.budget.spend(cost_of_moving_a_mass * busy.size());
        for (int k = busy.first; k < busy.end(); ++k) {
          after.mass[n - k - after.first] += mass * busy.at(k);
          finishing += mass * busy.at(k) * k;
        }
        solver.lost += solver.negligible / 10;
      }
    }
  }
  solver.lost += after.trim(solver.negligible);
  present = std::move(after);
  return finishing;
}

/// Whoever was in service or displaced, and now has no server on duty, is displaced.
Crowd displace(const Crowd& crowd, const Stretch& stretch, Solver& solver) {
  Crowd after;
  after.layers.resize(crowd.depth() + std::max(stretch.servers_before - stretch.servers, 0));
  for (int displaced = 0; displaced < crowd.depth(); ++displaced) {
    const Band& band = crowd.layer(displaced);
    solver.budget.spend(cost_of_moving_a_mass * band.size());
    for (int n = band.first; n < band.end(); ++n) {
      const int started = displaced + std::min(n, stretch.servers_before);
      const int unserved = std::max(started - stretch.servers, 0);
      after.writable_layer(unserved).add(n + displaced - unserved, band.at(n));
    }
  }
  after.compact();
  return after;
}

Line::Feed from_layer_above(const std::vector<Line>& lines, const Stretch& stretch,
                            const Rules& rules, int displaced, int depth) {
  if (displaced + 1 == depth) return {};
  return {static_cast<int>(lines.size()) - 1, {displaced_rate(stretch, rules, displaced + 1)}};
}

}  // namespace

Band& Crowd::writable_layer(int displaced) {
  if (displaced >= depth()) layers.insert(layers.begin(), displaced + 1 - depth(), Band{});
  return layers[depth() - 1 - displaced];
}

double Crowd::total() const {
  double sum = 0;
  for (const Band& band : layers) sum += band.total();
  return sum;
}

bool Crowd::empty() const { return std::ranges::all_of(layers, &Band::empty); }

void Crowd::scale(double factor) {
  for (Band& band : layers) band.scale(factor);
}

void Crowd::compact() {
  layers.erase(layers.begin(), std::find_if(layers.begin(), layers.end() - 1,
                                            [](const Band& band) { return !band.empty(); }));
}

double distance(const Crowd& a, const Crowd& b) {
  if (a.depth() < b.depth()) return distance(b, a);
  double sum = 0;
  for (int r = 0; r < a.depth(); ++r) {
    sum += r < b.depth() ? distance(a.layer(r), b.layer(r)) : a.layer(r).total();
  }
  return sum;
}

double displaced_rate(const Stretch& stretch, const Rules& rules, int displaced) {
  if (displaced == 0) return 0;
  const double own = rules.policy == Policy::handoff ? stretch.service_rate : rules.requeue_rate;
  return stretch.servers * stretch.service_rate + displaced * own;
}

Rate offered_rate(const Stretch& stretch, const Rules& rules, int displaced) {
  const int returned = rules.policy == Policy::preempt ? displaced : 0;
  return {.base = stretch.arrival_rate + returned * stretch.contagion_rate,
          .slope_above = stretch.contagion_rate,
          .knee = stretch.servers};
}

Rate admitted_rate(const Stretch& stretch, const Rules& rules, int displaced) {
  if (stretch.clearing) return {};
  Rate rate = offered_rate(stretch, rules, displaced);
  if (rules.lines != unlimited) rate.end = rules.lines - displaced;
  return rate;
}

void append_waiting_lines(std::vector<Line>& lines, const Stretch& stretch, const Rules& rules,
                          int depth, double abandon_rate) {
  for (int displaced = depth - 1; displaced >= 0; --displaced) {
    lines.push_back({.lowest = stretch.servers,
                     .down = {.slope_below = displaced == 0 ? stretch.service_rate : 0,
                              .slope_above = rules.abandon_rate,
                              .knee = stretch.servers},
                     .exit = abandon_rate + displaced_rate(stretch, rules, displaced),
                     .feeds = {from_layer_above(lines, stretch, rules, displaced, depth)}});
  }
}

void append_queue_lines(std::vector<Line>& lines, const Stretch& stretch, const Rules& rules,
                        int depth) {
  append_waiting_lines(lines, stretch, rules, depth, 0);
  lines.back().lowest = 0;
  for (int displaced = 0; displaced < depth; ++displaced) {
    lines[lines.size() - 1 - displaced].up = admitted_rate(stretch, rules, displaced);
  }
}

double change_shift(Crowd& crowd, const Stretch& stretch, const Rules& rules, Solver& solver) {
  if (rules.policy == Policy::finish) {
    if (stretch.leaving == 0 || crowd.empty()) return 0;
    return finish_services(crowd.layers.back(), stretch, rules, solver);
  }
  const bool displaced_differ =
      rules.policy == Policy::handoff || rules.requeue_rate != rules.abandon_rate;
  if (displaced_differ && (stretch.servers < stretch.servers_before || crowd.depth() > 1)) {
    crowd = displace(crowd, stretch, solver);
  }
  return 0;
}

}  // namespace queuecell
