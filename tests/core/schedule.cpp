#include <boost/math/distributions/gamma.hpp>
#include <boost/math/distributions/lognormal.hpp>
#include <functional>

#include "numerics/submodular.hpp"
#include "support/checks.hpp"

using namespace support;

namespace {

// So near 1 that the exact engine is its oracle, yet scheduled as any other cv is.
const Values nearly_exponential{"service_cv", 1 + 1e-9};

struct Problem {
  Numbers services;
  double no_show = 0;
  double idle_cost = 1;
  double overtime_cost = 0;
  double close = 0;
  double slot = 0;

  [[nodiscard]] int customers() const { return static_cast<int>(services.size()); }
  [[nodiscard]] Values options() const {
    return {"no_show",     no_show, "idle_cost", idle_cost, "overtime_cost",
            overtime_cost, "close", close,       "slot",    slot};
  }
  [[nodiscard]] Numbers book(const Values& more) const {
    return each("FINITE_SCHEDULE", Values{customers(), services} + options() + more);
  }
  [[nodiscard]] double least(const Values& more) const {
    return number("FINITE_SCHEDULE",
                  Values{customers(), services, "at", "total"} + options() + more);
  }

  /// By FINITE_MEASURE. Asked for margins, it gives one that is safely wide.
  [[nodiscard]] double measured(const Numbers& times, const Values& more) const {
    const auto measure = [&](const char* name) {
      return number("FINITE_MEASURE", Values{name, times, services, 0} + options() + more);
    };
    return customers() * (1 - no_show) * measure("wait") + idle_cost * measure("idle") +
           (overtime_cost > 0 ? overtime_cost * measure("overtime") : 0);
  }

  /// With fixed service times, over every set of customers who may come.
  [[nodiscard]] double enumerated(const Numbers& times) const {
    const std::function<double(int, double)> from = [&](int customer, double free) {
      if (customer == customers()) return overtime_cost * std::max(free - close, 0.0);
      const double start = std::max(free, times[customer]);
      return idle_cost * (start - free) + no_show * from(customer + 1, start) +
             (1 - no_show) *
                 (start - times[customer] + from(customer + 1, start + services[customer]));
    };
    return from(0, 0);
  }

  /// Over all books whose gaps are at most so many slots.
  [[nodiscard]] double exhaustive(int most_slots, const std::function<double(const Numbers&)>& cost,
                                  Numbers times = {0}) const {
    if (times.size() == services.size()) return cost(times);
    double least = INFINITY;
    times.push_back(times.back());
    for (int slots = 0; slots <= most_slots; ++slots, times.back() += slot) {
      least = std::min(least, exhaustive(most_slots, cost, times));
    }
    return least;
  }
};

Problem random_problem(Dice& dice, int customers, int shortest, int longest) {
  Problem problem{dice.wholes(customers, shortest, longest), dice.pick<double>({0, 0.1, 0.3}),
                  dice.pick<double>({0.3, 1, 4}), dice.pick<double>({0, 3})};
  problem.close = std::round(total(problem.services) * dice.real(0.7, 1.3));
  return problem;
}

}  // namespace

TEST_CASE("a book for nearly exponential times costs what the exact engine says, and is as good") {
  Dice dice(21);
  for (int trial = 0; trial < 16; ++trial) {
    Problem problem = random_problem(dice, dice.whole(1, 11), 4, 30);
    problem.slot = dice.pick<double>({0, 0, 2, 10});
    const Values shape{"service_shape", trial % 2 == 0 ? "gamma" : "hyperexponential"};
    INFO("trial ", trial);
    const Near least{problem.least({}), 1e-9, 1e-4};
    CHECK(problem.least(nearly_exponential + shape) == least);
    CHECK(problem.measured(problem.book(nearly_exponential + shape), {}) == least);
  }
}

