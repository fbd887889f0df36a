#include <boost/math/distributions/gamma.hpp>
#include <boost/math/quadrature/gauss.hpp>

#include "support/checks.hpp"

using namespace support;

namespace {

/// The mean of value(factor) over all customers, by Gauss panels: so many on either side of `step`,
/// which halve in width towards it. It shares nothing with the product's own rules.
template <class Function>
Numbers fine_mean(double error, double step, int panels, Function value) {
  // Seen by a customer, the factor has a shape that is greater by one.
  const boost::math::gamma_distribution<double> factor(1 / (error * error) + 1, error * error);
  using Rule = boost::math::quadrature::gauss<double, 10>;
  Numbers sums;
  const auto add_panel = [&](double from, double to) {
    for (std::size_t node = 0; node < 2 * Rule::abscissa().size(); ++node) {
      const double offset = Rule::abscissa().at(node / 2) * (node % 2 == 0 ? 1 : -1);
      const double at = (from + to) / 2 + offset * (to - from) / 2;
      const double weight =
          Rule::weights().at(node / 2) * std::abs(to - from) / 2 * pdf(factor, at);
      const Numbers values = value(at);
      sums.resize(values.size());
      for (std::size_t k = 0; k < values.size(); ++k) sums[k] += weight * values[k];
    }
  };
  for (const double end : {quantile(factor, 1e-9), quantile(factor, 1 - 1e-9)}) {
    double outer = end;
    for (int panel = 1; panel < panels; ++panel) {
      add_panel(outer, (outer + step) / 2);
      outer = (outer + step) / 2;
    }
    add_panel(outer, step);
  }
  return sums;
}

Numbers scaled(Numbers values, double factor) {
  for (double& value : values) value *= factor;
  return values;
}

const Numbers day{20, 44, 31, 12};
const Numbers staff{9, 15, 12, 7};
const Values rest{30, 10, 4};
const Values uncertain{"forecast_error", 0.2};

}  // namespace

TEST_CASE("a steady queue's mixture agrees with a much finer rule") {
  Dice dice(15);
  double worst = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const double servers = trial < 6 ? 5000 : std::ceil(dice.logarithmic(1, 5000));
    const double error = trial < 3 ? 0.5 : dice.logarithmic(0.01, 0.5);
    const double load = servers / (1 + error * dice.real(0, 2));
    const double patience = trial % 3 == 0 ? 0 : dice.logarithmic(0.05, 50);
    const char* measure = dice.pick<const char*>({"sl", "tail", "delay", "abandon"});
    const auto at = [&](double factor) {
      return Values{measure, load * factor, 1, 1, servers, 0.1, patience, "trust", 1};
    };
    const Numbers fine = fine_mean(error, servers / load, 16, [&](double factor) {
      return Numbers{number("ERLANGA_MEASURE", at(factor))};
    });
    const double mixed = number("ERLANGA_MEASURE", at(1) + Values{"forecast_error", error});
    worst = std::max(worst, std::abs(mixed - fine[0]));
  }
  MESSAGE("Forecast error in steady state: ", worst);
  CHECK(worst < 1e-6);
}

TEST_CASE("a plan's mixture agrees with a much finer rule in every interval") {
  Dice dice(16);
  double worst = 0;
  for (int trial = 0; trial < 14; ++trial) {
    const double servers = trial == 0 ? 5000 : std::ceil(dice.logarithmic(2, 150));
    const double error = trial == 0 ? 0.5 : dice.logarithmic(0.03, 0.5);
    const Numbers levels{servers, std::ceil(0.8 * servers), servers};
    const Numbers arrivals = scaled({1, 0.8, 0.97}, servers * (trial == 0 ? 1 : 3) / 1.05);
    const Values options{trial == 0 ? 1 : 3,
                         1,
                         0.02,
                         "trust",
                         1,
                         "patience",
                         trial % 2 == 0 ? 0 : dice.logarithmic(0.1, 5),
                         "policy",
                         trial % 3 == 1 ? "finish" : "preempt"};
    const Numbers fine = fine_mean(error, 1.05, trial == 0 ? 7 : 6, [&](double factor) {
      return each("PLAN_SL", Values{scaled(arrivals, factor), levels} + options);
    });
    const Numbers mixed =
        each("PLAN_SL", Values{arrivals, levels} + options + Values{"forecast_error", error});
    for (std::size_t k = 0; k < fine.size(); ++k) {
      worst = std::max(worst, std::abs(mixed[k] - fine[k]));
    }
  }
  MESSAGE("Forecast error in a plan: ", worst);
  CHECK(worst < 1e-4);
}

