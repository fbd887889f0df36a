#include "engines/plan/effort.hpp"

#include <cmath>
#include <numeric>

#include "common/measure.hpp"
#include "engines/delay/threshold.hpp"
#include "engines/model/chain.hpp"
#include "numerics/poisson_sum.hpp"

namespace queuecell {
namespace {

// Starting a thread and sharing a heap with it can cost milliseconds, as it does under Wine.
constexpr double operations_worth_a_thread = 1e7;
constexpr double operations_of_a_sample = 1.5e6;
constexpr double cost_of_interval = 2000;
constexpr double cost_of_jumping_a_state = 30;
constexpr double cost_of_transforming_a_state = 30;
constexpr double cost_of_sampling_a_state = 10;
// About what a wait of several intervals needs, where nobody abandons.
constexpr double smooth_nodes = 10;

// As a share of the segment. A longer wait needs the queue too early for a Laplace transform.
constexpr double longest_wait_of_transform = 0.6;

// Those who wait hold few of the queue's states, so one wait among the displaced costs far less.
constexpr double queues_per_displaced_wait = 100;

// Some days of quarter-hours.
constexpr std::size_t many_intervals = 300;
// A queue this much longer than all the planned arrivals is of contagion's making.
constexpr double contagious_queue = 5000;

/// The fluid limit of the number present, after a segment that starts with `present`.
double fluid_present(double present, const Segment& segment, const Rules& rules) {
  const double arrival_rate = segment.clearing ? 0 : segment.arrival_rate;
  const double surplus = arrival_rate - segment.servers * segment.service_rate;
  const auto relaxed = [&](double goal, double rate) {
    return present + (goal - present) * -std::expm1(-rate * segment.length);
  };
  const double unhindered = relaxed(arrival_rate / segment.service_rate, segment.service_rate);
  if (std::max(present, unhindered) <= segment.servers) return unhindered;
  const double queued =
      rules.abandon_rate * segment.length > 1e-6
          ? relaxed(segment.servers + surplus / rules.abandon_rate, rules.abandon_rate)
          : present + surplus * segment.length;
  return std::max(queued, std::min<double>(unhindered, segment.servers));
}

/// Where the displaced are counted, a fall at the segment's start spreads the mass over many
/// layers, which are all stepped until the last of the displaced has gone.
double displaced_steps(const Segment& segment, double present, const Rules& rules) {
  if (!counts_the_displaced(rules)) return 0;
  const double most_present = present + 6 * std::sqrt(present);  // Rare states take steps too.
  const double displaced = std::min<double>(most_present, segment.servers_before) - segment.servers;
  return displaced > 0 ? 5 * displaced * std::min(displaced, 20 * std::sqrt(displaced)) : 0;
}

}  // namespace

WorkEstimate estimate_work(const Plan& plan, const Timeline& timeline, const Request& request) {
  const Rules& rules = plan.rules;
  const bool follows_waits = request.fields.deadline() || request.at_instants;
  const bool has_cohorts = request.fields.actual_wait || request.fields.potential_wait;
  WorkEstimate estimate{std::vector<double>(timeline.intervals() + 1),
                        std::vector<double>(timeline.intervals() + 1)};
  double present = plan.present;

  for (const Segment& segment : timeline.segments()) {
    const double before = present;
    present = std::min<double>(fluid_present(present, segment, rules), rules.lines);
    if (present > most_states) throw Unsolvable(Obstacle::over_memory);
    const double typical = (before + present) / 2;
    const double spread = present < rules.lines ? 12 * std::sqrt(typical) : 0;
    const double queue = std::max(typical + spread / 2 - segment.servers, 0.0);
    const double rate = (segment.clearing ? 0 : segment.arrival_rate) + queue * rules.abandon_rate +
                        std::min<double>(typical, segment.servers) * segment.service_rate;
    const bool growing = rules.abandon_rate == 0 && present > segment.servers && spread > 0;
    const double until_steady =
        growing ? infinity
                : 15 / (queue > spread ? std::max(segment.service_rate, rules.abandon_rate)
                                       : segment.service_rate);
    // Steps, until some 15 relaxation times bring a steady state, on a window of 12 standard
    // deviations.
    const double step = cost_of_process_step + cost_of_state_step * spread;
    const double displaced = step * displaced_steps(segment, before, rules);
    double stepping = rate * std::min(segment.length, until_steady) * step;
    // A queue that stays far above its servers is moved in one jump, unless it feeds cohorts.
    const bool is_free = has_threshold(rules) && rules.lines == unlimited;
    if (is_free && !has_cohorts && std::min(before, present) > segment.servers + spread) {
      stepping =
          std::min(stepping, cost_of_jumping_a_state * (spread + std::abs(present - before)));
    }
    // So is one that has not far to go, unless it is looked at early in the segment.
    const bool is_sampled_early =
        request.at_instants || request.fields.excess ||
        (follows_waits && request.wait > longest_wait_of_transform * segment.length);
    if (!has_cohorts && !is_sampled_early && std::abs(present - before) <= spread / 2) {
      stepping = std::min(stepping, cost_of_transforming_a_state * spread);
    }
    estimate.queue[segment.interval + 1] += cost_of_interval + stepping + displaced;
    if (has_cohorts && segment.arrival_rate > 0 && !is_free) {
      estimate.waits[segment.interval + 1] += queue * step;
    }
    if (!follows_waits || segment.arrival_rate == 0) continue;
    // Gauss nodes where the wait runs past the segment, each followed until the queue has gone.
    double nodes = 2 + 2 * std::sqrt(rate * std::min(segment.length, request.wait));
    if (is_free && !request.fields.excess) {
      if (request.wait > 3 * segment.length) nodes = std::min(nodes, smooth_nodes);
      estimate.waits[segment.interval + 1] +=
          nodes * (cost_of_interval + cost_of_sampling_a_state * spread);
      continue;
    }
    const Segment& next = timeline[timeline.next(&segment - &timeline[0])];
    const double steps = std::min(rate * request.wait / 2, 2 * queue) +
                         displaced_steps(next, present, rules) / queues_per_displaced_wait;
    estimate.waits[segment.interval + 1] += nodes * (cost_of_interval + steps * step);
  }
  for (auto* sums : {&estimate.queue, &estimate.waits}) {
    std::partial_sum(sums->begin(), sums->end(), sums->begin());
  }
  return estimate;
}

WorkProjection::WorkProjection(const Plan& plan, const Timeline& timeline, const Request& request,
                               double passes, Budget& budget)
    : estimate_(estimate_work(plan, timeline, request)),
      budget_(budget),
      spent_before_(budget.spent()),
      projection_(budget, passes) {
  budget.foresee(estimate_.queue.back() + estimate_.waits.back() / 4);
}

double WorkProjection::done(std::size_t queues_solved, std::size_t waits_solved) const {
  return (estimate_.queue[queues_solved] + estimate_.waits[waits_solved]) /
         (estimate_.queue.back() + estimate_.waits.back());
}

void WorkProjection::check(std::size_t queues_solved, std::size_t waits_solved) const {
  projection_.check(done(queues_solved, waits_solved));
}

bool WorkProjection::is_worth_threads(std::size_t queues_solved, std::size_t waits_solved) const {
  const double spent = budget_.spent() - spent_before_;
  const double projected =
      spent > operations_of_a_sample ? spent / done(queues_solved, waits_solved) : 0;
  return std::max(estimate_.queue.back() + estimate_.waits.back(), projected - spent) >
         operations_worth_a_thread;
}

Burden main_burden(const Plan& plan, const Request& request) {
  const double interval = plan.duration() / static_cast<double>(plan.intervals.size());
  if (request.at_instants || request.fields.excess) return Burden::many_instants;
  if (plan.forecast_error > 0) return Burden::many_scenarios;
  if (request.fields.deadline() && request.wait > interval / 2 && !has_threshold(plan.rules)) {
    return Burden::long_wait;
  }
  if (plan.intervals.size() > many_intervals) return Burden::many_intervals;
  return counts_the_displaced(plan.rules) ? Burden::displaced_customers : Burden::large_queue;
}

double contagious_growth(const Plan& plan) {
  double growth = 0;
  for (const Interval& interval : plan.intervals) {
    growth += std::max(plan.rules.contagion - plan.rules.abandon_rate * interval.length, 0.0);
  }
  return plan.rules.lines == unlimited ? growth : 0;
}

int highest_state(const Plan& plan) {
  if (contagious_growth(plan) == 0) return most_states;
  const double arrivals = plan.present + plan.arrivals();
  return static_cast<int>(std::min<double>(contagious_queue + arrivals, most_states - 1));
}

}  // namespace queuecell
