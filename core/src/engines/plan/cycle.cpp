#include "engines/plan/cycle.hpp"

#include <cmath>
#include <utility>

#include "engines/plan/solution.hpp"
#include "engines/plan/start.hpp"
#include "numerics/anderson.hpp"
#include "numerics/uniformization.hpp"

// The start of a cycle is the fixed point x = G(x) of one lap G through the plan. Near full load a
// lap moves x only a small part of the way there, so each new x is extrapolated from the last laps.
//
// Without abandonment, what is slow is the backlog. From lap to lap it is a random walk that is
// reflected where servers run out of work, so away from there its masses fall geometrically. Only
// the states below that tail are then iterated on, which takes a few dozen laps however near full
// load the cycle is.

namespace queuecell {
namespace {

// A lap's own rounding. A state that it moves less than this is as good as it will get.
constexpr double rounding_of_lap = 1e-12;
// A cycle with staff to spare takes two or three.
constexpr int many_laps = 8;
// In deviations of a lap's net arrivals: within one, what sets the masses apart from a geometric
// tail falls by exp(-sqrt(2 pi)), as the complex roots of exp(s^2 / 2) = 1 show.
constexpr double digits_in_deviation = 2.5;
constexpr int most_secant_steps = 10;
constexpr double cost_of_tail_state = 100;  // In each segment of the lap that follows.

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
  /// The most that can be present at the start, on average, and leave a server idle in the lap.
  double idling = 0;

