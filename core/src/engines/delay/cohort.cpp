#include "engines/delay/cohort.hpp"

#include <cassert>
#include <cmath>

#include "common/time_tolerance.hpp"
#include "engines/delay/threshold.hpp"
#include "numerics/pure_death.hpp"
#include "numerics/uniformization.hpp"

// The wait of tagged customers, by Konrad's (2023) DETS, of which Green and Soares (2007) is the
// case without abandonment.
//
// Service is in order of arrival, so a waiting customer depends only on those ahead: the chain of
// chain.hpp without arrivals. Service starts when n falls below the s servers on duty, by a
// completion or by a rise in staffing. With Q that chain's generator and k the customers' own
// abandon rate, their number c and the sum a of their waits so far, both by state, follow
//
//   c' = c (Q - k)        a' = a (Q - k) + c.
//
// Service starts at rate s mu from the state (0, s), so the integrals of c and a there give
// `served` and `served_wait`; a rise in staffing adds the mass that it leaves below s. Their
// integrals over all states give the time waited and half its square. At all times, `served` + k
// `waited` + the total of c is the number that the cohort began with.
//
// Once staffing no longer changes, first-step analysis gives the rest of every wait in one pass.

namespace queuecell {
namespace {

constexpr double cost_of_final_state = 12;
constexpr double cost_of_segment = 20;
// Segments with equal staffing are crossed as one. The cap stops a short wait, which ends when its
// mass has gone, from first scanning a long flat plan.
constexpr int most_merged_segments = 64;

/// Whether nothing changes for a waiting customer between a segment and the next.
bool continues(const Segment& segment, const Segment& next) {
  return next.servers == segment.servers && next.leaving == 0 &&
         next.service_rate == segment.service_rate;
}

/// With V the potential wait from a state, S its tail and k the customer's own abandon rate.
struct RemainingWait {
  double served = 0;       ///< E exp(-k V)
  double served_wait = 0;  ///< E V exp(-k V)
  double waited = 0;       ///< Integral of exp(-k x) S(x)
  double waited_age = 0;   ///< Integral of x exp(-k x) S(x)
};

/// First-step analysis, for a state that moves to `a` or `b` at these rates.
RemainingWait first_step(double rate_a, const RemainingWait& a, double rate_b,
                         const RemainingWait& b, double abandon_rate) {
  const double stay = 1 / (rate_a + rate_b + abandon_rate);
  const double served = (rate_a * a.served + rate_b * b.served) * stay;
  const double waited = (1 + rate_a * a.waited + rate_b * b.waited) * stay;
  return {served, (served + rate_a * a.served_wait + rate_b * b.served_wait) * stay, waited,
          (waited + rate_a * a.waited_age + rate_b * b.waited_age) * stay};
}

}  // namespace

void Cohort::append_to(std::vector<BirthDeath>& processes, std::vector<MassVector>& state,
                       const Segment& segment, const Timeline& timeline, int depth) {
  for (StateDistribution* distribution : {&count, &age}) {
    if (distribution == &age && !aging) break;
    append_waiting_processes(processes, segment, timeline.rules(), depth, abandon_rate);
    distribution->writable_layer(depth - 1);
    std::ranges::move(distribution->layers, std::back_inserter(state));
  }
  for (int index = static_cast<int>(processes.size()) - depth;
       aging && index < std::ssize(processes); ++index) {
    processes[index].inflows[1] = {index - depth, {timeline.rate_scale()}};
  }
}

void Cohort::take_from(std::vector<MassVector>& state, const Trajectory& trajectory,
                       std::size_t first, const Segment& segment, const Timeline& timeline,
                       int depth) {
  const auto take = [&](StateDistribution& distribution, std::size_t from, double unit, double& out,
                        double& held) {
    for (int layer = 0; layer < depth; ++layer) {
      distribution.layers[layer] = std::move(state[from + layer]);
      held += unit * trajectory.integral[from + layer].total();
    }
    distribution.compact();
    const double at_head = trajectory.integral[from + depth - 1].at(segment.servers);
    out += unit * at_head * segment.servers * segment.service_rate;
  };
  take(count, first, 1, served, waited);
  if (aging) take(age, first + depth, 1 / timeline.rate_scale(), served_wait, waited_age);
}

void Cohort::enter(std::size_t segment, const Timeline& timeline, NumericContext& context) {
  const Segment& entered = timeline[segment];
  now = {segment, entered.length};
  change_shift(count, entered, timeline.rules(), context);
  served += count.layers.back().cut_below(entered.servers);
  if (!aging) return;
  change_shift(age, entered, timeline.rules(), context);
  served_wait += age.layers.back().cut_below(entered.servers) / timeline.rate_scale();
}

/// The quick way, for a cohort that has no displaced customers ahead of it and is only counted.
bool Cohort::jumps(double duration, const Timeline& timeline, NumericContext& context) {
  if (aging || count.depth() > 1 || context.accuracy.keeps_far_tails()) return false;
  const Segment& segment = timeline[now.segment];
  const std::optional<double> started =
      jump({segment.servers, segment.servers * segment.service_rate, timeline.rules().abandon_rate,
            abandon_rate},
           count.layers.back(), duration, context);
  served += started.value_or(0);
  return started.has_value();
}

void Cohort::wait_for(double duration, const Timeline& timeline, NumericContext& context) {
  const Segment& segment = timeline[now.segment];
  const int depth = std::max(count.depth(), age.depth());
  std::vector<BirthDeath> processes;
  std::vector<MassVector> state;
  append_to(processes, state, segment, timeline, depth);
  const Trajectory trajectory = advance(processes, state, duration, context);
  take_from(state, trajectory, 0, segment, timeline, depth);
}

void Cohort::wait_for_ever(const Timeline& timeline, NumericContext& context) {
  const Segment& segment = timeline[now.segment];
  if (segment.servers == 0 && abandon_rate == 0) {
    waited = waited_age = infinity;
    return;
  }
  const int depth = std::max(count.depth(), age.depth());
  const int places = std::max(top_state(count.layers), top_state(age.layers)) + 1 - segment.servers;
  context.budget.spend(cost_of_final_state * depth * places);
  std::vector<RemainingWait> remaining(places);  // Of the layer below, until each is overwritten.
  for (int r = 0; r < depth; ++r) {
    const double displaced_fall_rate = displaced_rate(segment, timeline.rules(), r);
    const double service_rate = r == 0 ? segment.servers * segment.service_rate : 0;
    const MassVector& counts = count.writable_layer(r);
    const MassVector& ages = age.writable_layer(r);
    RemainingWait nearer{.served = 1};
    for (int q = 0; q < places; ++q) {
      nearer = remaining[q] = first_step(service_rate + q * timeline.rules().abandon_rate, nearer,
                                         displaced_fall_rate, remaining[q], abandon_rate);
      const double customers = counts.at(segment.servers + q);
      const double so_far = ages.at(segment.servers + q) / timeline.rate_scale();
      served += customers * nearer.served;
      served_wait += customers * nearer.served_wait + so_far * nearer.served;
      waited += customers * nearer.waited;
      waited_age += customers * nearer.waited_age + so_far * nearer.waited;
    }
  }
  count = age = {};
}

void Cohort::follow(double horizon, const Timeline& timeline, NumericContext& context) {
  if (timeline.never_staffed()) now.left = infinity;
  const bool for_ever = std::isinf(horizon);
  const double tolerance = time_tolerance(horizon, timeline[now.segment].begin);
  const auto reaches_next = [&] {
    return std::isfinite(now.left) && now.left <= horizon + tolerance;
  };
  [[maybe_unused]] const auto customers = [&] {
    return served + abandon_rate * waited + count.total();
  };
#ifndef NDEBUG
  const double began_with = customers();
  const double lost_before = context.lost;
#endif
  while (!count.empty()) {
    assert(!for_ever || std::abs(customers() - began_with) <=
                            1e-6 * (1 + began_with) + 100 * (context.lost - lost_before));
    context.budget.spend(cost_of_segment);
    for (int merged = 0; !for_ever && merged < most_merged_segments && reaches_next(); ++merged) {
      const std::size_t next = timeline.next(now.segment);
      if (!continues(timeline[now.segment], timeline[next])) break;
      now = {next, now.left + timeline[next].length};
      ++segments_ahead;
    }
    if (for_ever && std::isinf(now.left)) return wait_for_ever(timeline, context);
    const double duration = std::min(now.left, horizon);
    if (duration > 0 && (for_ever || !jumps(duration, timeline, context))) {
      wait_for(duration, timeline, context);
    }
    if (!reaches_next()) {
      now.left -= horizon;
      return;
    }
    horizon = std::max(horizon - now.left, 0.0);
    enter(timeline.next(now.segment), timeline, context);
    ++segments_ahead;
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
  tally.served_wait += weight * (aging ? served_wait : waited);
}

bool some_go_unserved(const Timeline& timeline) {
  return timeline.rules().abandon_rate > 0 || timeline.ends_unstaffed();
}

std::size_t tally_waits(const DelayedArrivals& arrivals, double weight, const TallyFields& fields,
                        double wait, const Timeline& timeline, NumericContext& context,
                        Tally& tally) {
  const double theta = timeline.rules().abandon_rate;
  std::size_t segments_ahead = 0;
  const auto followed = [&](double abandon_rate, bool aging, double horizon) {
    Cohort cohort{
        .count = arrivals.ahead, .aging = aging, .abandon_rate = abandon_rate, .now = arrivals.now};
    cohort.follow(horizon, timeline, context);
    segments_ahead = std::max(segments_ahead, cohort.segments_ahead);
    return cohort;
  };
  const auto tally_late = [&](double late, double in_time) {
    tally.late += weight * late;
    tally.in_time += weight * in_time;
  };

  // Those still waiting at `wait` are the late ones, thinned by exp(-theta wait). While that factor
  // is over 1 / e, dividing by it costs no accuracy, and one run gives both numbers. But the
  // subtraction for `in_time` loses far tails.
  const bool one_run = fields.served_in_time && !fields.excess && theta * wait < 1 &&
                       !context.accuracy.keeps_far_tails();
  const bool backward = fields.deadline() && !fields.excess && has_threshold(timeline.rules());
  if (backward) {
    const Punctuality found =
        punctuality(arrivals.ahead.layer(0), arrivals.now, wait, timeline, context);
    tally_late(found.late, found.in_time);
    tally.served_in_time += weight * found.in_time;
    tally.outlasting += weight * found.late;
    segments_ahead = found.segments_ahead;
  } else if (fields.served_in_time) {
    const Cohort cohort = followed(theta, false, wait);
    const double outlasting = cohort.count.total();
    tally.served_in_time += weight * cohort.served;
    tally.outlasting += weight * outlasting;
    const double late = outlasting * std::exp(theta * wait);
    if (one_run) tally_late(late, std::max(arrivals.ahead.total() - late, 0.0));
  }
  if ((fields.late || fields.excess) && !one_run && !backward) {
    Cohort cohort = followed(0, false, wait);
    tally_late(cohort.count.total(), cohort.served);
    if (fields.excess) {
      cohort.waited = 0;
      cohort.follow(infinity, timeline, context);
      tally.excess += weight * cohort.waited;
      segments_ahead = std::max(segments_ahead, cohort.segments_ahead);
    }
  }
  if (fields.potential_wait) {
    followed(0, fields.potential_wait_squared, infinity).tally_potential_waits(tally, weight);
  }
  if (fields.actual_wait) {
    followed(theta, fields.served_wait && some_go_unserved(timeline), infinity)
        .tally_actual_waits(tally, weight);
  }
  return segments_ahead;
}

}  // namespace queuecell
