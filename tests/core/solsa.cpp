

#include <functional>
#include "support/checks.hpp"

using namespace support;

namespace {

/// A staffing problem, judged only through PLAN_MEASURE.
struct Problem {
  Numbers arrivals;
  double service_time = 10;
  double wait = 4;
  std::string measure = "sl";
  double target = 0.8;
  std::string policy = "preempt";
  std::string hold = "interval";
  int block = 1;
  double max_occupancy = 1;
  double change_cost = 15;
  bool cyclic = false;
  Values more{};

  [[nodiscard]] Values options() const {
    return Values{"measure", measure, "policy",        policy,        "hold",        hold,
                  "block",   block,   "max_occupancy", max_occupancy, "change_cost", change_cost} +
           more;
  }
  [[nodiscard]] Numbers staff() const {
    return each("SOLSA_STAFF", Values{arrivals, 30, service_time, wait, target} + options());
  }
  [[nodiscard]] Result evaluate(const std::string& name, const Numbers& levels,
                                const char* at) const {
    return call("PLAN_MEASURE",
                Values{name, arrivals, levels, 30, service_time, wait, "at", at} + options());
  }
  [[nodiscard]] bool is_met(const Numbers& levels) const {
    const Result result = evaluate(measure, levels, hold == "total" ? "total" : "each");
    const bool floor = measure.starts_with("sl");
    if (result.status != QC_OK) return false;
    for (std::size_t k = 0; k < levels.size(); ++k) {
      if (arrivals[k] > 0 && levels[k] == 0) return false;
    }
    return std::ranges::all_of(
               result.numbers,
               [&](double value) { return floor ? value >= target : value <= target; }) &&
           (max_occupancy == 1 ||
            std::ranges::max(evaluate("occupancy", levels, "each").numbers) <= max_occupancy);
  }
  /// In intervals. A last instant without arrivals shows what is left when the plan ends.
  [[nodiscard]] double cost(Numbers levels) const {
    double rises = cyclic ? std::max(levels.front() - levels.back(), 0.0) : 0;
    for (std::size_t k = 1; k < levels.size(); ++k) {
      rises += std::max(levels[k] - levels[k - 1], 0.0);
    }
    const double rostered = total(levels);
    Numbers volumes = arrivals;
    Numbers lengths(levels.size(), 30);
    if (!cyclic) {
      volumes.push_back(0);
      lengths.push_back(1e-9);
      levels.push_back(levels.back());
    }
    const Values plan = Values{volumes, levels, lengths, service_time, wait} + options();
    Numbers off_roster = each("PLAN_MEASURE", Values{"overtime"} + plan);
    if (!cyclic) {
      off_roster.back() = service_time * each("PLAN_MEASURE", Values{"in_system"} + plan).back();
    }
    return rostered + (1.5 * total(off_roster) + change_cost * rises) / 30;
  }
};

Problem random_problem(Dice& dice, int intervals) {
  Problem problem{dice.wholes(intervals, 1, 14), dice.logarithmic(4, 50), dice.logarithmic(1, 40)};
  problem.target = dice.real(0.6, 0.95);
  problem.policy = dice.pick<const char*>({"preempt", "finish", "handoff"});
  if (dice.chance(0.6)) problem.more = {"patience", dice.logarithmic(10, 100)};
  return problem;
}

/// Half-hours of made-up calls, with one smooth peak.
Numbers small_day() {
  return {3, 5, 9, 14, 21, 28, 35, 42, 49, 54, 58, 60, 60, 58, 54, 49, 42, 35, 28, 21, 14, 9, 5, 3};
}

Numbers sinusoid() {
  Numbers arrivals;
  for (int k = 0; k < 2400; ++k) {
    arrivals.push_back(1 + 20 * (std::cos(k * 0.01) - std::cos((k + 1) * 0.01)));
  }
  return arrivals;
}

}  // namespace

