// The covering optimiser, against exhaustive search, published optima and its own bound.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "common/unsolvable.hpp"
#include "search/cover/cover.hpp"
#include "search/cover/grain.hpp"
#include "search/cover/relaxation.hpp"
#include "support/made_up_covers.hpp"

using namespace queuecell;
using namespace queuecell::cover;
using namespace support;

namespace {

/// The cost of `people` by the definition of a cover, or infinity if they are not one.
double cost_if_cover(const CoverProblem& problem, const std::vector<int>& people) {
  constexpr double tolerance = 1e-8;
  std::vector<double> levels(problem.rows.size());
  std::vector<double> members(problem.groups.size());
  double cost = 0;
  for (std::size_t j = 0; j < people.size(); ++j) {
    if (people[j] < 0) return infinity;
    if (people[j] == 0) continue;
    const Column& column = problem.columns[j];
    cost += people[j] * column.cost;
    members[column.group] += people[j];
    for (const Run& run : column.runs) {
      for (std::size_t i = 0; i < run.count; ++i) levels[run.first + i] += people[j] * run.amount;
    }
  }
  for (std::size_t i = 0; i < levels.size(); ++i) {
    const Row& row = problem.rows[i];
    if (levels[i] < row.need - tolerance || levels[i] > row.most + tolerance) return infinity;
  }
  for (std::size_t g = 0; g < members.size(); ++g) {
    const Group& group = problem.groups[g];
    if (members[g] < group.fewest || members[g] > group.most) return infinity;
  }
  return cost;
}

/// Tries every way to put up to `most` people on each column.
double exhaustive_cost(const CoverProblem& problem, int most) {
  std::vector<int> people(problem.columns.size());
  for (double best = infinity;;) {
    double cost = 0;
    for (std::size_t j = 0; j < people.size(); ++j) cost += people[j] * problem.columns[j].cost;
    if (cost < best) best = std::min(best, cost_if_cover(problem, people));
    std::size_t j = 0;
    while (j < people.size() && people[j] == most) people[j++] = 0;
    if (j == people.size()) return best;
    ++people[j];
  }
}

/// No row wants more than 2 people, and no amount is under a half, so no column needs more than 4.
CoverProblem small_problem(Random& random) {
  const auto chance = [&](double share) { return random.uniform() < share; };
  const auto up_to = [&](std::size_t most) { return static_cast<double>(random.below(most + 1)); };
  CoverProblem problem{.rows = std::vector<Row>(3 + random.below(5)), .columns = {}, .groups = {}};
  const bool has_worth = chance(0.3);
  const bool has_parts = chance(0.4);
  const bool has_odd_costs = chance(0.4);
  for (Row& row : problem.rows) {
    row.need = 2 * (chance(0.5) ? random.uniform() : up_to(2) / 2);
    if (chance(0.15)) row.most = std::ceil(row.need) + up_to(3) / 2;
    if (has_worth) row.spare_worth = {random.uniform()};
  }
  for (int g = 0; g < 2; ++g) {
    const double fewest = chance(0.2) ? up_to(2) : 0;
    problem.groups.push_back({fewest, chance(0.3) ? fewest + up_to(3) : infinity});
  }
  for (std::size_t j = 0; j < 5; ++j) {
    Column column{{}, has_odd_costs ? 1 + 3 * random.uniform() : up_to(5), j % 2};
    for (std::size_t i = 0; i < problem.rows.size(); ++i) {
      const double amount = has_parts && chance(0.3) ? 0.5 + up_to(2) / 6 : 1;
      if (chance(0.55)) column.runs.push_back({i, 1, amount});
    }
    problem.columns.push_back(column);
  }
  return problem;
}

Cover solved(const CoverProblem& problem, Effort effort = Effort::thorough) {
  Budget budget;
  Work work(budget);
  Cover cover = CoverSolver(problem, work).solve(effort).value();
  CHECK(cost_if_cover(problem, cover.people) == cover.cost);
  CHECK(cover.bound <= cover.cost);
  return cover;
}

Uncoverable failure_of(const CoverProblem& problem) {
  try {
    solved(problem, Effort::quick);
  } catch (const Uncoverable& failure) {
    return failure;
  }
  FAIL("it has a cover");
  return Uncoverable(Uncoverable::none_found);
}

std::ptrdiff_t columns_used(const Cover& cover) {
  return std::count_if(cover.people.begin(), cover.people.end(), [](int n) { return n > 0; });
}

const std::vector<MadeUpBreak> lunch{{2, 14, 18}};

MadeUpCentre day(double peak, double part_timers, std::uint64_t seed = 1) {
  return {56, 1, false, peak, {{34, lunch, 8}, {16, {}, 4, part_timers}}, seed};
}

MadeUpCentre week_of_tours(double full_timers = infinity) {
  return {48, 7, true, 120, {{17, {{1, 7, 9}}, 40, full_timers, 1, 5}, {8, {}, 20, 60, 1, 5}}};
}

}  // namespace