TEST_CASE("the second of two customers is booked at the newsvendor's quantile") {
  const auto check_against = [](const auto& time, double cv, const char* shape) {
    for (const double idle_cost : {0.1, 1.0}) {
      const Problem problem{{15, 40}, 0, idle_cost};
      const Values options{"service_cv", cv, "service_shape", shape};
      const double best = quantile(time, 1 / (1 + idle_cost));
      // The mean idle time is the integral of the distribution function: by the midpoint rule.
      const auto cost = [&](double gap) {
        const double from = quantile(time, 1e-9);
        const int steps = 2000;
        double idle = 0;
        for (int k = 0; k < steps; ++k) idle += cdf(time, from + (gap - from) * (k + 0.5) / steps);
        return 15 - gap + (1 + idle_cost) * idle * std::max(gap - from, 0.0) / steps;
      };
      INFO(shape, " with cv ", cv, ", idle_cost ", idle_cost);
      CHECK(problem.book(options)[1] == within(0.02 * 15 * std::min(cv, 1.0), best));
      CHECK(problem.least(options) == relative(1e-4, cost(best)));
    }
  };
  for (const double cv : {1e-4, 0.05, 0.5, 2.0, 5.0}) {
    const double variance = std::log1p(cv * cv);
    check_against(boost::math::lognormal(std::log(15) - variance / 2, std::sqrt(variance)), cv,
                  "lognormal");
    if (cv > 0.01) {
      check_against(boost::math::gamma_distribution<>(1 / (cv * cv), 15 * cv * cv), cv, "gamma");
    }
  }
}

