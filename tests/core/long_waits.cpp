#include "support/checks.hpp"

using namespace support;

TEST_CASE("waits solved backward from the deadline agree with those followed forward") {
  Dice dice(17);
  for (int trial = 0; trial < 12; ++trial) {
    const int servers = dice.pick<int>({3, 10, 25});
    Numbers staffing = dice.wholes(6, servers / 2, servers + 2);
    staffing[dice.whole(1, 4)] = trial % 3 == 0 ? 0 : servers + 0.4;
    const double wait = dice.pick<double>({45, 90, 150});
    const Values plan{dice.wholes(6, 3 * servers, 13 * servers),
                      staffing,
                      30,
                      3,
                      wait,
                      "start",
                      dice.whole(0, static_cast<int>(servers * wait / 3)),
                      "policy",
                      trial % 2 == 0 ? "finish" : "preempt"};
    // With any patience at all, each wait is followed through.
    const Numbers forward = each("PLAN_TPOD", plan + Values{"patience", 1e13, "trust", 1});
    const Numbers backward = each("PLAN_SL", plan);
    INFO(described(plan));
    for (std::size_t k = 0; k < forward.size(); ++k) {
      CHECK(backward[k] == within(1e-7, 1 - forward[k]));
    }
  }
}

TEST_CASE("the quantile of a very long queue is that of a gamma distribution") {
  // 900,000 departures at the rate 2: nearly normal, with this mean and deviation.
  CHECK(number("DETS_MEASURE", {"quantile", 900'009, 10, 30, 5, 0}) ==
        relative(1e-6, 450'000 + 1.2815516 * std::sqrt(900'000) / 2));
}

TEST_CASE("a plan with too many displaced customers is refused early, for that reason") {
  Numbers day = made_up_day();
  Numbers staffing;
  for (double& calls : day) staffing.push_back(std::round((calls *= 60) * 240 / 900 * 1.03));
  int reports = 0;  // One comes for each fiftieth of a second of work.
  const auto count = [](void* user, double /*done*/) {
    ++*static_cast<int*>(user);
    return 0;
  };
  const Result result =
      call("PLAN_SL", {day, staffing, 900, 240, 20, "policy", "handoff"}, count, &reports);
  INFO(result.message);
  CHECK(contains(result.message, "handoff"));
  CHECK(reports < 50);
}

TEST_CASE("the backlog is what came less what was done, and the simulator agrees") {
  // Two agents who are never idle finish 10 in each interval, and hold two more.
  const Values plan{"backlog", Numbers{30, 0, 50, 20}, Numbers{2, 2, 2, 2}, 30, 6, 100, "start",
                    200};
  const Numbers backlogs = each("PLAN_MEASURE", plan);
  const Numbers expected{218, 208, 248, 258};
  for (std::size_t k = 0; k < expected.size(); ++k) CHECK(backlogs[k] == within(1e-6, expected[k]));
  CHECK(number("PLAN_MEASURE", plan) == backlogs.back());
  for (const char* measure : {"backlog", "sojourn", "overtime"}) {
    for (const char* policy : {"preempt", "handoff"}) {
      const Values values{measure,
                          Numbers{20, 35, 30},
                          Numbers{3, 4.5, 2},
                          30,
                          Numbers{10, 8, 12},
                          4,
                          "patience",
                          40,
                          "policy",
                          policy,
                          "concurrency",
                          2};
      INFO(described(values));
      CHECK(number("PLAN_MEASURE", values) ==
            simulated("PLAN_MEASURE", values + Values{"engine", "simulate", "replications", 2000}));
    }
  }
}

TEST_CASE("days side by side each end on their own backlog") {
  const Values week{"backlog", table(2, {30, 40, 20, 25}), Numbers{3, 3}, 30, 6, 100, "days",
                    "columns"};
  const Numbers apart = each("PLAN_MEASURE", week);
  CHECK(number("PLAN_MEASURE", week) == relative(1e-12, apart[2] + apart[3]));
  const Values joined = week + Values{"overnight", 1};
  CHECK(number("PLAN_MEASURE", joined) == each("PLAN_MEASURE", joined)[3]);
  CHECK(number("PLAN_MEASURE", joined + Values{"day", 1}) == relative(1e-9, apart[2]));
}

TEST_CASE("a target on the plan's backlog holds at its end") {
  const Numbers mail{60, 80, 40, 30};
  const Numbers levels =
      each("SOLSA_STAFF", {mail, 30, 6, 100, 5, "measure", "backlog", "hold", "total"});
  CHECK(number("PLAN_MEASURE", {"backlog", mail, levels, 30, 6, 100}) <= 5);
  CHECK(total(levels) < 50);
}

TEST_CASE("a starting backlog is spread over the wait, and not cleared at once") {
  const Numbers levels = each("SOLSA_STAFF", {Numbers(16, 100), 30, 6, 1440, 0.9, "start", 500});
  const double even_level = (1600 + 500) * 6 / (16 * 30.0);
  CHECK(std::ranges::max(levels) < 1.25 * even_level);
}

TEST_CASE("a cycle that is closed at night is staffed for a deadline of a day") {
  Numbers desks(24);
  std::fill_n(desks.begin() + 8, 10, 99);
  const Values rest{60, 6, 1440};
  const Values cyclic{"start", "cyclic"};
  const Numbers mail(24, 40);
  const Numbers levels =
      each("SOLSA_STAFF", Values{mail} + rest + Values{0.9, "max_staff", desks} + cyclic);
  CHECK(std::ranges::min(each("PLAN_SL", Values{mail, levels} + rest + cyclic)) >= 0.9);
  CHECK(total(levels) < 1.05 * total(mail) * 6 / 60);
  // A load of 0.99 is taken if the limits allow no less.
  const Values capped{Numbers(24, 99)};
  CHECK(each("SOLSA_STAFF", capped + rest + Values{0.9, "min_staff", 10, "max_staff", 10} +
                                cyclic) == Numbers(24, 10));
}