TEST_CASE("exact staffing is repeatable, meets its target, and can lose no server") {
  Dice dice(7);
  for (int trial = 0; trial < 90; ++trial) {
    Problem problem = random_problem(dice, dice.whole(1, 7));
    if (dice.chance(0.3)) problem.arrivals[dice.whole(0, 6) % problem.arrivals.size()] = 0;
    problem.measure =
        dice.pick<const char*>({"sl", "sl", "sl_no_short", "tail", "asa", "excess", "quantile"});
    if (!problem.measure.starts_with("sl")) {
      problem.target = (1 - problem.target) * (problem.measure == "tail" ? 1 : 20);
    }
    if (dice.chance(0.2)) problem.hold = "total";
    if (dice.chance(0.2)) problem.block = 2;
    if (dice.chance(0.2)) problem.max_occupancy = 0.7;
    const int variant = dice.whole(0, 6);
    problem.cyclic = variant == 1;
    problem.more = problem.more + std::vector<Values>{{},
                                                      {"start", "cyclic"},
                                                      {"start", "steady"},
                                                      {"start", 6},
                                                      {"closing", "every"},
                                                      {"lines", 45},
                                                      {"contagion", 0.1}}[variant];
    INFO("trial ", trial);
    const Numbers levels = problem.staff();
    REQUIRE(problem.is_met(levels));
    for (std::size_t first = 0; first < levels.size(); first += problem.block) {
      Numbers fewer = levels;
      for (std::size_t k = first; k < std::min(first + problem.block, levels.size()); ++k) {
        CHECK(levels[k] == levels[first]);
        --fewer[k];
      }
      // A total on asa may not be met by losing most of an interval's customers.
      if (problem.hold == "total" && problem.measure == "asa" && problem.is_met(fewer) &&
          problem.evaluate("abandon", fewer, "each").numbers[first] > 0.5) {
        continue;
      }
      CHECK((!problem.is_met(fewer) || problem.cost(fewer) >= problem.cost(levels) - 1e-7));
    }
    problem.more = problem.more + Values{"seed", 2};  // Misses the cache.
    if (trial % 5 == 0) CHECK(problem.staff() == levels);
  }
}

TEST_CASE("moves across the join of a cycle leave the plan met") {
  Dice dice(12);
  for (int trial = 0; trial < 12; ++trial) {
    Problem problem = random_problem(dice, dice.whole(2, 10));
    for (double& volume : problem.arrivals) volume *= dice.chance(0.2) ? 0 : 2;
    problem.more = problem.more +
                   Values{"start", "cyclic", "closing", dice.pick<const char*>({"every", "never"})};
    CHECK(problem.is_met(problem.staff()));
  }
}

TEST_CASE("long services give no saw-tooth") {
  Numbers arrivals;
  for (int hour = 0; hour < 24; ++hour) arrivals.push_back(7 - 4 * std::cos((hour - 4) * 0.2618));
  const auto staff = [&](const char* policy) {
    return each("SOLSA_STAFF",
                {arrivals, 60, 180, 60, 0.8, "start", "cyclic", "policy", policy, "patience", 300});
  };
  // Following the day's one wave takes about this much.
  const double wave = 2 * (std::ranges::max(arrivals) - std::ranges::min(arrivals)) * 3;
  CHECK(movement(staff("finish")) <= wave);
  CHECK(movement(staff("handoff")) <= wave);
}

TEST_CASE("a total target gives up no interval of a day") {
  const Numbers arrivals{30, 27, 26, 35, 56, 62, 70, 81, 60, 40};
  const Values rest{900, 240, 20};
  const Values options{"patience", 180, "hold", "total"};
  const Numbers levels = each("SOLSA_STAFF", Values{arrivals} + rest + Values{0.8} + options);
  CHECK(total(levels) <
        total(each("SOLSA_STAFF", Values{arrivals} + rest + Values{0.8, "patience", 180})));
  CHECK(std::ranges::min(each("PLAN_SL", Values{arrivals, levels} + rest + options)) > 1 / 3.0);
}

