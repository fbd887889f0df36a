#include <numbers>

#include "support/checks.hpp"

using namespace support;

namespace {

const std::vector<const char*> common_measures{
    "sl",       "sl_potential", "sl_answered", "sl_no_short",    "tail",
    "delay",    "asa",          "wait",        "wait_potential", "wait_sd",
    "quantile", "excess",       "occupancy",   "queue",          "in_system"};

}  // namespace

TEST_CASE("very long patience tends to Erlang C, and very short to Erlang B") {
  for (const double load : {1e-3, 8.0, 950.0, 1e6}) {
    const double servers = std::ceil(load + 0.7 * std::sqrt(load)) + 0.25;
    const Values queue{load, 1, 1, servers, 0.001};
    for (const char* measure : common_measures) {
      INFO(measure, " at ", load);
      const double patient = number("ERLANGC_MEASURE", Values{measure} + queue);
      for (const double patience : {1e13, 1e90}) {
        CHECK(number("ERLANGA_MEASURE", Values{measure} + queue + Values{patience}) ==
              relative(1e-8, patient));
      }
    }
    for (const double patience : {1e-18, 1e-90}) {
      CHECK(number("ERLANGA_ABANDON", {load, 1, 1, servers, patience}) ==
            relative(1e-8, number("ERLANGB_BLOCK", {load, 1, 1, servers})));
    }
  }
}

TEST_CASE("a full load with very long patience is at its diffusion limit") {
  // The queue's length is half-normal, with variance 60 / theta.
  CHECK(number("ERLANGA_MEASURE", {"queue", 60, 1, 1, 60, 0, 1e14}) ==
        relative(1e-6, std::sqrt(2 * 60e14 / std::numbers::pi)));
}

TEST_CASE("a heavily overloaded Erlang A is at its fluid limit") {
  CHECK(number("ERLANGA_ABANDON", {1e6, 1, 1, 5e5, 1e6}) == relative(1e-9, 0.5));
  CHECK(number("ERLANGA_ASA", {1e6, 1, 1, 5e5, 1e6}) == relative(1e-9, 1e6 * std::log(2)));
}

TEST_CASE("limited lines without abandonment are the M/M/1/K queue") {
  for (const double load : {0.5, 1.0, 3.0}) {
    Numbers weights{1};
    while (weights.size() <= 6) weights.push_back(weights.back() * load);
    CHECK(number("ERLANGA_MEASURE", {"blocked", load, 1, 1, 1, 0, "never", "lines", 6}) ==
          relative(1e-12, weights.back() / total(weights)));
  }
  CHECK(number("ERLANGA_MEASURE", {"blocked", 9, 1, 1, 12, 0, 2, "lines", 10}) ==
        relative(1e-12, number("ERLANGB_BLOCK", {9, 1, 1, 10})));
}

TEST_CASE("with lines or chat, fractional servers are linear between whole numbers") {
  for (const Values& option : {Values{"lines", 20}, Values{"chat", Numbers{1.3}}}) {
    const auto at = [&](double servers) {
      return number("ERLANGA_SL", Values{12, 1, 1, servers, 0.1, 2} + option);
    };
    CHECK(at(9.25) == relative(1e-12, 0.75 * at(9) + 0.25 * at(10)));
  }
}

TEST_CASE("chats that do not slow an agent are so many servers") {
  for (const char* measure : {"sl", "asa", "abandon", "in_system"}) {
    CHECK(number("ERLANGA_MEASURE", {measure, 13, 1, 1, 5, 0.1, 2, "chat", Numbers{1, 1}}) ==
          relative(1e-10, number("ERLANGA_MEASURE", {measure, 13, 1, 1, 15, 0.1, 2})));
  }
}

TEST_CASE("redials add the attempts that balance the flow") {
  const double lost = number("ERLANGA_ABANDON", {20, 1, 1, 18, 0.5, "redial", 0.6});
  CHECK(number("ERLANGA_ABANDON", {20 / (1 - 0.6 * lost), 1, 1, 18, 0.5}) == relative(1e-10, lost));
  check_refusal("ERLANGA_SL", {20, 1, 1, 18, 0.1, 0.5, "redial", 1}, QC_ERROR_NUM, {"redials"});
}

