// The methods that stand in for uniformization, each set against it.

#include "engines/plan/solver.hpp"
#include "numerics/laplace_transform.hpp"
#include "numerics/pure_death.hpp"
#include "numerics/uniformization.hpp"
#include "support/checks.hpp"

using namespace queuecell;
using namespace support;

namespace {

/// Too fine for any short cut.
constexpr Accuracy finest{.negligible = 1e-20};

/// Services take a time of 1.
BirthDeath random_queue(Dice& dice, double load) {
  const int servers = std::max(1, static_cast<int>(load + dice.real(-2, 3) * std::sqrt(load)));
  const double abandon_rate = dice.chance(0.3) ? 0 : dice.logarithmic(0.05, 20);
  return {.up = {.base = load,
                 .slope_above = dice.chance(0.2) ? abandon_rate / 2 : 0,
                 .knee = servers,
                 .end = dice.chance(0.2) ? static_cast<int>(3 * load) + 60 : unlimited},
          .down = {.slope_below = 1, .slope_above = abandon_rate, .knee = servers}};
}

}  // namespace

TEST_CASE("Talbot's contour inverts every decay within its stated bound") {
  for (int pairs = 2; pairs <= talbot::most_pairs; ++pairs) {
    const auto nodes = talbot::contour(pairs);
    for (int twentieths = 2; twentieths <= 20; ++twentieths) {
      const double time = twentieths / 20.0;
      const auto weights = talbot::weights_at(nodes, time);
      double rounding = 0;
      for (int pair = 0; pair < pairs; ++pair) {
        const TwoReals squares = weights[pair].squared_size() / nodes[pair].z.squared_size();
        rounding += talbot::rounding_of_term * (std::sqrt(squares[0]) + std::sqrt(squares[1]));
      }
      double worst = 0;
      for (double rate = 0; rate < 1e7; rate = 1.1 * rate + 0.01) {
        TwoReals sum{};
        for (int pair = 0; pair < pairs; ++pair) {
          sum += (weights[pair] * (nodes[pair].z + rate).reciprocal()).real;
        }
        worst = std::max(worst, std::abs(sum[0] + sum[1] - std::exp(-rate * time)));
      }
      INFO(pairs, " pairs at ", time);
      CHECK(worst <= talbot::error_bound(pairs, time) + rounding);
    }
  }
}

TEST_CASE("a queue moved by its Laplace transform is where stepping takes it, within the bound") {
  Dice dice(41);
  int taken = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const double load = dice.logarithmic(0.2, 400);
    const BirthDeath queue = random_queue(dice, load);
    const double duration = dice.logarithmic(0.5, 30);
    const double earliest = duration * dice.real(0.5, 1);
    const MassVector start = dice.chance(0.2)
                                 ? MassVector{dice.whole(0, static_cast<int>(2 * load)), {1.0}}
                                 : poisson_masses(load * dice.real(0.7, 1.3), 1e-15);
    Budget budget;
    NumericContext context{budget, {dice.pick<double>({1e-8, 1e-11, 1e-15})}};
    const auto transform = LaplaceTransform::of(queue, start, earliest, duration, context);
    if (!transform) continue;
    ++taken;

    NumericContext fine{budget, finest};
    std::vector state{start};
    const MassVector early_time = advance({&queue, 1}, state, earliest, fine).integral[0];
    const MassVector early = state[0];
    const MassVector late_time = advance({&queue, 1}, state, duration - earliest, fine).integral[0];
    const MassVector end = transform->at_end(context);
    // Stepping has its own rounding, and stops at a steady state.
    const double bound = context.lost + 2e-11;
    INFO("trial ", trial);
    CHECK(distance(end, state[0]) <= bound);
    CHECK(distance(transform->at(earliest, 0, context), early) <= bound);
    CHECK(distance(transform->integral(0, earliest, context), early_time) <=
          100 * bound * duration);
    CHECK(distance(transform->integral(earliest, duration, context), late_time) <=
          bound * duration);
  }
  CHECK(taken > 100);
}

TEST_CASE("the Laplace transform declines mass that has far to travel") {
  const BirthDeath queue{.up = {5000}, .down = {.slope_below = 1, .knee = 6000}};
  Budget budget;
  NumericContext context{budget};
  CHECK_FALSE(LaplaceTransform::of(queue, {0, {1.0}}, 1, 1, context));
  CHECK(LaplaceTransform::of(queue, poisson_masses(4900, 1e-15), 1, 1, context));
}

TEST_CASE("those ahead of a waiting customer jump to where stepping takes them") {
  Dice dice(42);
  int taken = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const int servers = dice.whole(1, 50);
    const double slope = dice.chance(0.2) ? 0 : dice.logarithmic(1e-12, 1e3);
    const PureDeath process{servers, dice.logarithmic(1e-3, 300), slope,
                            dice.pick<double>({0, slope})};
    const double duration = dice.logarithmic(1e-4, 3);
    MassVector masses = poisson_masses(dice.logarithmic(0.1, 200), 1e-15);
    masses.first += servers;
    std::vector stepped{masses};
    Budget budget;
    NumericContext context{budget};
    const std::optional<double> passed = jump(process, masses, duration, context);
    if (!passed) {
      CHECK(distance(masses, stepped[0]) == 0);
      continue;
    }
    ++taken;

    const BirthDeath same{
        .lowest = servers,
        .down = {.base = process.head_rate, .slope_above = slope, .knee = servers},
        .exit = process.exit};
    NumericContext fine{budget, finest};
    const Trajectory path = advance({&same, 1}, stepped, duration, fine);
    INFO("trial ", trial);
    CHECK(distance(masses, stepped[0]) < 1e-12);
    CHECK(*passed == within(1e-12, process.head_rate * path.integral[0].at(servers)));
  }
  CHECK(taken > 200);
}

TEST_CASE("the rough solutions of a search are near the full ones") {
  Dice dice(43);
  double worst = 0;
  for (int trial = 0; trial < 30; ++trial) {
    const double abandon_rate = dice.chance(0.3) ? 0 : 1 / dice.logarithmic(60, 600);
    Plan plan{.rules = {dice.pick<Policy>({Policy::preempt, Policy::finish}), abandon_rate,
                        abandon_rate}};
    double load = dice.logarithmic(2, 600);
    for (int k = 0; k < 8; ++k) {
      load *= dice.real(0.8, 1.25);
      plan.intervals.push_back({900, load * 900 / 240, 1 / 240.0,
                                std::ceil(load + dice.real(0.3, 1) * std::sqrt(load))});
    }
    const Request request{TallyFields().include(Measure::sl), dice.logarithmic(5, 300)};
    const auto solved = [&](Precision precision) {
      Budget budget;
      return PlanSolver(plan, budget, precision)
          .solve([&](std::size_t /*interval*/) { return request; }, std::array{Measure::sl});
    };
    const auto rough = solved(Precision::rough);
    const auto full = solved(Precision::full);
    for (std::size_t k = 0; k < full.size(); ++k) {
      worst = std::max(
          worst, std::abs(rough[k].tally.value(Measure::sl) - full[k].tally.value(Measure::sl)));
    }
  }
  CHECK(worst < 1e-4);
  MESSAGE("The worst error of a rough service level: ", worst);
}