  [[nodiscard]] double deviation() const { return std::sqrt(arrivals + services); }
};

Flows flows_of(const Timeline& timeline) {
  const Rules& rules = timeline.rules();
  Flows flows;
  for (const Segment& segment : timeline.segments()) {
    const double surplus_before = flows.services - flows.arrivals;
    const double open_time = segment.clearing ? 0 : segment.length;
    flows.arrivals += segment.arrival_rate * open_time;
    flows.growth += segment.contagion_rate * open_time - rules.abandon_rate * segment.length;
    flows.services += segment.servers * segment.service_rate * segment.length;
    if (rules.policy == Policy::finish) flows.services += segment.leaving;
    flows.idling = std::max(
        flows.idling, segment.servers + std::max(surplus_before, flows.services - flows.arrivals));
  }
  return flows;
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

/// Runs laps, and counts them.
class Laps {
 public:
  Laps(const Timeline& timeline, NumericContext& context)
      : timeline_(timeline), context_(context), lost_before_(context.lost) {}

  QueueState after_one(QueueState start) {
    context_.lost = lost_before_;  // Only the fixed point matters, not the way to it.
    for (const MassVector& layer : start.distribution.layers) states += layer.size();
    return blaming(++count > many_laps ? Burden::slow_cycle : Burden::unknown, [&] {
      return solve_plan(timeline_, std::move(start), no_request, context_, [](auto&&...) {});
    });
  }

  QueueState fixed_point(QueueState guess, double tolerance,
                         const std::function<QueueState(QueueState)>& lap) {
    // A cycle much shorter than a service time changes little in a lap, however far it has to go.
    const double fewest = 1e-2 / (timeline_.period() * timeline_.rate_scale());
    AndersonAcceleration acceleration;
    for (int depth = 0;;) {
      QueueState after = lap(guess);
      const double change = distance(guess, after);
      const bool converged =
          change < rounding_of_lap || change * acceleration.amplification() < tolerance;
      if (converged && count >= fewest) return after;

      const int deepest = std::max(guess.distribution.depth(), after.distribution.depth());
      if (deepest > depth) acceleration.restart();
      depth = std::max(depth, deepest);
      guess = as_state(
          acceleration.next(as_vector(guess, depth), as_vector(after, depth), context_.budget),
          depth, context_.accuracy.negligible);
    }
  }

  int count = 0;
  double states = 0;

 private:
  const Timeline& timeline_;
  NumericContext& context_;
  double lost_before_;
};

/// The masses above an edge, which fall by exp(-decay) from each state to the next.
class GeometricTail {
 public:
  explicit GeometricTail(int edge) : edge_(edge) {}

  [[nodiscard]] double mass_at_edge(const StateDistribution& distribution) const {
    double mass = 0;
    for (const MassVector& layer : distribution.layers) mass += layer.at(edge_);
    return mass;
  }

  void cut_off(StateDistribution& distribution) const {
    for (MassVector& layer : distribution.layers) {
      layer.mass.resize(std::clamp(edge_ + 1 - layer.first, 0, layer.size()));
    }
    distribution.compact();
  }

  void put_on(StateDistribution& distribution, double decay, int states) const {
    const double ratio = std::exp(-decay);
    for (MassVector& layer : distribution.layers) {
      if (layer.at(edge_) == 0) continue;
      for (int state = 0; state < states; ++state) layer.mass.push_back(layer.mass.back() * ratio);
    }
  }

 private:
  int edge_;
};

/// For a cycle whose backlog is longer than one lap can move it.
QueueState start_of_slow_cycle(const Timeline& timeline, double backlog, QueueState guess,
                               Laps& laps, NumericContext& context) {
  const Flows flows = flows_of(timeline);
  const double deviation = std::max(flows.deviation(), 1.0);
  const double digits = -std::log(context.accuracy.state);
  const double unsettled = (1 + digits / digits_in_deviation) * deviation;
  const double tail_states = backlog * -std::log(context.accuracy.negligible);
  blaming(Burden::slow_cycle, [&] {
    context.budget.foresee(cost_of_tail_state * tail_states *
                           static_cast<double>(timeline.segments().size()));
  });
  if (flows.idling + unsettled + tail_states > context.highest_state) {
    throw Unsolvable(Obstacle::over_memory);
  }
  const auto edge = static_cast<int>(flows.idling + unsettled);
  const GeometricTail tail(edge);
  // From further above the edge, next to nobody comes down to it in one lap.
  const auto reach = static_cast<int>((1 + std::sqrt(2 * digits)) * deviation + digits);
  double decay = std::log1p(1 / backlog);

  if (tail.mass_at_edge(guess.distribution) == 0) {
    const auto lowest = static_cast<int>(flows.idling);
    guess = {StateDistribution::of(lowest)};
    GeometricTail(lowest).put_on(guess.distribution, decay, edge - lowest);
  }
  tail.cut_off(guess.distribution);
  guess.distribution.scale(1 / guess.distribution.total());

  double flow = 0;  // Down across the edge, for each unit of mass there.
  const auto lap = [&](QueueState start) {
    tail.put_on(start.distribution, decay, reach);
    const double total = start.distribution.total();
    start.distribution.scale(1 / total);
    QueueState after = laps.after_one(std::move(start));
    tail.cut_off(after.distribution);
    const double below = after.distribution.total();
    after.distribution.scale(1 / below);
    flow = (below * total - 1) / tail.mass_at_edge(after.distribution);
    return after;
  };
  // That decay is exact if departures are Poisson. Otherwise the flow shows the right one: it is
  // about (spare capacity - decay x variance / 2), and in the steady state there is none.
  const bool is_poisson =
      timeline.rules().policy == Policy::preempt && !counts_the_displaced(timeline.rules());
  const double tolerance = context.accuracy.state * (is_poisson ? 1 : deviation / backlog);
  const double share_in_tail = std::exp(-unsettled / backlog);
  double slope = -deviation * deviation / 2;
  QueueState found = laps.fixed_point(std::move(guess), tolerance, lap);
  for (int step = 0; !is_poisson && step < most_secant_steps; ++step) {
    const double change = std::clamp(-flow / slope, -decay / 2, decay);
    decay += change;
    if (share_in_tail * std::abs(change) < 100 * context.accuracy.state * decay) break;
    const double flow_before = flow;
    found = laps.fixed_point(std::move(found), tolerance, lap);
    if ((flow - flow_before) / change < 0) slope = (flow - flow_before) / change;
  }

  StateDistribution& distribution = found.distribution;
  tail.put_on(distribution, decay, static_cast<int>(tail_states));
  distribution.scale(1 / distribution.total());
  for (MassVector& layer : distribution.layers) {
    context.lost += layer.trim(context.accuracy.negligible);
  }
  return found;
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

CycleStart find_cycle_start(const Timeline& timeline, QueueState guess, NumericContext& context) {
  Laps laps(timeline, context);
  const double backlog = mean_backlog(cycle_overload_factor(timeline, context));
  QueueState start = backlog > flows_of(timeline).deviation()
                         ? start_of_slow_cycle(timeline, backlog, std::move(guess), laps, context)
                         : laps.fixed_point(std::move(guess), context.accuracy.state,
                                            std::bind_front(&Laps::after_one, &laps));
  return {std::move(start), laps.count, laps.states};
}

}  // namespace queuecell
