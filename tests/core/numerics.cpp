#include "engines/plan/solution.hpp"
#include "numerics/special.hpp"
#include "numerics/uniformization.hpp"
#include "support/checks.hpp"

using namespace queuecell;
using namespace support;

namespace {

/// The M/M/infinity queue, whose number present from empty is Poisson.
const std::vector<BirthDeath> unlimited_servers{{.up = {.base = 200}, .down = {.slope_above = 1}}};

std::vector<Tally> tally_plan(const Timeline& timeline, const Request& request,
                              NumericContext& context, const WorkProjection* projection = nullptr) {
  std::vector<Tally> tallies;
  solve_plan(
      timeline, {StateDistribution::of(0)}, [&](std::size_t /*interval*/) { return request; },
      context,
      [&](std::size_t /*interval*/, const QueueSolution& /*queue*/,
          const IntervalSolution& solution) { tallies.push_back(solution.tally); },
      projection);
  return tallies;
}

}  // namespace

TEST_CASE("the mass that truncation loses is within the tracked bound, and is the only error") {
  for (const double negligible : {1e-6, 1e-9, 1e-12}) {
    Budget budget;
    NumericContext context{budget, {negligible}};
    std::vector<MassVector> state{{0, {1.0}}};
    advance(unlimited_servers, state, 3, context);
    double error = 0;
    for (int n = 0; n < 1000; ++n) {
      error += std::abs(state[0].at(n) - std::exp(log_poisson(n, -200 * std::expm1(-3))));
    }
    CHECK(1 - state[0].total() > 0);
    CHECK(1 - state[0].total() <= context.lost);
    CHECK(error <= 2 * context.lost);
    CHECK(context.lost < 1000 * negligible);
  }
}

TEST_CASE("every instruction set gives the same bits") {
  const auto solve = [](stencil::InstructionSet instructions) {
    const std::vector<Interval> intervals{{30, 90, 0.1, 33}, {30, 70, 0.1, 21}, {30, 80, 0.1, 30}};
    Budget budget;
    NumericContext context{.budget = budget, .instructions = instructions};
    const Request request{TallyFields().include(Measure::sl).include(Measure::asa), 4};
    const Timeline timeline(intervals, {.policy = Policy::handoff, .abandon_rate = 0.05});
    const Tally tally = sum(tally_plan(timeline, request, context));
    return std::pair(tally.value(Measure::sl), tally.value(Measure::asa));
  };
  for (const auto instructions : stencil::supported_instruction_sets()) {
    CHECK(solve(instructions) == solve(stencil::InstructionSet::baseline));
  }
}

TEST_CASE("stepping stops in a steady state") {
  const auto work = [](double duration) {
    Budget budget;
    NumericContext context{budget};
    std::vector<MassVector> state{{0, {1.0}}};
    const Trajectory trajectory = advance(unlimited_servers, state, duration, context);
    CHECK(trajectory.integral[0].sum([](int n) { return n; }) ==
          relative(1e-9, 200 * (duration - 1)));
    return budget.spent();
  };
  CHECK(work(1e9) == work(1e3));
}

TEST_CASE("a long plan loses little, and gives the same bits on any number of threads") {
  std::vector<Interval> intervals(400);
  for (int k = 0; k < 400; ++k) intervals[k] = {900, 100.0 + k % 50, 1 / 240.0, 30.0 + k % 13};
  const Plan plan{intervals, {.abandon_rate = 0.01, .requeue_rate = 0.01}};
  const Timeline timeline(plan.intervals, plan.rules);
  const Request request{{.late = true}, 100};
  const auto solve = [&](unsigned threads) {
    Budget budget(1, threads);
    NumericContext context{budget};
    const WorkProjection projection(plan, timeline, request, 1, budget);
    CHECK(projection.is_worth_threads(0, 0));
    std::vector<Tally> tallies = tally_plan(timeline, request, context, &projection);
    CHECK(context.lost > 0);
    CHECK(context.lost < 1e-10);
    return tallies;
  };
  CHECK(std::ranges::equal(solve(1), solve(3), {}, &Tally::late, &Tally::late));
}

TEST_CASE("a long queue moved in one jump is where stepping takes it") {
  struct Moved {
    MassVector end;
    Trajectory path;
    double work;
  };
  for (const double arrival_rate : {0.0, 80.0, 100.0, 140.0}) {
    const std::array<BirthDeath, 1> queue{
        {{.up = {arrival_rate}, .down = {.slope_below = 1, .knee = 100}}}};
    const auto moved = [&](double negligible) {
      Budget budget;
      NumericContext context{budget, {negligible}};
      std::vector<MassVector> state{{0, std::vector(9000, 1 / 9000.0)}};
      const std::array times{3.0, 19.0};
      const Trajectory path = advance(queue, state, 20, context, {times, 1});
      return Moved{state[0], path, budget.spent()};
    };
    const Moved jumped = moved(1e-15);
    const Moved stepped = moved(1e-17);  // Too fine for a transform.
    CHECK(distance(jumped.end, stepped.end) < 1e-10);
    CHECK(distance(jumped.path.integral[0], stepped.path.integral[0]) < 1e-9);
    CHECK(distance(jumped.path.snapshots[0][0], stepped.path.snapshots[0][0]) < 1e-10);
    CHECK(jumped.work < 0.7 * stepped.work);
  }
}
