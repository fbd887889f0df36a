#include "engines/plan/cycle.hpp"

#include <cmath>
#include <utility>

#include "engines/plan/solution.hpp"
#include "numerics/anderson.hpp"
#include "numerics/poisson_sum.hpp"
#include "numerics/uniformization.hpp"

// The start of a cycle is the fixed point x = G(x) of one lap G through the plan. Near full load a
// lap moves x only a small part of the way there, so each new x is extrapolated from the last laps.

namespace queuecell {
namespace {

// A lap's own rounding. A state that it moves less than this is as good as it will get.
constexpr double rounding_of_lap = 1e-12;
// A cycle with staff to spare takes two or three.
constexpr int many_laps = 8;
// A search solves a cycle some hundreds of times.
constexpr double operations_of_slow_cycle = 1e7;
constexpr double most_spare_of_slow_cycle = 0.03;

/// How many of the displaced leave in a cycle without a server on duty, behind an endless queue.
/// Their number is then a chain of its own, and the second lap counts what the first left.
double displaced_departures(const Timeline& timeline, NumericContext& context) {
  const Rules& rules = timeline.rules();
  if (rules.policy == Policy::finish) return 0;
  std::vector<MassVector> displaced{MassVector{0, {1.0}}};
  double departures = 0;
  for (int lap = 0; lap < 2; ++lap) {
    departures = 0;
    for (const Segment& segment : timeline.segments()) {
      MassVector& masses = displaced.front();
      const MassVector before = std::exchange(masses, {});
      for (const auto [servers, chance] : displacements(segment, rules)) {
        masses.add(before, chance, servers);
      }
      if (masses.first < 0) masses.add(0, masses.cut_below(0));
      const double own = displaced_exit_rate(segment, rules);
      const BirthDeath process{.down = {.slope_below = displaced_rate(segment, rules, 1),
                                        .slope_above = own,
                                        .knee = 1}};
      const Trajectory trajectory = advance({&process, 1}, displaced, segment.length, context);
      departures += own * trajectory.integral.front().sum([](int count) { return count; });
    }
  }
  return departures;
}

/// Over one cycle, while the queue is long.
struct Flows {
  double arrivals = 0;
  double services = 0;
  double growth = 0;  ///< For each customer in the queue.
};

Flows flows_of(const Timeline& timeline) {
  const Rules& rules = timeline.rules();
  Flows flows;
  for (const Segment& segment : timeline.segments()) {
    const double open_time = segment.clearing ? 0 : segment.length;
    flows.arrivals += segment.arrival_rate * open_time;
    flows.growth += segment.contagion_rate * open_time - rules.abandon_rate * segment.length;
    flows.services += segment.servers * segment.service_rate * segment.length;
    if (rules.policy == Policy::finish) flows.services += segment.leaving;
  }
  return flows;
}

/// A low estimate for a cycle in heavy traffic, and 0 for others. With A arrivals and A + D
/// services in a lap, the queue has a tail of A / D customers and forgets its start in 4 A / D^2
/// laps. Acceleration takes some eight times the square root of that, on a window of 25 tails.
double operations_to_converge(const Timeline& timeline, NumericContext& context) {
  const Flows flows = flows_of(timeline);
  if (flows.growth != 0 || timeline.rules().lines != unlimited ||
      flows.arrivals < 0.9 * flows.services || flows.arrivals == 0) {
    return 0;
  }
  const double spare = flows.services + displaced_departures(timeline, context) - flows.arrivals;
  const double laps = 16 * std::sqrt(flows.arrivals) / spare;
  return laps * 2 * flows.arrivals * cost_of_state_step * 25 * flows.arrivals / spare;
}

/// A state as a vector: `finishing`, and then the masses, with `depth` layers for each n. The
/// layout does not depend on the highest n, so a shorter vector is the same as one that ends in
/// zeros.
std::vector<double> as_vector(const QueueState& state, int depth) {
  const StateDistribution& distribution = state.distribution;
  std::vector<double> vector(1 +
                             static_cast<std::size_t>(top_state(distribution.layers) + 1) * depth);
  vector[0] = state.finishing;
  for (int r = 0; r < distribution.depth(); ++r) {
    const MassVector& layer = distribution.layer(r);
    for (int n = layer.first; n < layer.end(); ++n) vector[1 + n * depth + r] = layer.at(n);
  }
  return vector;
}

/// Drops what extrapolation has made negative.
QueueState as_state(std::span<const double> vector, int depth, double negligible) {
  QueueState state{.finishing = std::max(vector[0], 0.0)};
  for (int index = 0; index + 1 < std::ssize(vector); ++index) {
    if (vector[1 + index] > negligible) {
      state.distribution.writable_layer(index % depth).add(index / depth, vector[1 + index]);
    }
  }
  state.distribution.scale(1 / state.distribution.total());
  return state;
}

}  // namespace

double cycle_overload_factor(const Timeline& timeline, NumericContext& context) {
  const Flows flows = flows_of(timeline);
  if (flows.arrivals == 0 || timeline.rules().lines != unlimited || flows.growth < 0) {
    return infinity;
  }
  if (flows.growth > 0) return 0;
  return (flows.services + displaced_departures(timeline, context)) / flows.arrivals;
}

bool is_slow_cycle(const Timeline& timeline, NumericContext& context) {
  return cycle_overload_factor(timeline, context) < 1 + most_spare_of_slow_cycle &&
         operations_to_converge(timeline, context) > operations_of_slow_cycle;
}

CycleStart find_cycle_start(const Timeline& timeline, QueueState guess, NumericContext& context,
                            int most_laps) {
  // A cycle much shorter than a service time changes little in a lap, however far it has to go.
  const double fewest_laps = 1e-2 / (timeline.period() * timeline.rate_scale());
  if (most_laps == unlimited) {
    blaming(Burden::slow_cycle,
            [&] { context.budget.foresee(operations_to_converge(timeline, context)); });
  }
  const double lost_before = context.lost;
  AndersonAcceleration acceleration;
  int depth = 0;
  for (int laps = 1;; ++laps) {
    context.lost = lost_before;  // Only the fixed point matters, not the way to it.
    QueueState after = blaming(laps > many_laps ? Burden::slow_cycle : Burden::unknown, [&] {
      return solve_plan(timeline, guess, no_request, context, [](auto&&...) {});
    });
    const double change = distance(guess, after);
    const bool converged =
        change < rounding_of_lap || change * acceleration.amplification() < context.accuracy.state;
    if (converged && laps >= fewest_laps) return {std::move(after), laps};

    if (laps == most_laps) return {std::nullopt, laps};

    const int deepest = std::max(guess.distribution.depth(), after.distribution.depth());
    if (deepest > depth) acceleration.restart();
    depth = std::max(depth, deepest);
    guess = as_state(
        acceleration.next(as_vector(guess, depth), as_vector(after, depth), context.budget), depth,
        context.accuracy.negligible);
  }
}

}  // namespace queuecell
