#include "support/checks.hpp"

using namespace support;

TEST_CASE("agents who hold several chats are so many places") {
  const Numbers arrivals{16, 29, 16};
  for (const double chats : {2.0, 2.5}) {
    const Values with{"concurrency", chats};
    CHECK(number("ERLANGA_SL", Values{97, 1800, 509, 11, 20, 150} + with) ==
          number("ERLANGA_SL", {97, 1800, 509, 11 * chats, 20, 150}));
    for (const char* start : {"steady", "cyclic"}) {
      const Values rest{30, 10, 4, "patience", 25, "policy", "finish", "start", start};
      CHECK(each("PLAN_SL", Values{arrivals, Numbers{3, 5, 2}} + rest + with) ==
            each("PLAN_SL", Values{arrivals, Numbers{3 * chats, 5 * chats, 2 * chats}} + rest));
    }
  }
}

TEST_CASE("SOLSA staffs whole agents for chats, and none of them can go") {
  const Numbers arrivals{40, 95, 70, 25};
  for (const double chats : {2.0, 2.5, 4.0}) {
    const Values options{"concurrency", chats, "patience",      25,
                         "change_cost", 0,     "overtime_cost", 0};
    const auto worst = [&](const Numbers& agents) {
      return std::ranges::min(each("PLAN_SL", Values{arrivals, agents, 30, 10, 4} + options));
    };
    const Numbers agents = each("SOLSA_STAFF", Values{arrivals, 30, 10, 4, 0.8} + options);
    CHECK(worst(agents) >= 0.8);
    for (std::size_t k = 0; chats == std::floor(chats) && k < agents.size(); ++k) {
      Numbers fewer = agents;
      fewer[k] -= 1;
      CHECK(worst(fewer) < 0.8);
    }
  }
}

TEST_CASE("concurrency must agree with the times of chat") {
  const Values queue{"occupancy", 100, 1800, 300, 12, 20, 0, "chat", Numbers{360, 450}};
  check_refusal("ERLANGA_MEASURE", queue + Values{"concurrency", 2}, QC_ERROR_VALUE, {"agree"});
  check_refusal("ERLANGA_MEASURE", queue + Values{"concurrency", 0.5}, QC_ERROR_NUM, {"at least"});
  const auto value = [&](const char* measure) {
    Values values = queue + Values{"concurrency", 3};
    values[0] = measure;
    return number("ERLANGA_MEASURE", values);
  };
  CHECK(value("occupancy") == relative(1e-12, (value("in_system") - value("queue")) / 36));
  CHECK(value("sojourn") == relative(1e-12, value("in_system") / (100.0 / 1800)));  // Little's law.
}

TEST_CASE("the chances of the states sum to 1, and have the mean number present") {
  for (const Values& options : std::vector<Values>{{0},
                                                   {2},
                                                   {0, "lines", 9},
                                                   {2, "lines", 7, "redial", 0.5},
                                                   {3, "chat", Numbers{1.5, 2.2}},
                                                   {2, "forecast_error", 0.2}}) {
    const Values queue = Values{2.4, 1, 1, 4, 0} + options;
    double chance = 0;
    double mean = 0;
    for (int present = 0; present < 70; ++present) {
      const double state =
          number("ERLANGA_MEASURE", Values{"state"} + queue + Values{"present", present});
      chance += state;
      mean += present * state;
    }
    INFO(described(options));
    CHECK(chance == within(1e-7, 1));
    CHECK(mean == relative(1e-6, number("ERLANGA_MEASURE", Values{"in_system"} + queue)));
  }
}

TEST_CASE("a roster for chats meets its target, and its bound counts agents") {
  const Numbers times{8 / 24.0, 9 / 24.0, 10 / 24.0};
  const Numbers arrivals{60, 180, 120};
  const Values problem{
      times, arrivals,      table(3, {"start", "latest_start", "length", "8:00", "9:00", "2:00"}),
      3600,  600,           20,
      0.8,   "concurrency", 3};
  const Numbers levels = call("SHIFT_STAFF", problem + Values{"result", "levels"}).numbers;
  CHECK(std::ranges::min(each("PLAN_SL", {arrivals, levels, 3600, 600, 20, "concurrency", 3})) >=
        0.8);
  CHECK(number("SHIFT_STAFF", problem + Values{"result", "bound"}) <= total(levels));
}