TEST_CASE("the simulator agrees with the mixture, under each start and policy") {
  for (const Values& options : std::vector<Values>{{"patience", 25, "policy", "handoff"},
                                                   {"policy", "finish", "start", 6},
                                                   {"lines", 18, "start", "steady"}}) {
    for (const char* measure : {"sl", "asa", "occupancy", "quantile", "overtime"}) {
      const Values values = Values{measure, day, staff} + rest + options + uncertain;
      INFO(described(values));
      CHECK(number("PLAN_MEASURE", values) ==
            simulated("PLAN_MEASURE", values + Values{"engine", "simulate", "replications", 2000}));
    }
  }
}

TEST_CASE("days without a steady state are all late, and leave no mean wait") {
  for (const char* start : {"steady", "cyclic"}) {
    const Values flat{Numbers{12, 12}, Numbers{6, 6}, 30, 10, 4, "start", start};
    const double steady = number("ERLANGC_SL", Values{12, 30, 10, 6, 4} + uncertain);
    CHECK(number("PLAN_SL", flat + uncertain) == within(1e-4, steady));
    CHECK(steady == simulated("PLAN_SL", flat + uncertain +
                                             Values{"engine", "simulate", "replications", 640}));
    CHECK(call("PLAN_MEASURE", Values{"asa"} + flat + uncertain).status == QC_ERROR_NUM);
    CHECK(number("PLAN_SL", flat + uncertain + Values{"confidence", 0.999}) == 0);
  }
  check_refusal("ERLANGC_ASA", Values{12, 30, 10, 6} + uncertain, QC_ERROR_NUM, {"overloads"});
  CHECK(number("ERLANGC_ASA", {12, 30, 10, 6, "forecast_error", 0.05}) >
        number("ERLANGC_ASA", {12, 30, 10, 6}));
  CHECK(number("MPW_SLP", Values{12, 30, 10, 6, 4, "confidence", 0.999} + uncertain) == 1);
}

TEST_CASE("a steady plan's mixture is Erlang A's, in every measure") {
  for (const char* measure : {"sl", "sl_potential", "sl_answered", "sl_no_short", "tail", "delay",
                              "abandon", "blocked", "asa", "wait", "wait_potential", "wait_sd",
                              "quantile", "excess", "occupancy", "queue", "in_system"}) {
    const Values options = Values{"lines", 12} + uncertain;
    INFO(measure);
    CHECK(
        number("PLAN_MEASURE",
               Values{measure, 15, 6, 30, 10, 4, "patience", 25, "start", "steady"} + options) ==
        relative(2e-4, number("ERLANGA_MEASURE", Values{measure, 15, 30, 10, 6, 4, 25} + options)));
  }
}

TEST_CASE("a quantile over many days leaves its share late") {
  for (const char* name : {"ERLANGC_MEASURE", "MPW_MEASURE"}) {
    const Values queue{100, 1800, 180, 14, 60, "forecast_error", 0.1};
    const double level = number(name, Values{"sl"} + queue);
    CHECK(number(name, Values{"quantile"} + queue + Values{"level", level - 1e-5}) ==
          relative(1e-3, 60));
  }
}

TEST_CASE("confidence is the plain call on that day, and searches undo evaluations") {
  const double factor = quantile(boost::math::gamma_distribution<double>(25, 0.04), 0.9);
  const Values bad_day = uncertain + Values{"confidence", 90};
  CHECK(each("SOLSA_STAFF", Values{day} + rest + Values{0.8} + bad_day) ==
        each("SOLSA_STAFF", Values{scaled(day, factor)} + rest + Values{0.8}));
  for (const Values& options : {bad_day, uncertain}) {
    const double most = number("ERLANGA_CAPACITY", Values{14, 1800, 180, 20, 0.8, 300} + options);
    CHECK(number("ERLANGA_SL", Values{most, 1800, 180, 14, 20, 300} + options) ==
          within(1e-6, 0.8));
    const double lines =
        number("ERLANGB_LINES", Values{100, 1800, 180, 0.01, "fractional", 1} + options);
    CHECK(number("ERLANGB_BLOCK", Values{100, 1800, 180, lines} + options) == relative(1e-5, 0.01));
  }
}

