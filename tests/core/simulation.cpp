#include <numbers>

#include "engines/simulation/network.hpp"
#include "support/checks.hpp"

using namespace support;

namespace {

/// Ma and Whitt's arrival rate, 1 + 0.2 sin(gamma t), over one cycle.
struct Cycle {
  explicit Cycle(double gamma) : length(2 * std::numbers::pi / gamma / 40) {
    for (int k = 0; k < 40; ++k) {
      arrivals.push_back(length * (1 + 0.2 * std::sin(gamma * length * (k + 0.5))));
    }
  }

  /// The largest value over the smallest.
  [[nodiscard]] double swing(const char* measure, const Numbers& capacity,
                             const Values& options = {}) const {
    const auto [low, high] = std::ranges::minmax(
        each("RATE_MEASURE",
             Values{measure, arrivals, capacity, length, 0, "start", "cyclic"} + options));
    return high / low;
  }

  double length;
  Numbers arrivals;
};

const Value tandem = table(2, {0, 0.7, 0, 0});

}  // namespace

TEST_CASE("simulation agrees with the exact plan under every policy and start") {
  const Values plan{Numbers{14, 16, 5, 17, 0},
                    Numbers{4, 7.4, 3, 5, 0},
                    30,
                    Numbers{8, 13, 9, 10, 10},
                    3,
                    "patience",
                    21};
  for (const Values& options : std::vector<Values>{
           {},
           {"requeue_patience", "never", "lines", 9},
           {"policy", "handoff", "start", 9},
           {"policy", "handoff", "lines", 8, "start", "cyclic"},
           {"policy", "finish", "start", "steady", "lines", 12},
           {"policy", "finish", "leavers", "idle", "start", "cyclic", "closing", "every"},
           {"policy", "finish", "leaving", Numbers{0, 2, 6, 1, 0}, "shrinkage", 0.15}}) {
    for (const char* measure :
         {"sl", "sl_answered", "sl_no_short", "tail", "abandon", "asa", "wait", "wait_sd",
          "quantile", "excess", "occupancy", "queue", "in_system", "overtime"}) {
      for (const Value& at : Values{"total", 3}) {
        const Values model = Values{measure} + plan + options + Values{"at", at};
        const double exact = number("PLAN_MEASURE", model);
        INFO(measure, " with ", options.size(), " option cells");
        if (exact > 0) {
          CHECK(exact == simulated("PLAN_MEASURE",
                                   model + Values{"engine", "simulate", "replications", 3000},
                                   0.005, 0.06));
        }
      }
    }
  }
}

TEST_CASE("simulation agrees with the exact session") {
  const Numbers book{8, 11, 13, 21, 28, 33, 37, 43};
  for (const Values& session :
       {Values{book, Numbers{4, 9, 6, 3, 8, 5, 7, 6}, 5, "no_show", 0.2, "arrival_cv", 0.5},
        Values{book, 13, 5, "servers", 2, "no_show", 0.1}}) {
    for (const char* measure : {"tail", "wait", "wait_sd", "quantile", "sojourn", "makespan",
                                "idle", "occupancy", "queue"}) {
      INFO(measure);
      const Values model = Values{measure} + session;
      CHECK(number("FINITE_MEASURE", model) ==
            simulated("FINITE_MEASURE", model + Values{"engine", "simulate"}));
    }
  }
  // One gap of mean 10, and services too short to matter: overtime is exponential.
  CHECK(10 / std::numbers::e == simulated("FINITE_MEASURE", {"overtime", Numbers{0, 10}, 1e-9, 0,
                                                             "close", 10, "arrival_cv", 1}));
}

TEST_CASE("one server obeys Pollaczek and Khinchine under each shape") {
  for (const auto& [shape, cv] :
       std::vector<std::pair<const char*, double>>{{"gamma", 0},
                                                   {"gamma", 0.5},
                                                   {"gamma", 1.6},
                                                   {"lognormal", 1},
                                                   {"lognormal", 1.4},
                                                   {"hyperexponential", 2}}) {
    const Near wait =
        simulated("PLAN_MEASURE", {"wait", 700, 1, 1000, 1, 0, "start", "steady", "service_shape",
                                   shape, "service_cv", cv, "replications", 1000});
    CHECK(0.7 * (1 + cv * cv) / (2 * 0.3) == wait);
  }
}

