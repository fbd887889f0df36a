#include "support/checks.hpp"

// Faults hide in options that nobody has tried together, so these tests draw them at random.

using namespace support;

namespace {

struct Model {
  Numbers arrivals;
  Numbers staffing;
  double service_time;
  double wait;
  double patience;
  double requeue_patience;
  Values unitless;

  [[nodiscard]] Values durations(double unit = 1) const {
    return {30 * unit, service_time * unit, wait * unit};
  }
  [[nodiscard]] Values options(double unit = 1) const {
    return unitless +
           Values{"patience", patience * unit, "requeue_patience", requeue_patience * unit};
  }
  [[nodiscard]] Values plan(double unit = 1) const {
    return Values{arrivals, staffing} + durations(unit) + options(unit);
  }
};

Model random_model(Dice& dice) {
  Model model{{},
              {},
              dice.logarithmic(5, 40),
              dice.logarithmic(1, 50),
              dice.chance(0.6) ? dice.logarithmic(10, 100) : 0,
              0,
              {}};
  for (int left = dice.whole(2, 5); left > 0; --left) {
    model.arrivals.push_back(dice.chance(0.15) ? 0 : dice.real(20, 80) / model.service_time);
    model.staffing.push_back(
        dice.pick<double>({0, dice.real(0, 1), dice.real(2, 7), dice.real(2, 7), 4, 6}));
  }
  const std::string policy = dice.pick<const char*>({"preempt", "finish", "handoff"});
  model.requeue_patience =
      policy == "preempt" && dice.chance(0.4) ? dice.pick<double>({0, 5}) : model.patience;
  model.unitless = {"policy",    policy,
                    "start",     dice.pick<Value>({"empty", "steady", "cyclic", 5}),
                    "closing",   dice.pick<Value>({"last", "every", "never"}),
                    "shrinkage", dice.pick<double>({0, 0.3})};
  if (policy == "finish" && dice.chance(0.3)) {
    model.unitless = model.unitless + Values{"leavers", "idle"};
  }
  if (dice.chance(0.3)) model.unitless = model.unitless + Values{"lines", 14};
  return model;
}

const std::vector<const char*> shares{"sl",      "sl_answered", "tail",
                                      "abandon", "blocked",     "occupancy"};
const std::vector<const char*> waits{"asa", "wait", "excess", "overtime"};

}  // namespace

TEST_CASE("with options drawn at random, the two engines agree") {
  Dice dice(24);
  int compared = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Model model = random_model(dice);
    const bool is_share = dice.chance(0.6);
    const Values asked = Values{dice.pick(is_share ? shares : waits)} + model.plan();
    const Values simulation =
        asked + Values{"engine", "simulate", "replications", 1500, "effort", 0.05};
    const Result exact = call("PLAN_MEASURE", asked);
    const Result sampled = call("PLAN_MEASURE", simulation);
    INFO(described(asked), exact.message, sampled.message);
    if (contains(exact.message, "steady state")) CHECK(sampled.message == exact.message);
    if (exact.status != QC_OK || contains(sampled.message, "work limit") ||
        total(model.arrivals) == 0) {
      continue;
    }
    // Among so few customers, a mean wait is far less certain than a share.
    CHECK(exact.numbers[0] == (is_share ? simulated("PLAN_MEASURE", simulation)
                                        : simulated("PLAN_MEASURE", simulation, 0.06, 0.1)));
    ++compared;
  }
  CHECK(compared > 140);
}

TEST_CASE("with options drawn at random, the unit of time changes nothing") {
  Dice dice(25);
  for (int trial = 0; trial < 60; ++trial) {
    const Model model = random_model(dice);
    const double unit = dice.pick<double>({60, 1 / 1440.0});
    const Values engine =
        trial % 3 == 0 ? Values{"service_cv", 0, "replications", 50, "effort", 0.05} : Values{};
    INFO("trial ", trial);
    for (const auto& [measure, scale] :
         {std::pair(dice.pick(shares), 1.0), {dice.pick(waits), unit}}) {
      const Result plain = call("PLAN_MEASURE", Values{measure} + model.plan() + engine);
      const Result scaled = call("PLAN_MEASURE", Values{measure} + model.plan(unit) + engine);
      REQUIRE(scaled.status == plain.status);
      if (plain.status == QC_OK) {
        CHECK(scaled.numbers[0] / scale == Near{plain.numbers[0], 1e-7, 1e-7});
      }
    }
    const auto staff = [&](double each_unit) {
      return call("SOLSA_STAFF", Values{model.arrivals} + model.durations(each_unit) + Values{0.8} +
                                     model.options(each_unit))
          .numbers;
    };
    CHECK(staff(unit) == staff(1));
  }
}

TEST_CASE("with options drawn at random, a roster meets its goals when evaluated afresh") {
  Dice dice(26);
  for (int trial = 0; trial < 90; ++trial) {
    Model model = random_model(dice);
    const double target = dice.real(0.6, 0.9);
    const bool hold_total = dice.chance(0.25);
    const double max_occupancy = dice.pick<double>({0, 0, 0.7});
    const double max_asa = dice.pick<double>({0, 0, 3});
    model.unitless = model.unitless + Values{"hold",          hold_total ? "total" : "interval",
                                             "block",         dice.whole(1, 2),
                                             "fractional",    dice.whole(0, 1),
                                             "max_occupancy", max_occupancy,
                                             "max_asa",       max_asa};
    if (trial % 3 == 0) {
      model.unitless =
          model.unitless + Values{"service_cv", dice.pick<double>({0.5, 1.5}), "replications", 300};
    }
    INFO("trial ", trial);
    model.staffing = each("SOLSA_STAFF", Values{model.arrivals} + model.durations() +
                                             Values{target} + model.options());
    CHECK((hold_total ? number("PLAN_SL", model.plan())
                      : std::ranges::min(each("PLAN_SL", model.plan()))) >= target);
    for (const auto& [measure, ceiling] :
         {std::pair("occupancy", max_occupancy), {"asa", max_asa}}) {
      if (ceiling > 0) {
        CHECK(std::ranges::max(each("PLAN_MEASURE", Values{measure} + model.plan())) <=
              ceiling + 1e-12);
      }
    }
  }
}

TEST_CASE("a simulated search that runs out of work refuses, and otherwise keeps its promise") {
  const Numbers arrivals{20, 35, 50, 30, 15};
  const Values options{"patience", 40,       "service_cv",   0.4, "shrinkage", 0.3,
                       "policy",   "finish", "replications", 400};
  int refused = 0;
  for (int step = 0; step < 16; ++step) {
    const double effort = 1e-3 * std::pow(1.4, step);
    const Result result =
        call("SOLSA_STAFF", Values{arrivals, 30, 10, 2, 0.8, "effort", effort} + options);
    if (result.status == QC_OK) {
      CHECK(std::ranges::min(
                each("PLAN_SL", Values{arrivals, result.numbers, 30, 10, 2} + options)) >= 0.8);
    } else {
      CHECK(contains(result.message, "effort"));
      ++refused;
    }
  }
  CHECK(refused > 0);
  CHECK(refused < 15);
}