TEST_CASE("a total target does not give up the quiet hours, though that would be cheaper") {
  Dice dice(31);
  for (int trial = 0; trial < 12; ++trial) {
    Numbers arrivals{70, 60, 62, 72, 110, 120, 140, 170, 230, 250, 250, 255, 250, 250, 255, 245};
    const double scale = dice.logarithmic(0.6, 2);
    for (double& volume : arrivals) volume *= scale;
    const Values rest{900, 120, 20};
    const Values options{"patience", dice.real(50, 120), "policy", "finish", "hold", "total"};
    const Numbers levels = each("SOLSA_STAFF", Values{arrivals} + rest + Values{0.7} + options);
    INFO(described(Values{arrivals, levels} + options));
    CHECK(std::ranges::min(each("PLAN_SL", Values{arrivals, levels} + rest + options)) > 0.15);
  }
}

TEST_CASE("a total closes no end of a small day, nor gains by answering nobody") {
  const auto worst = [](const char* measure, const Numbers& arrivals, const Values& rest,
                        const Values& options) {
    const Numbers levels =
        each("SOLSA_STAFF", Values{arrivals} + rest + Values{0.7, "hold", "total"} + options);
    return std::ranges::min(
        each("PLAN_MEASURE", Values{measure, arrivals, levels} + rest + options));
  };
  CHECK(worst("sl", {54, 92, 151, 161, 152, 145, 139, 138, 128, 114, 84, 65, 48, 36},
              {3600, 240, 120}, {"patience", 400}) > 0.3);
  CHECK(worst("sl_answered", {104, 178, 305, 306, 312, 296, 285, 266, 254, 226, 169, 132, 110, 97},
              {3600, 240, 20},
              {"patience", 180, "policy", "finish", "measure", "sl_answered"}) > 0.3);
}

TEST_CASE("a target over those served that loses most of an interval's callers says so") {
  for (const auto& [measure, target] : {std::pair("asa", 20.0), {"sl_answered", 0.8}}) {
    const Values goal{small_day(), 1800,      240,     20,     target, "patience",
                      60,          "measure", measure, "hold", "total"};
    check_warning("SOLSA_STAFF", goal, "most customers abandon");
    CHECK(check("SOLSA_STAFF", goal + Values{"max_abandon", 0.3}) == "OK");
  }
}

TEST_CASE("the default cost of a change does not overstaff the opening for a target on abandon") {
  const Numbers arrivals = small_day();
  const Values goal{arrivals, 1800, 240, 20, 0.05, "patience", 180, "measure", "abandon"};
  const Numbers levels = each("SOLSA_STAFF", goal + Values{"hold", "total"});
  CHECK(levels.front() <= each("SOLSA_STAFF", goal).front());
}

TEST_CASE("a target held at every instant is met in every slice of an interval") {
  Dice dice(9);
  for (int trial = 0; trial < 12; ++trial) {
    Problem problem = random_problem(dice, 4);
    problem.hold = "instant";
    const Numbers levels = problem.staff();
    Numbers arrivals;
    Numbers staffing;
    for (std::size_t k = 0; k < levels.size(); ++k) {
      arrivals.insert(arrivals.end(), 30, problem.arrivals[k] / 30);
      staffing.insert(staffing.end(), 30, levels[k]);
    }
    const Numbers slices =
        each("PLAN_SL",
             Values{arrivals, staffing, 1, problem.service_time, problem.wait} + problem.options());
    CHECK(std::ranges::min(slices) >= problem.target);
  }
}