TEST_CASE("renewal arrivals give the GI/M/1 delay, and the expected number from the start") {
  // With gaps of two exponential phases at rate 1, x = (1 / (2 - x))^2.
  CHECK((3 - std::sqrt(5)) / 2 ==
        simulated("PLAN_MEASURE", {"delay", 200, 1, 400, 1, 0, "start", "steady", "arrival_cv",
                                   std::sqrt(0.5), "replications", 1000}));
  for (const char* shape : {"gamma", "lognormal", "hyperexponential"}) {
    CHECK(1.0 == simulated("PLAN_MEASURE",
                           {"queue", 2, 0, 1, 1, 0, "arrival_cv", 2, "arrival_shape", shape}));
  }
}

TEST_CASE("patience of a fixed length caps the wait") {
  CHECK(number("PLAN_MEASURE", {"sl_answered", 50, 3, 30, 3, 2.001, "patience", 2, "patience_cv", 0,
                                "replications", 200}) == 1);
}

TEST_CASE("a network with feedback obeys Jackson's theorem") {
  // The traffic equations give rates of 2.5 and 2.25.
  const Values network{table(2, {160, 25}),
                       table(2, {4, 6}),
                       table(2, {0, 0.8, 0.4, 0}),
                       100,
                       Numbers{1, 2},
                       0.5,
                       "start",
                       "cyclic",
                       "replications",
                       2000};
  CHECK(number("ERLANGC_ASA", {2.5, 1, 1, 4}) ==
        simulated("NETWORK_MEASURE", Values{"wait"} + network + Values{"station", 1}));
  CHECK(number("ERLANGC_MEASURE", {"in_system", 2.25, 1, 2, 6, 0}) ==
        simulated("NETWORK_MEASURE", Values{"in_system"} + network + Values{"station", 2}));
  CHECK(call("NETWORK_MEASURE", Values{"wait"} + network).columns == 2);
}

TEST_CASE("routing that makes or traps customers is refused") {
  const auto with = [](const Value& routing) {
    return Values{"sl", table(2, {5, 0}), table(2, {2, 2}), routing, 60, 5, 1};
  };
  check_refusal("NETWORK_MEASURE", with(table(2, {0.5, 0.6, 0, 0})), QC_ERROR_NUM,
                {"row 1", "1.1"});
  check_refusal("NETWORK_MEASURE", with(table(2, {0, 0.5, 0, 1})), QC_ERROR_NUM,
                {"nobody leave", "station 2"});
  check_refusal("NETWORK_MEASURE", with(Numbers{0, 0}), QC_ERROR_VALUE, {"square"});
  CHECK(call("NETWORK_MEASURE", with(table(3, {"", "a", "b", "a", "", "70%", "b", "", ""})))
            .numbers == call("NETWORK_MEASURE", with(tandem)).numbers);
}

TEST_CASE("about 95% of margins cover the exact value") {
  const Values plan{Numbers{8, 16, 12}, Numbers{4, 6, 3}, 30, 10, 4, "patience", 25};
  for (const char* measure : {"sl", "asa"}) {
    const double exact = number("PLAN_MEASURE", Values{measure} + plan);
    int covered = 0;
    for (int seed = 1; seed <= 600; ++seed) {
      const Values run =
          Values{measure} + plan + Values{"engine", "simulate", "replications", 160, "seed", seed};
      const double margin = number("PLAN_MEASURE", run + Values{"statistic", "margin"});
      covered += exact == within(margin, number("PLAN_MEASURE", run)) ? 1 : 0;
    }
    MESSAGE("Margins that cover ", std::string(measure), ": ", covered / 600.0);
    CHECK(covered / 600.0 == within(0.027, 0.95));
  }
  CHECK(number("PLAN_SL", plan + Values{"statistic", "margin"}) == 0);
  CHECK(std::ranges::max(each("PLAN_SL", plan + Values{"service_cv", 1.5, "statistic", "margin"})) <
        0.01);
}

TEST_CASE("what a simulation never saw is neither exact nor zero") {
  const Values ample{Numbers{3, 9}, Numbers{9, 0},  30, 10, 4, "engine",
                     "simulate",    "replications", 500};
  for (const char* measure : {"tail", "asa", "wait_sd"}) {
    const Values first = Values{measure} + ample + Values{"at", 1};
    CHECK(number("PLAN_MEASURE", first + Values{"engine", "exact"}) ==
          simulated("PLAN_MEASURE", first));
  }
  check_refusal("PLAN_MEASURE", Values{"quantile"} + ample + Values{"at", 2}, QC_ERROR_NUM,
                {"nobody gets in"});
}

