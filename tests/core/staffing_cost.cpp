#include <numbers>

#include "common/measure.hpp"
#include "support/checks.hpp"
#include "support/exhaustive.hpp"

using namespace support;

namespace {

const std::array<std::pair<const char*, queuecell::Policy>, 3> policies{
    {{"preempt", queuecell::Policy::preempt},
     {"finish", queuecell::Policy::finish},
     {"handoff", queuecell::Policy::handoff}}};

/// One made-up wave of arrivals with some noise, for intervals of 30.
Numbers random_day(Dice& dice, int intervals, double load, double service_time) {
  const double phase = dice.real(0, 2 * std::numbers::pi);
  const double swing = dice.real(0.1, 0.8);
  const double noise = dice.real(0, 0.3);
  Numbers arrivals;
  for (int k = 0; k < intervals; ++k) {
    const double wave = 1 + swing * std::sin(phase + 2 * std::numbers::pi * k / intervals);
    arrivals.push_back(load * 30 / service_time * wave * dice.real(1 - noise, 1 + noise));
  }
  return arrivals;
}

Numbers erlang_c(const Numbers& arrivals, const Values& rest) {
  Numbers levels;
  for (const double volume : arrivals) {
    levels.push_back(number("ERLANGC_STAFF", Values{volume} + rest));
  }
  return levels;
}

}  // namespace

TEST_CASE("on random days, a plan is one that a manager could work") {
  Dice dice(22);
  double least_covered = 1;
  for (int trial = 0; trial < trials(48); ++trial) {
    const double service_time = dice.logarithmic(3, 60);
    const double wait = dice.logarithmic(0.2, 120);
    const double target = dice.real(0.7, 0.95);
    Numbers arrivals = random_day(dice, 20, dice.logarithmic(1, 8), service_time);
    Values options{"policy", policies[trial % 3].first, "patience",
                   dice.chance(0.5) ? 0 : std::max(wait, service_time) * dice.real(2, 9)};
    if (dice.chance(0.5)) {
      options = options + Values{"start", dice.pick<const char*>({"cyclic", "steady"})};
    } else {
      // Closed or all but closed before the day, and closed after it.
      arrivals.insert(arrivals.begin(), dice.whole(0, 4), dice.pick<double>({0, 0.1}));
      arrivals.resize(26);
    }
    const Values rest{30, service_time, wait};
    const Numbers levels = each("SOLSA_STAFF", Values{arrivals} + rest + Values{target} + options);
    const Values plan = Values{arrivals, levels} + rest + options;
    INFO(described(plan), target);
    CHECK(std::ranges::min(each("PLAN_SL", plan)) >= target);
    for (std::size_t k = 0; k < levels.size(); ++k) CHECK((levels[k] > 0 || arrivals[k] == 0));
    CHECK(movement(levels) <= 1.1 * movement(erlang_c(arrivals, rest + Values{target})) + 3);
    const double work =
        total(arrivals) * (1 - number("PLAN_MEASURE", Values{"abandon"} + plan)) * service_time;
    CHECK(30 * total(levels) >= 0.9 * work);
    least_covered = std::min(least_covered, 30 * total(levels) / work);
  }
  MESSAGE("The least rostered time, as a share of the work served: ", least_covered);
}

TEST_CASE("on eight intervals, a plan costs within 1% of the least") {
  Dice dice(23);
  double worst = 1;
  for (int trial = 0; trial < trials(45); ++trial) {
    const bool hold_total = trial % 5 == 4;
    const double service_time = dice.logarithmic(5, 60);
    const double wait = dice.logarithmic(0.3, hold_total ? 20 : 70);
    const double patience = dice.chance(0.5) ? 0 : dice.logarithmic(50, 300);
    const Numbers arrivals =
        random_day(dice, 8, dice.logarithmic(0.6, hold_total ? 1.2 : 3), service_time);
    const auto [policy_name, policy] = policies[trial % 3];
    const double abandon_rate = queuecell::rate_of(patience);
    CostedPlan costed{{.rules = {policy, abandon_rate, abandon_rate}},
                      wait,
                      dice.real(0.7, 0.95),
                      hold_total,
                      dice.real(1, 3),
                      dice.real(0, 40)};
    for (const double volume : arrivals) {
      costed.plan.intervals.push_back({30, volume, 1 / service_time});
    }
    const Values problem{arrivals,
                         30,
                         service_time,
                         wait,
                         costed.target,
                         "policy",
                         policy_name,
                         "patience",
                         patience,
                         "hold",
                         hold_total ? "total" : "interval",
                         "overtime_cost",
                         costed.overtime_cost,
                         "change_cost",
                         costed.change_cost};
    const Numbers levels = each("SOLSA_STAFF", problem);
    const double cost = cost_of(costed, levels);
    INFO(described(problem + Values{levels}));
    REQUIRE(std::isfinite(cost));
    const double least = least_cost(costed, static_cast<int>(std::ranges::max(levels)) + 2, cost);
    CHECK(cost <= 1.01 * least);
    worst = std::max(worst, cost / least);
  }
  MESSAGE("The highest cost, over the least: ", worst);
}