TEST_CASE("SOLSA meets its target over many days, and no server can go") {
  for (const Values& options : std::vector<Values>{{"patience", 25},
                                                   {"start", 0},
                                                   {"patience", 25, "start", "cyclic"},
                                                   {"start", "cyclic"},
                                                   {"patience", 25, "hold", "total"}}) {
    // At these costs every server that can go is a saving.
    const Values all = options + uncertain + Values{"change_cost", 0, "overtime_cost", 0};
    const bool total = options.back().texts[0] == "total";
    const auto worst = [&](const Numbers& levels) {
      const Values plan = Values{day, levels} + rest + all;
      return total ? number("PLAN_SL", plan) : std::ranges::min(each("PLAN_SL", plan));
    };
    const Numbers levels = each("SOLSA_STAFF", Values{day} + rest + Values{0.8} + all);
    INFO(described(options));
    CHECK(worst(levels) >= 0.8);
    for (std::size_t k = 0; k < levels.size(); ++k) {
      Numbers fewer = levels;
      fewer[k] -= 1;
      CHECK(worst(fewer) < 0.8 + 1e-4);
    }
  }
}

TEST_CASE("every other way of staffing adds servers for a forecast error") {
  const auto staffed = [](const char* name, const Values& values) {
    return number(name, values + Values{"at", "total"});
  };
  const Values goal = Values{day} + rest + Values{0.8, "patience", 25};
  for (const Values& options : std::vector<Values>{{"hold", "instant"},
                                                   {"method", "pointwise"},
                                                   {"policy", "handoff", "shrinkage", 0.2},
                                                   {"service_cv", 0.5, "replications", 320}}) {
    CHECK(staffed("SOLSA_STAFF", goal + options + Values{"forecast_error", 0.4}) >
          staffed("SOLSA_STAFF", goal + options) + 3);
  }
  const Values network{day, 0, 30, 10, 4, 0.8, "replications", 320};
  CHECK(staffed("NETWORK_STAFF", network + uncertain) > staffed("NETWORK_STAFF", network));
}

TEST_CASE("a forecast error that is mistyped is refused or warned of") {
  const Values queue{100, 1800, 180, 14, 20};
  check_refusal("ERLANGC_SL", queue + Values{"confidence", 0.9}, QC_ERROR_VALUE,
                {"forecast_error"});
  check_refusal("ERLANGC_SL", queue + uncertain + Values{"confidence", 1}, QC_ERROR_NUM, {"0.9"});
  check_refusal("ERLANGC_SL", queue + Values{"forecast_error", 1}, QC_ERROR_NUM, {"100%"});
  check_warning("ERLANGC_SL", queue + Values{"forecast_error", 92}, "accuracy");
  check_refusal("DETS_TPOD", Values{3, 2, 30, 10, 4} + uncertain, QC_ERROR_VALUE,
                {"cannot honour"});
  CHECK(number("ERLANGC_SL", queue + Values{"forecast_error", 1e-9}) ==
        within(1e-7, number("ERLANGC_SL", queue)));
}

TEST_CASE("a mean wait over days that can overload is warned of, and costs no more than it must") {
  check_warning("ERLANGC_STAFF", Values{1000, 1800, 180, 20, 0.8, "max_asa", 30} + uncertain,
                "billion");
  check_refusal("ERLANGA_STAFF", Values{1000, 1800, 180, 20, 0.8, 300, "redial", 1} + uncertain,
                QC_ERROR_NUM, {"redials"});
  const Numbers calls{30, 60, 90, 50};
  const Values options{"start",       "steady", "forecast_error", 0.15,
                       "change_cost", 0,        "overtime_cost",  0};
  const Values goal = Values{calls, 1800, 180, 20, 20, "measure", "asa"} + options;
  check_warning("SOLSA_STAFF", goal, "billion");
  const Numbers levels = each("SOLSA_STAFF", goal);
  for (std::size_t k = 0; k < levels.size(); ++k) {
    Numbers fewer = levels;
    fewer[k] -= 1;
    const Numbers waits =
        each("PLAN_MEASURE", Values{"asa", calls, fewer, 1800, 180, 20} + options);
    CHECK_FALSE(std::ranges::all_of(waits, [](double wait) { return wait <= 20; }));
  }
  check_refusal("PLAN_MEASURE", Values{"asa", calls, Numbers{5, 9, 13, 9}, 1800, 180, 20} + options,
                QC_ERROR_NUM, {"overloaded"});
  check_warning("PLAN_SL", Values{calls, Numbers{2, 2, 2, 2}, 1800, 180, 20} + options,
                "overloaded");
}