TEST_CASE("MPW keeps Erlang C's mean wait, and moves it onto those who are late") {
  const Values queue{100, 1800, 180, 11, 20};
  const auto mpw = [&](const char* measure) {
    return number("MPW_MEASURE", Values{measure} + queue);
  };
  const auto fair = [&](const char* measure) {
    return number("ERLANGC_MEASURE", Values{measure} + queue);
  };
  CHECK(mpw("sl") * mpw("wait_in_time") + mpw("tail") * mpw("wait_late") ==
        relative(1e-12, fair("asa")));
  CHECK(fair("sl") * fair("wait_in_time") + fair("tail") * fair("wait_late") ==
        relative(1e-12, fair("asa")));
  CHECK(mpw("tail") < fair("tail"));
  CHECK(mpw("excess") > fair("excess"));
  CHECK(number("MPW_MEASURE", Values{"quantile"} + queue + Values{"level", mpw("sl") - 1e-12}) ==
        within(1e-6, 20));
  for (const char* measure : {"wait_sd", "quantile"}) {
    check_refusal("MPW_MEASURE", Values{measure} + queue, QC_ERROR_NUM, {"order"});
  }
}

TEST_CASE("a search finds the true least, and the capacity and fraction that just meet") {
  Dice dice(2);
  for (int trial = 0; trial < 300; ++trial) {
    const bool abandoning = trial % 2 == 0;
    const std::string model = abandoning ? "ERLANGA" : "ERLANGC";
    const Values patience = abandoning ? Values{dice.logarithmic(0.1, 10)} : Values{};
    const std::string measure =
        dice.pick<const char*>({"sl", "sl_answered", "sl_no_short", "tail", "delay", "asa",
                                "excess", "occupancy", "quantile"});
    const double load = dice.logarithmic(0.01, 500);
    const double target = dice.real(0.05, 0.95);
    INFO(model, " ", measure, " ", load, " ", target);
    const auto slack = [&](double arrivals, double servers) {
      const Result result =
          call(model + "_MEASURE", Values{measure, arrivals, 1, 1, servers, 0.1} + patience);
      if (result.status != QC_OK) return -1.0;
      return (measure.starts_with("sl") ? 1 : -1) * (result.numbers[0] - target);
    };
    const Values goal = Values{1, 1, 0.1, target} + patience + Values{"measure", measure};
    const double least = number(model + "_STAFF", Values{load} + goal);
    CHECK(slack(load, least) >= 0);
    CHECK(slack(load, least - 1) < 0);
    const double fraction = number(model + "_STAFF", Values{load} + goal + Values{"fractional", 1});
    CHECK(std::ceil(fraction) == least);
    CHECK((slack(load, fraction) == within(1e-8, 0) || (fraction == 1 && slack(load, 1e-80) > 0)));
    const double capacity = number(model + "_CAPACITY", Values{least} + goal);
    CHECK(capacity >= load);
    CHECK(slack(capacity, least) == within(1e-8, 0));
  }
}

TEST_CASE("further limits, shrinkage and the edges of a search") {
  const Values goal{100, 1800, 180, 20, 0.8};
  CHECK(number("ERLANGA_STAFF", {1000, 1800, 180, 20, 0.5, 60}) < 100);
  CHECK(number("ERLANGC_STAFF", goal + Values{"min_staff", 17}) == 17);
  CHECK(number("ERLANGC_STAFF", goal + Values{"max_asa", 5}) == 15);
  CHECK(number("ERLANGC_STAFF", {100, 1800, 180, 20, 20, "measure", "asa"}) == 13);
  CHECK(number("ERLANGA_STAFF", goal + Values{300, "max_abandon", 0.01}) == 15);
  CHECK(number("ERLANGC_SL", {100, 1800, 180, 20, 20, "shrinkage", 30}) ==
        number("ERLANGC_SL", {100, 1800, 180, 14, 20}));
  CHECK(number("ERLANGC_CAPACITY", {0, 1800, 180, 20, 0.8}) == 0);
  CHECK(number("ERLANGB_LINES", {0, 1800, 0, 0.01}) == 0);
  check_refusal("ERLANGC_STAFF", goal + Values{"max_staff", 13}, QC_ERROR_NUM, {"max_staff"});
  check_refusal("ERLANGA_STAFF", goal + Values{300, "lines", 8}, QC_ERROR_NUM, {"cannot be met"});
  check_refusal("ERLANGC_STAFF", {100, 1800, 180, 20, 0}, QC_ERROR_NUM, {"target is 0"});
}

TEST_CASE("no servers serve nobody") {
  CHECK(number("ERLANGC_TAIL", {5, 1, 1, 0, 1}) == 1);
  CHECK(number("ERLANGB_BLOCK", {5, 1, 1, 0}) == 1);
  CHECK(number("ERLANGA_ABANDON", {5, 1, 1, 0, 2}) == 1);
  CHECK(number("ERLANGA_MEASURE", {"queue", 5, 1, 1, 0, 1, 2}) == 10);
  check_refusal("ERLANGA_ASA", {5, 1, 1, 0, 2}, QC_ERROR_NUM, {"nobody is served"});
}