TEST_CASE("small covers equal exhaustive search, and fail just when it does") {
  Random random(16);
  int coverable = 0;
  constexpr int trials = 400;
  for (int trial = 0; trial < trials; ++trial) {
    CAPTURE(trial);
    const CoverProblem problem = small_problem(random);
    const double best = exhaustive_cost(problem, 4);
    if (best == infinity) {
      CHECK(failure_of(problem).cause != Uncoverable::none_found);
      continue;
    }
    ++coverable;
    const Cover cover = solved(problem, Effort::quick);
    CHECK(cover.cost == doctest::Approx(best).epsilon(1e-12));
    CHECK(cover.bound == doctest::Approx(best).epsilon(1e-5));
  }
  CHECK(coverable > trials / 2);
  CHECK(coverable < trials - 20);
}

TEST_CASE("Winston's post office needs 23 people") {
  CoverProblem problem{{{17}, {13}, {15}, {19}, {14}, {16}, {11}}, {}};
  for (std::size_t first = 0; first < 7; ++first) {
    problem.columns.push_back(first < 3 ? Column{{{first, 5}}, 1}
                                        : Column{{{0, first - 2}, {first, 7 - first}}, 1});
  }
  const Cover cover = solved(problem);
  CHECK(cover.cost == 23);
  CHECK(cover.bound == 23);
}

TEST_CASE("a quick cover of a day costs what a thorough solve proves to be least") {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    for (const MadeUpCentre& centre : {day(18, 4, seed), day(45, 30, seed), day(270, 120, seed)}) {
      const CoverProblem problem = made_up_cover(centre);
      const Cover quick = solved(problem, Effort::quick);
      if (quick.cost > quick.bound) CHECK(quick.cost == solved(problem).bound);
    }
  }
}

TEST_CASE("a week of tours is near its bound, and the same every time") {
  const CoverProblem problem = made_up_cover(week_of_tours());
  const Cover cover = solved(problem, Effort::quick);
  CHECK(cover.cost < 1.02 * cover.bound);
  CHECK(solved(problem, Effort::quick).people == cover.people);
}

TEST_CASE("the first-order bound is just under that of the simplex method") {
  const CoverProblem problem = made_up_cover(day(70, 20));
  Budget budget;
  Work work(budget);
  const Formulation formulation(problem, work);
  const double exact = relax_exactly(formulation, infinity, work).value().bound.value;
  PrimalDual point;
  const double near = approach_optimum(formulation, point, work.done() + 3e7, work).value;
  CHECK(near < exact * (1 + 1e-6));
  CHECK(near > exact * (1 - 1e-3));
}

TEST_CASE("a solver that is given new rows does as well as a new solver") {
  CoverProblem problem = made_up_cover(day(45, 30));
  Budget budget;
  Work work(budget);
  CoverSolver solver(problem, work);
  Random random(3);
  for (int round = 0; round < 8; ++round) {
    for (Row& row : problem.rows) row.need += static_cast<double>(random.below(3)) - 1;
    solver.set_rows(problem.rows);
    const double best = solved(problem, Effort::quick).cost;
    CHECK(solver.bound() <= best);
    CHECK(!solver.solve(Effort::quick, best));
    CHECK(cost_if_cover(problem, solver.solve(Effort::quick, best + 1).value().people) == best);
  }
}