TEST_CASE("limits and targets may differ by interval, and an impossible one is named") {
  const Numbers arrivals{20, 40, 0, 30};
  const Numbers targets{0.7, 0.9, 0, 0.8};
  const Values options{"patience", 30, "min_staff", 9, "max_staff", Numbers{50, 16, 0, 50}};
  const Numbers levels = each("SOLSA_STAFF", Values{arrivals, 30, 10, 4, targets} + options);
  CHECK(levels[0] >= 9);
  CHECK(levels[1] <= 16);
  CHECK(levels[2] == 0);
  CHECK(std::ranges::equal(each("PLAN_SL", Values{arrivals, levels, 30, 10, 4} + options), targets,
                           std::greater_equal()));
  check_refusal("SOLSA_STAFF", {arrivals, 30, 10, 4, 0.8, "max_staff", Numbers{50, 5, 50, 2}},
                QC_ERROR_NUM, {"interval 2"});
  check_refusal("SOLSA_STAFF", {arrivals, 30, 10, 4, 1}, QC_ERROR_NUM, {"target is 1"});
  check_refusal("SOLSA_STAFF", {arrivals, 30, 10, 4, 0.1, "measure", "abandon"}, QC_ERROR_VALUE,
                {"patience"});
  check_refusal("SOLSA_STAFF", {Numbers(8, 30), 30, 10, 4, 0.8, "contagion", 3, "effort", 0.01},
                QC_ERROR_NUM, {"runaway"});
  CHECK(each("SOLSA_STAFF", {Numbers{0, 0}, 30, 0, 4, 0.8}) == Numbers{0, 0});
}

TEST_CASE("a roster with shrinkage or fixed leavers meets its target under the same options") {
  const Values rest{30, 10, 4};
  const Numbers arrivals{20, 44, 12, 35, 9};
  const Numbers at_work = each("SOLSA_STAFF", Values{arrivals} + rest + Values{0.8});
  const Numbers rostered =
      each("SOLSA_STAFF", Values{arrivals} + rest + Values{0.8, "shrinkage", 0.3});
  for (std::size_t k = 0; k < arrivals.size(); ++k) {
    CHECK(rostered[k] == std::ceil(at_work[k] / 0.7 - 1e-9));
  }
  for (const Values& options : {Values{"policy", "finish", "shrinkage", 0.35},
                                Values{"policy", "finish", "leaving", Numbers{0, 3, 2, 0, 4}}}) {
    const Numbers levels = each("SOLSA_STAFF", Values{arrivals} + rest + Values{0.8} + options);
    CHECK(std::ranges::min(each("PLAN_SL", Values{arrivals, levels} + rest + options)) >= 0.8);
  }
}

TEST_CASE("both methods hold the delay probability in Konrad's experiment 3.4.1") {
  const Numbers arrivals = sinusoid();
  for (const double target : {0.1, 0.3, 0.5, 0.7, 0.9}) {
    for (const char* method : {"exact", "pointwise"}) {
      INFO(method, " ", target);
      const Values options{"patience", 1, "measure", "delay", "method", method};
      const Numbers levels = each("SOLSA_STAFF", Values{arrivals, 0.01, 1, 0, target} + options);
      const Numbers delays = each("PLAN_TPOD", Values{arrivals, levels, 0.01, 1, 0} + options);
      // One server is worth up to 0.045 at this size.
      const auto [lowest, highest] = std::minmax_element(delays.begin() + 200, delays.end());
      CHECK(*lowest > target - 0.055);
      CHECK(*highest <= target);
    }
  }
}

TEST_CASE("the pointwise method warns if it does not converge") {
  check_warning("SOLSA_STAFF", {Numbers(16, 10), 60, 30, 30, 0.8, "method", "pointwise"},
                "converge");
}

TEST_CASE("the pointwise method looks ahead by the wait") {
  const Numbers arrivals = sinusoid();
  const Values options{"patience", 2, "measure", "tail", "method", "pointwise"};
  const Numbers levels = each("SOLSA_STAFF", Values{arrivals, 0.01, 1, 0.1, 0.3} + options);
  const Numbers tails = each("PLAN_TPOD", Values{arrivals, levels, 0.01, 1, 0.1} + options);
  const auto [lowest, highest] = std::minmax_element(tails.begin() + 200, tails.end() - 10);
  CHECK(*lowest > 0.24);
  CHECK(*highest < 0.33);
}