TEST_CASE("a simulation of the book gives its cost, for every shape") {
  Dice dice(22);
  for (const Values& service :
       std::vector<Values>{{"service_cv", 0.02},
                           {"service_cv", 0.5, "service_shape", "lognormal"},
                           {"service_cv", 1, "service_shape", "lognormal"},
                           {"service_cv", 3},
                           {"service_cv", 2, "service_shape", "hyperexponential"}}) {
    const Problem problem = random_problem(dice, 8, 5, 25);
    const Numbers book = problem.book(service);
    const Values runs = service + Values{"replications", 40'000};
    INFO(described(service));
    CHECK(problem.least(service) ==
          within(2 * problem.measured(book, runs + Values{"statistic", "margin"}),
                 problem.measured(book, runs)));
  }
}

TEST_CASE("no book on slots is better, by exhaustive search") {
  Dice dice(23);
  for (int trial = 0; trial < 4; ++trial) {
    Problem problem = random_problem(dice, 4, 5, 14);
    problem.slot = 6;
    const double least =
        problem.exhaustive(5, [&](const Numbers& book) { return problem.measured(book, {}); });
    CHECK(problem.measured(problem.book(nearly_exponential), {}) == relative(1e-4, least));
  }
  for (int trial = 0; trial < 12; ++trial) {
    Problem problem = random_problem(dice, 6, 3, 12);
    problem.slot = 4;
    if (trial % 2 == 0) problem.services[trial % 5] -= 0.3217;  // So that no unit is common.
    const double least =
        problem.exhaustive(3, [&](const Numbers& book) { return problem.enumerated(book); });
    INFO("trial ", trial);
    CHECK(problem.enumerated(problem.book({"service_cv", 0})) == Near{least, 1e-9, 1e-4});
    CHECK(problem.least({"service_cv", 0}) == Near{least, 1e-9, 1e-4});
  }
}

TEST_CASE("fixed times are booked back to back, unless some customers may not come") {
  const Problem certain{{10, 7.5, 20, 5}, 0, 1, 2, 40};
  CHECK(certain.book({"service_cv", 0}) == Numbers{0, 10, 17.5, 37.5});
  CHECK(certain.least({"service_cv", 0}) == 5);

  Dice dice(24);
  for (int trial = 0; trial < 6; ++trial) {
    Problem problem = random_problem(dice, 5, 2, 5);
    problem.no_show = 0.3;
    Problem in_units = problem;  // Some best book has whole times.
    in_units.slot = 1;
    const double least =
        in_units.exhaustive(5, [&](const Numbers& book) { return problem.enumerated(book); });
    INFO("trial ", trial);
    CHECK(problem.enumerated(problem.book({"service_cv", 0})) == relative(1e-12, least));
    CHECK(problem.least({"service_cv", 0}) == relative(1e-12, least));
    if (trial < 2) CHECK(problem.least({"service_cv", 2e-6}) == relative(2e-4, least));
  }
}

TEST_CASE("customers who are best booked together have one time") {
  const Problem problem{{15, 15}, 0.15, 5, 20, 38};
  CHECK(problem.least(nearly_exponential) == relative(1e-4, problem.least({})));
  CHECK(Problem{{15, 15, 15}, 0.5, 50}.book({"service_cv", 0.5})[1] == 0);
}

TEST_CASE("a long last service does not blur the book before it") {
  const Values options{"service_cv", 0.5, "trust", 1};
  CHECK(Problem{{1, 1, 1e4}}.least(options) == relative(1e-6, Problem{{1, 1, 1}}.least(options)));
}

TEST_CASE("a book does not depend on the unit of time") {
  const auto in_unit = [](double minute) {
    return Problem{
        {15 * minute, 25 * minute, 10 * minute, 15 * minute}, 0.1, 2, 3, 60 * minute, 5 * minute};
  };
  for (const double cv : {0.0, 0.5}) {
    const Values options{"service_cv", cv};
    CHECK(in_unit(1.0 / 1440).least(options) * 1440 == relative(1e-4, in_unit(1).least(options)));
  }
}

TEST_CASE("thirty customers are booked within a tenth of the work limit") {
  const Values clinic{30,      15,  "no_show",       0.1, "service_shape", "lognormal",
                      "close", 450, "overtime_cost", 3};
  for (const Values& more :
       std::vector<Values>{{"service_cv", 0.5, "slot", 5}, {"service_cv", 3}}) {
    CHECK(operations("FINITE_SCHEDULE", clinic + more) < 1e9);
  }
}

TEST_CASE("a schedule that has no method is refused, with the reason") {
  const auto refused = [](const Values& values, qc_status status, const char* reason) {
    check_refusal("FINITE_SCHEDULE", values, status, {reason});
  };
  refused({4, 15, "servers", 2, "service_cv", 0.5}, QC_ERROR_VALUE,
          "service_cv is 0.5, but a schedule for several");
  refused({4, 15, "servers", 2, "service_shape", "lognormal"}, QC_ERROR_VALUE,
          "service_shape is lognormal");
  refused({2, Numbers{5, 9}, "servers", 2}, QC_ERROR_VALUE, "service_time differs");
  refused({4, 15, "arrival_cv", 1, "service_cv", 0.5}, QC_ERROR_VALUE, "with arrival_cv");
  refused({4, 15, "arrival_cv", 1, "close", 60, "overtime_cost", 1}, QC_ERROR_VALUE, "both");
  refused({4, 15, "service_cv", 0.5, "service_shape", "hyperexponential"}, QC_ERROR_NUM,
          "1 or more");
  refused({1001, 15, "service_cv", 0.5}, QC_ERROR_NUM, "limit of 1000");
  refused({4, 15, "service_cv", 0.5, "slot", 1e90}, QC_ERROR_NUM, "accurate");
}

TEST_CASE("a submodular function's negative subset is found whenever there is one") {
  constexpr int size = 8;
  Dice dice(25);
  int found = 0;
  for (int trial = 0; trial < 60; ++trial) {
    // A weight for each element, and one for each edge that the set cuts.
    const Numbers weights = dice.wholes(size, -7, 11);
    const Numbers edges = dice.wholes(size * size, -9, 4);
    const auto value = [&](unsigned set) {
      const auto has = [&](int element) { return (set >> element & 1U) != 0; };
      double sum = 0;
      for (int from = 0; from < size; ++from) {
        sum += has(from) ? weights[from] : 0;
        for (int to = 0; to < size; ++to) {
          sum += has(from) && !has(to) ? std::max(edges[from * size + to], 0.0) : 0;
        }
      }
      return sum;
    };
    const auto increments = [&](std::span<const int> order) {
      Numbers changes;
      unsigned set = 0;
      for (const int element : order) {
        changes.push_back(value(set | 1U << element) - value(set));
        set |= 1U << element;
      }
      return changes;
    };
    double least = 0;
    for (unsigned set = 1; set < 1U << size; ++set) least = std::min(least, value(set));
    queuecell::Budget budget;
    unsigned set = 0;
    for (const int element : queuecell::negative_subset(size, increments, 1e-6, budget)) {
      set |= 1U << element;
    }
    CHECK((value(set) < 0) == (least < 0));
    found += static_cast<int>(least < 0);
  }
  CHECK(found > 10);
  CHECK(found < 50);
}