TEST_CASE("needs are met within rounding error, and no further") {
  const auto cost_for = [](double need) {
    return solved({{{need}}, {{{{0, 1, 0.1}}, 1}, {{{0, 1, 0.2}}, 1.5}}}).cost;
  };
  CHECK(cost_for(0.3) == 2.5);
  CHECK(cost_for(0.1 + 0.2) == 2.5);
  CHECK(cost_for(0.300001) == 3);
  CHECK(cost_for(0) == 0);
  CHECK(solved({{{2.01}}, {{{{0, 1}}, 1}}}).cost == 3);
}

TEST_CASE("the grain of costs is their greatest common divisor") {
  const auto grain_of = [](const std::vector<double>& numbers) {
    Grain grain;
    for (const double number : numbers) grain.include(number);
    return grain.size();
  };
  CHECK(grain_of({8, 0, 12}) == 4);
  CHECK(grain_of({151.2, 122.75, 83.1}) == doctest::Approx(0.05));
  CHECK(grain_of({1, 2. / 3, 0.25}) == doctest::Approx(1. / 12));
  CHECK(grain_of({1, std::sqrt(2.0), std::sqrt(3.0)}) == 0);
}

TEST_CASE("of equally cheap covers, one with few columns is chosen") {
  // Ten people whose lunch may fall in any of ten rows, two of which can spare five.
  CoverProblem problem{std::vector<Row>(12, {9}), {}};
  problem.rows[0].need = 10;
  problem.rows[3].need = problem.rows[8].need = 5;
  for (std::size_t rest = 1; rest <= 10; ++rest) {
    problem.columns.push_back({{{0, rest}, {rest + 1, 11 - rest}}, 1});
  }
  const Cover cover = solved(problem);
  CHECK(cover.cost == 10);
  CHECK(columns_used(cover) == 2);
}

TEST_CASE("spare people go where they are worth most") {
  for (std::size_t best = 1; best <= 3; ++best) {
    CoverProblem problem{{{2}, {0, infinity, {1, 1}}, {0, infinity, {1, 1}}, {0, infinity, {1, 1}}},
                         {{{{0, 2}}, 1}, {{{0, 1}, {2, 1}}, 1}, {{{0, 1}, {3, 1}}, 1}}};
    problem.rows[best].spare_worth = {3, 2};
    CHECK(solved(problem).people[best - 1] == 2);
  }
}

TEST_CASE("a problem without a cover says why") {
  const CoverProblem sound{{{2}, {3}, {4}}, {{{{0, 2}}, 1, 0}, {{{1, 2}}, 1, 1}}, {{}, {}}};
  const auto check = [](const CoverProblem& problem, const Uncoverable& expected) {
    const Uncoverable failure = failure_of(problem);
    CHECK(failure.cause == expected.cause);
    CHECK(failure.row == expected.row);
    CHECK(failure.group == expected.group);
  };
  CoverProblem problem = sound;
  SUBCASE("the first row out of reach that needs anyone") {
    problem.rows.insert(problem.rows.end(), {{0}, {1}, {1}});
    check(problem, Uncoverable(Uncoverable::row_out_of_reach, 4));
  }
  SUBCASE("a group's cap") {
    problem.groups = {{0, 5}, {0, 3}};
    check(problem, Uncoverable(Uncoverable::group_cap, 2, 1));
  }
  SUBCASE("a row's cap") {
    problem.rows[1].most = 5;
    check(problem, Uncoverable(Uncoverable::row_cap, 1));
  }
  SUBCASE("a cap that only whole people break") {
    // Half a person on each of the three pairs of rows would do, in each of two triangles.
    problem = {std::vector<Row>(6, {1}), {}, {{0, 3}}};
    for (const std::size_t first : {0, 3}) {
      problem.columns.push_back({{{first, 2}}, 1});
      problem.columns.push_back({{{first + 1, 2}}, 1});
      problem.columns.push_back({{{first, 1}, {first + 2, 1}}, 1});
    }
    CHECK(failure_of(problem).cause == Uncoverable::group_cap);
  }
  SUBCASE("a cap in a problem too large for the simplex method") {
    CHECK(failure_of(made_up_cover(week_of_tours(100))).cause == Uncoverable::group_cap);
  }
}

TEST_CASE("a cover that would be over the budget is refused before any work") {
  Budget budget(1e-3);
  CHECK_THROWS_AS(cheapest_cover(made_up_cover(week_of_tours()), budget), Unsolvable);
  CHECK(budget.spent() == 0);
}