TEST_CASE("work is not left to unpaid time after closing") {
  Numbers arrivals(4, 100);
  arrivals.resize(12);
  const Values mail{arrivals, 30, 6, 240, 0.9};
  CHECK(30 * total(each("SOLSA_STAFF", mail)) == relative(0.05, 2400));
  CHECK(30 * total(each("SOLSA_STAFF", mail + Values{"overtime_cost", 0})) < 1200);
  check_warning("SOLSA_STAFF", mail + Values{"overtime_cost", 0}, "overtime_cost");
}

TEST_CASE("empty or quiet intervals before the work do not leave it unpaid either") {
  const auto staff = [](const Numbers& arrivals) {
    return each("SOLSA_STAFF", {arrivals, 30, 6, 240, 0.9});
  };
  const Numbers alone = staff(Numbers(4, 100));
  CHECK(staff({0, 0, 100, 100, 100, 100}) == Numbers{0, 0, alone[0], alone[1], alone[2], alone[3]});
  CHECK(30 * total(staff({2, 2, 2, 2, 2, 2, 2, 2, 100, 100, 100, 100})) > 0.9 * 2496);
}

TEST_CASE("no token server takes over the calls in progress at closing") {
  for (const double patience : {0, 120}) {
    const Numbers levels = each(
        "SOLSA_STAFF", {Numbers{600, 1200, 900, 0, 0}, 1800, 180, 20, 0.8, "patience", patience});
    CHECK(levels[3] + levels[4] == 0);
  }
}

TEST_CASE("a small change of input makes a small change of plan") {
  const Numbers arrivals{4,  3,  3, 2, 2,  2,  3,  4, 6, 8, 10, 10,
                         10, 10, 9, 9, 10, 10, 10, 9, 8, 7, 6,  5};
  const auto staff = [&](double service_time) {
    return each("SOLSA_STAFF",
                {arrivals, 60, service_time, 240, 0.95, "start", "cyclic", "policy", "handoff"});
  };
  CHECK(total(staff(30)) == relative(0.05, total(staff(31))));
  for (const double service_time : {30, 31}) CHECK(movement(staff(service_time)) <= 12);
}

TEST_CASE("a change cost that the planner gives is the one used") {
  const Values dip{Numbers{120, 60, 120}, 1800, 180, 20, 0.8, "change_cost"};
  CHECK(movement(each("SOLSA_STAFF", dip + Values{1500})) > 8);
  CHECK(movement(each("SOLSA_STAFF", dip + Values{2100})) == 0);
}

TEST_CASE("the work of a search grows in proportion to a run of empty intervals") {
  const Numbers day{20, 40, 30};
  for (const Values& options :
       std::vector<Values>{{},
                           {"patience", 30, "policy", "handoff"},
                           {"start", "cyclic", "closing", "every"},
                           {"hold", "total", "policy", "finish"},
                           {"start", 9, "closing", "never", "measure", "asa"},
                           {"method", "pointwise"}}) {
    for (const int days : {0, 1, 2}) {
      const auto work = [&](std::size_t empty) {
        Numbers arrivals = days > 0 ? day : Numbers{};
        arrivals.resize(empty);
        if (days > 1) arrivals.insert(arrivals.end(), day.begin(), day.end());
        return operations("SOLSA_STAFF", Values{arrivals, 30, 10, 4, 0.8} + options);
      };
      INFO(days, " days, ", described(options));
      CHECK(work(trials(1600)) <= 4.4 * work(trials(400)));
    }
  }
}