TEST_CASE("no simulated figure passes for exact") {
  const Values few{"engine", "simulate", "replications", 100, "statistic", "margin"};
  for (const char* measure : {"queue", "overtime", "quantile", "abandon"}) {
    CHECK(number("PLAN_MEASURE",
                 Values{measure, Numbers{1, 1}, Numbers{9, 8}, 30, 3, 4, "policy", "handoff"} +
                     few) > 1e-3);
  }
  CHECK(number("PLAN_MEASURE", Values{"occupancy", 9, 1, 1, 10, 4, "start", 30} + few) > 1e-3);
  CHECK(number("FINITE_MEASURE", Values{"overtime", Numbers{0, 9}, 2, 0, "close", 60} + few) >
        1e-3);
  CHECK(
      number("NETWORK_MEASURE", Values{"sl", table(2, {1, 0}), table(2, {1, 1}),
                                       table(2, {0, 1e-8, 0, 0}), 30, 3, 1, "station", 2, "at", 1} +
                                    few) == 1);
}

TEST_CASE("fixed times that just fit do so in any unit, and on a clock with a date") {
  for (const auto& [first, gap] :
       {std::pair(0.0, 0.1), {0.375, 7 / 1440.0}, {46'000.375, 1 / 1440.0}}) {
    Numbers times;
    for (int k = 0; k < 500; ++k) times.push_back(first + k * gap);
    for (const Values& fixed :
         {Values{"service_cv", 0, "replications", 2}, Values{"engine", "fluid"}}) {
      CHECK(number("FINITE_MEASURE", Values{"delay", times, gap, 0} + fixed) == 0);
      CHECK(number("FINITE_MEASURE",
                   Values{"overtime", times, gap, 0, "close", first + 500 * gap} + fixed) == 0);
      // Of those who come together, the fourth is taken at just the acceptable wait.
      CHECK(number("FINITE_TAIL", Values{Numbers(4, first), gap, 3 * gap} + fixed) == 0);
    }
    CHECK(number("PLAN_MEASURE", {"blocked", 300, 1, 300 * gap, gap, 0, "lines", 1, "service_cv", 0,
                                  "arrival_cv", 0, "replications", 20}) == 0);
  }
}

TEST_CASE("a simulated quantile is exact on fixed waits, and its margin covers its bins") {
  const auto quantiles = [](const Numbers& services, const char* statistic) {
    return each("FINITE_MEASURE", {"quantile", Numbers(services.size(), 0), services, 0,
                                   "service_cv", 0, "replications", 16, "statistic", statistic});
  };
  CHECK(quantiles({20, 1, 20, 20}, "mean") == Numbers{0, 20, 21, 41});
  // The waits 0, 1000, 1000.1, ... 1000.8 share one bin.
  const Values close{"quantile",
                     Numbers(10, 0),
                     Numbers{1000, .1, .1, .1, .1, .1, .1, .1, .1, .1},
                     0,
                     "service_cv",
                     0,
                     "level",
                     0.45};
  CHECK(number("FINITE_MEASURE", close) ==
        within(number("FINITE_MEASURE", close + Values{"statistic", "margin"}), 1000.3));
}

TEST_CASE("a simulation depends on its seed, and not on the number of threads") {
  const auto run = [](unsigned threads, std::uint64_t seed) {
    using namespace queuecell;
    const Network network{
        {{{{{30, 20, 0.1, 7}, {30, 10, 0.1, 3}}}, {.service = {2, Shape::lognormal}}}}};
    Budget budget(1, threads);
    return simulate(network, false, {500, seed}, budget)[0].breakdown(Measure::wait, 0).total.value;
  };
  CHECK(run(1, 1) == run(5, 1));
  CHECK(run(1, 1) != run(1, 2));
}

TEST_CASE("rate matching holds the queue and the delay steady, but not the wait") {
  const Cycle cycle(0.01);
  const Numbers capacity = each("RATE_MATCH", {cycle.arrivals, 0.8});
  CHECK(number("RATE_MEASURE", {"delay", cycle.arrivals, capacity, cycle.length, 0, "start",
                                "cyclic"}) == within(1e-8, 0.8));
  CHECK(cycle.swing("delay", capacity) == within(1e-7, 1));
  CHECK(cycle.swing("in_system", capacity) == within(1e-7, 1));
  CHECK(cycle.swing("wait", capacity) > 1.45);
  const Values erlang_2{"arrival_cv",   std::sqrt(0.5), "service_cv",
                        std::sqrt(0.5), "replications", 5000};
  CHECK(cycle.swing("in_system", capacity, erlang_2) < 1.1);
  CHECK(cycle.swing("wait", capacity, erlang_2) > 1.4);
}

TEST_CASE("the square-root control holds the wait on slow cycles, and fails on fast ones") {
  const auto control = [](const Cycle& cycle) {
    return each("RATE_SQRT", {cycle.arrivals, cycle.length, 4});
  };
  const Cycle slow(0.001);
  CHECK(number("RATE_MEASURE", {"wait", slow.arrivals, control(slow), slow.length, 0, "start",
                                "cyclic"}) == relative(0.01, 4));
  CHECK(slow.swing("wait", control(slow)) < 1.03);
  CHECK(slow.swing("queue", control(slow)) > 1.4);
  const Cycle fast(0.1);
  CHECK(fast.swing("wait", control(fast)) > 1.25);
}

TEST_CASE("simulated staffing meets its target, and within the margin under another seed") {
  const Numbers arrivals{20, 35, 50, 30, 15};
  const Values options{"patience", 40, "service_cv", 0.4, "arrival_cv", 1.8, "replications", 4000};
  const Numbers levels = each("SOLSA_STAFF", Values{arrivals, 30, 10, 2, 0.8} + options);
  CHECK(total(levels) > total(each("SOLSA_STAFF", {arrivals, 30, 10, 2, 0.8, "patience", 40})));
  const Values plan = Values{arrivals, levels, 30, 10, 2} + options;
  const auto [lowest, highest] = std::ranges::minmax(each("PLAN_SL", plan));
  CHECK(lowest >= 0.8);
  CHECK(highest < 0.87);
  const Numbers again = each("PLAN_SL", plan + Values{"seed", 9});
  const Numbers margins = each("PLAN_SL", plan + Values{"seed", 9, "statistic", "margin"});
  for (std::size_t k = 0; k < again.size(); ++k) CHECK(again[k] + margins[k] >= 0.8);
}

TEST_CASE("a staffed network meets each station's target") {
  const Value arrivals = table(2, {10, 0, 25, 2, 15, 0, 0, 0});
  const Values rest{table(2, {0, 0.7, 0.1, 0}), 60, Numbers{10, 40}, Numbers{5, 20}};
  const Values options{"service_shape", "lognormal", "service_cv",   Numbers{0.6, 1.3},
                       "policy",        "handoff",   "replications", 2000};
  Value staffing(
      each("NETWORK_STAFF", Values{arrivals} + rest + Values{Numbers{0.9, 0.8}} + options));
  staffing.rows /= staffing.columns = 2;
  const Numbers levels = each("NETWORK_MEASURE", Values{"sl", arrivals, staffing} + rest + options);
  for (std::size_t index = 0; index < levels.size(); ++index) {
    CHECK(levels[index] >= (index % 2 == 0 ? 0.9 : 0.8));
  }
  CHECK(levels[3] < 0.92);
}

TEST_CASE("the work of an overloaded simulation is in proportion to its customers") {
  for (const double patience : {0.0, 1e5}) {
    const auto work = [&](std::size_t intervals) {
      return operations("PLAN_SL", {Numbers(intervals, 100), Numbers(intervals, 4), 900, 240, 20,
                                    "service_cv", 1.2, "patience", patience, "replications", 8});
    };
    CHECK(work(400) < 4.4 * work(100));
  }
}

TEST_CASE("a simulated queue that outlasts its intervals is counted as the exact one") {
  for (const double patience : {0.0, 40.0}) {
    const Values plan{Numbers{30, 40, 5, 0},
                      Numbers{6, 3, 0, 9},
                      30,
                      10,
                      4,
                      "patience",
                      patience,
                      "closing",
                      "never"};
    for (const char* measure : {"queue", "backlog"}) {
      for (const int at : {1, 2, 3}) {
        const Values asked = Values{measure} + plan + Values{"at", at};
        CHECK(
            number("PLAN_MEASURE", asked) ==
            simulated("PLAN_MEASURE", asked + Values{"engine", "simulate", "replications", 2000}));
      }
    }
  }
}

TEST_CASE("a total over a busy and a quiet day has no wider a margin than either") {
  const auto margin = [](const Values& days) {
    const Values rest{1800,           240, 20,          "days",  "columns", "service_cv", 1.2,
                      "replications", 400, "statistic", "margin"};
    return number("PLAN_SL",
                  Values{table(2, {200, 20, 200, 20}), table(2, {32, 3, 32, 3})} + rest + days);
  };
  CHECK(margin({}) <= std::max(margin({"day", 1}), margin({"day", 2})));
  CHECK(margin({}) < 2 * margin({"day", 1}));
}
