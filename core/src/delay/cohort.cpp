#include "delay/cohort.hpp"

#include <cmath>

#include "numerics/uniformization.hpp"

namespace queuecell {
namespace {

constexpr double cost_of_final_state = 12;
constexpr double cost_of_stretch = 20;
constexpr int most_merged_stretches = 64;

bool continues(const Stretch& stretch, const Stretch& next) {
  return next.servers == stretch.servers && next.leaving == 0 &&
         next.service_rate == stretch.service_rate;
}

/// With V the potential wait from a state, S its tail and k the customer's own abandon rate.
struct Prospect {
  double served = 0;       ///< E exp(-k V)
  double served_wait = 0;  ///< E V exp(-k V)
  double waited = 0;       ///< Integral of exp(-k x) S(x)
  double waited_age = 0;   ///< Integral of x exp(-k x) S(x)
};

/// First-step analysis, for a state that moves to `a` or `b` at these rates.
Prospect prospect(double rate_a, const Prospect& a, double rate_b, const Prospect& b,
                  double abandon_rate) {
  const double stay = 1 / (rate_a + rate_b + abandon_rate);
  const double served = (rate_a * a.served + rate_b * b.served) * stay;
  const double waited = (1 + rate_a * a.waited + rate_b * b.waited) * stay;
  return {served, (served + rate_a * a.served_wait + rate_b * b.served_wait) * stay, waited,
          (waited + rate_a * a.waited_age + rate_b * b.waited_age) * stay};
}

}  // namespace

void Cohort::append_to(std::vector<Line>& lines, std::vector<Band>& state, const Stretch& stretch,
                       const Timeline& timeline, int depth) {
  for (Crowd* crowd : {&count, &age}) {
    if (crowd == &age && !aging) break;
    append_waiting_lines(lines, stretch, timeline.rules(), depth, abandon_rate);
    crowd->writable_layer(depth - 1);
    std::ranges::move(crowd->layers, std::back_inserter(state));
  }
  for (int index = static_cast<int>(lines.size()) - depth; aging && index < std::ssize(lines);
       ++index) {
    lines[index].feeds[1] = {index - depth, {timeline.pace()}};
  }
}

void Cohort::take_from(std::vector<Band>& state, const Course& course, std::size_t first,
                       const Stretch& stretch, const Timeline& timeline, int depth) {
  const auto take = [&](Crowd& crowd, std::size_t from, double unit, double& out, double& held) {
    for (int layer = 0; layer < depth; ++layer) {
      crowd.layers[layer] = std::move(state[from + layer]);
      held += unit * course.integral[from + layer].total();
    }
    crowd.compact();
    const double at_head = course.integral[from + depth - 1].at(stretch.servers);
    out += unit * at_head * stretch.servers * stretch.service_rate;
  };
  take(count, first, 1, served, waited);
  if (aging) take(age, first + depth, 1 / timeline.pace(), served_wait, waited_age);
}

void Cohort::enter(std::size_t stretch, const Timeline& timeline, Solver& solver) {
  const Stretch& entered = timeline[stretch];
  moment = {stretch, entered.length};
  change_shift(count, entered, timeline.rules(), solver);
  served += count.layers.back().cut_below(entered.servers);
  if (!aging) return;
  change_shift(age, entered, timeline.rules(), solver);
  served_wait += age.layers.back().cut_below(entered.servers) / timeline.pace();
}

void Cohort::wait_for(double duration, const Timeline& timeline, Solver& solver) {
  if (duration <= 0) return;
  const Stretch& stretch = timeline[moment.stretch];
  const int depth = std::max(count.depth(), age.depth());
  std::vector<Line> lines;
  std::vector<Band> state;
  append_to(lines, state, stretch, timeline, depth);
  const Course course = advance(lines, state, duration, solver);
  take_from(state, course, 0, stretch, timeline, depth);
}

void Cohort::wait_for_ever(const Timeline& timeline, Solver& solver) {
  const Stretch& stretch = timeline[moment.stretch];
  if (stretch.servers == 0 && abandon_rate == 0) {
    waited = waited_age = infinity;
    return;
  }
  const int depth = std::max(count.depth(), age.depth());
  const int places = std::max(top_state(count.layers), top_state(age.layers)) + 1 - stretch.servers;
  solver.budget.spend(cost_of_final_state * depth * places);
  std::vector<Prospect> prospects(places);  // Of the layer below, until each is overwritten.
  for (int r = 0; r < depth; ++r) {
    const double clearing_rate = displaced_rate(stretch, timeline.rules(), r);
    const double service_rate = r == 0 ? stretch.servers * stretch.service_rate : 0;
    const Band& counts = count.writable_layer(r);
    const Band& ages = age.writable_layer(r);
    Prospect nearer{.served = 1};
    for (int q = 0; q < places; ++q) {
      nearer = prospects[q] = prospect(service_rate + q * timeline.rules().abandon_rate, nearer,
                                       clearing_rate, prospects[q], abandon_rate);
      const double customers = counts.at(stretch.servers + q);
      const double so_far = ages.at(stretch.servers + q) / timeline.pace();
      served += customers * nearer.served;
      served_wait += customers * nearer.served_wait + so_far * nearer.served;
      waited += customers * nearer.waited;
      waited_age += customers * nearer.waited_age + so_far * nearer.waited;
    }
  }
  count = age = {};
}

void Cohort::follow(double horizon, const Timeline& timeline, Solver& solver) {
  if (timeline.never_staffed()) moment.left = infinity;
  const bool for_ever = std::isinf(horizon);
  // Sums such as 3 x 0.1 must not put a change of staff just beyond the horizon.
  const double rounding = 1e-12 * horizon + 1e-14 * timeline[moment.stretch].begin;
  const auto reaches_next = [&] {
    return std::isfinite(moment.left) && moment.left <= horizon + rounding;
  };
  while (!count.empty()) {
    solver.budget.spend(cost_of_stretch);
    for (int merged = 0; !for_ever && merged < most_merged_stretches && reaches_next(); ++merged) {
      const std::size_t next = timeline.next(moment.stretch);
      if (!continues(timeline[moment.stretch], timeline[next])) break;
      moment = {next, moment.left + timeline[next].length};
      ++passed;
    }
    if (for_ever && std::isinf(moment.left)) return wait_for_ever(timeline, solver);
    wait_for(std::min(moment.left, horizon), timeline, solver);
    if (!reaches_next()) {
      moment.left -= horizon;
      return;
    }
    horizon = std::max(horizon - moment.left, 0.0);
    enter(timeline.next(moment.stretch), timeline, solver);
    ++passed;
  }
}

void Cohort::tally_potential_waits(Tally& tally, double weight) const {
  tally.potential_wait += weight * waited;
  tally.potential_wait_squared += weight * 2 * waited_age;
}

void Cohort::tally_actual_waits(Tally& tally, double weight) const {
  tally.actual_wait += weight * waited;
  if (abandon_rate > 0) tally.abandoned += weight * abandon_rate * waited;
  tally.served += weight * served;
  tally.served_wait += weight * (abandon_rate > 0 ? served_wait : waited);
}

std::size_t tally_waits(const Arrivals& arrivals, double weight, const Needs& needs, double wait,
                        const Timeline& timeline, Solver& solver, Tally& tally) {
  const double theta = timeline.rules().abandon_rate;
  std::size_t passed = 0;
  const auto followed = [&](double abandon_rate, bool aging, double horizon) {
    Cohort cohort{.count = arrivals.ahead,
                  .aging = aging,
                  .abandon_rate = abandon_rate,
                  .moment = arrivals.moment};
    cohort.follow(horizon, timeline, solver);
    passed = std::max(passed, cohort.passed);
    return cohort;
  };
  const auto tally_late = [&](double late, double in_time) {
    tally.late += weight * late;
    tally.in_time += weight * in_time;
  };

  // Those who outlast the wait are the late ones, thinned by their patience. Where that leaves
  // enough of them to count, one run serves for both.
  const bool one_run = needs.served_in_time && !needs.excess && theta * wait < 1 &&
                       solver.negligible >= Solver::ordinary;
  if (needs.served_in_time) {
    const Cohort cohort = followed(theta, false, wait);
    const double outlasting = cohort.count.total();
    tally.served_in_time += weight * cohort.served;
    tally.outlasting += weight * outlasting;
    const double late = outlasting * std::exp(theta * wait);
    if (one_run) tally_late(late, std::max(arrivals.ahead.total() - late, 0.0));
  }
  if ((needs.late || needs.excess) && !one_run) {
    Cohort cohort = followed(0, false, wait);
    tally_late(cohort.count.total(), cohort.served);
    if (needs.excess) {
      cohort.waited = 0;
      cohort.follow(infinity, timeline, solver);
      tally.excess += weight * cohort.waited;
      passed = std::max(passed, cohort.passed);
    }
  }
  if (needs.potential_wait) {
    followed(0, needs.potential_wait_squared, infinity).tally_potential_waits(tally, weight);
  }
  if (needs.actual_wait) {
    followed(theta, needs.served_wait && theta > 0, infinity).tally_actual_waits(tally, weight);
  }
  return passed;
}

}  // namespace queuecell
