#include "support/checks.hpp"

using namespace support;

namespace {

const Numbers arrivals{20, 40, 30};
const Numbers book{0, 5, 10, 15, 20, 25};

Numbers evenly(int customers, double gap) {
  Numbers times(customers);
  for (int customer = 0; customer < customers; ++customer) times[customer] = gap * customer;
  return times;
}

/// Each search, with `target` in its place.
std::vector<std::pair<std::string, Values>> searches(double target) {
  return {{"ERLANGC_STAFF", {100, 1800, 180, 20, target}},
          {"ERLANGA_STAFF", {100, 1800, 180, 20, target, 0}},
          {"MPW_STAFF", {100, 1800, 180, 20, target}},
          {"ERLANGC_CAPACITY", {14, 1800, 180, 20, target}},
          {"SOLSA_STAFF", {arrivals, 30, 10, 4, target}},
          {"NETWORK_STAFF", {arrivals, 0, 30, 10, 4, target, "replications", 50}},
          {"FINITE_STAFF", {book, 14, 10, target}}};
}

}  // namespace

TEST_CASE("a further limit of 0, which is a blank cell, is no limit") {
  for (const auto& [name, values] : searches(0.8)) {
    for (const char* limit :
         {"max_occupancy", "max_abandon", "max_asa", "min_sl", "min_staff", "max_staff"}) {
      const Result limited = call(name, values + Values{limit, 0});
      INFO(limit, limited.message);
      CHECK(limited.status == QC_OK);
      CHECK(limited.numbers == call(name, values).numbers);
    }
  }
}

TEST_CASE("in a series of limits a blank is no limit, and only max_staff's 0 closes") {
  const auto staff = [](const Values& limit) {
    return each("SOLSA_STAFF", Values{arrivals, 30, 10, 40, 0.8} + limit);
  };
  CHECK(staff({"max_asa", column({"", 1, 0})}) == staff({"max_asa", Numbers{1e6, 1, 1e6}}));
  CHECK(staff({"max_staff", column({"", 9, ""})}) == staff({"max_staff", Numbers{999, 9, 999}}));
  CHECK(staff({"max_staff", column({"", 0, ""})})[1] == 0);
}

TEST_CASE("a target that any staffing meets gets a warning") {
  for (const auto& [name, values] : searches(0.05)) {
    check_warning(name, values + Values{"measure", "blocked"}, "any staffing");
  }
  check_warning("ERLANGC_STAFF", {100, 1800, 180, 20, 0, "measure", "abandon"}, "any staffing");
  check_warning("ERLANGC_STAFF", {100, 1800, 180, 20, 25, "measure", "wait_in_time"},
                "any staffing");
  check_warning("ERLANGA_STAFF", {100, 1800, 180, 20, 90, 60, "measure", "wait"}, "any staffing");
  check_warning("SOLSA_STAFF", {arrivals, 30, 10, 4, 5, "measure", "overtime"}, "any staffing");
  CHECK(check("SOLSA_STAFF", {Numbers{20, 40, 0}, 30, 10, 4, 5, "measure", "overtime"}) == "OK");
}

TEST_CASE("a target of certainty is never met by underflow") {
  check_refusal("ERLANGA_STAFF", {100, 1800, 180, 20, 0, 300, "measure", "abandon"}, QC_ERROR_NUM,
                {"no staffing"});
  check_refusal("ERLANGA_CAPACITY", {14, 1800, 180, 20, 0, 0, "measure", "blocked", "lines", 500},
                QC_ERROR_NUM, {"no staffing"});
  check_refusal("SOLSA_STAFF", {arrivals, 30, 10, 4, 0, "measure", "abandon", "patience", 9},
                QC_ERROR_NUM, {"no staffing"});
  Numbers long_book(200);
  std::iota(long_book.begin(), long_book.end(), 0);
  CHECK(number("FINITE_STAFF", {long_book, 2, 1, 1}) == 200);
  CHECK(number("FINITE_STAFF", {long_book, 2, 1, 1, "service_cv", 0, "replications", 2}) == 2);
  check_refusal("FINITE_STAFF", {book, 1, 0, 0, "measure", "overtime", "close", 900}, QC_ERROR_NUM,
                {"random"});
}

TEST_CASE("a session over the work limit is refused within a tenth of it, and told the cause") {
  const Numbers longest = evenly(20'000, 1);
  Numbers unequal;
  for (const double time : longest) unequal.push_back(1 + 0.4 * std::sin(time));
  const Values simulated{"service_cv", 0.5, "replications", 200'000};
  struct Case {
    const char* name;
    Values values;
    const char* cause;
  };
  for (const Case& over : std::vector<Case>{
           {"FINITE_MEASURE", {"quantile", longest, unequal, 0}, "session"},
           {"FINITE_WAIT", {longest, 0.9, "arrival_cv", 5}, "session"},
           {"FINITE_TAIL", {evenly(20'000, 0.5), unequal, 4000}, "session"},
           {"FINITE_STAFF", {longest, 2000, 2, 0.8, "arrival_cv", 2}, "session"},
           {"FINITE_PACE", {longest, unequal, 0, 30, "measure", "quantile"}, "session"},
           {"FINITE_STAFF", Values{evenly(1000, 1), 20, 2, 0.8} + simulated, "replications"},
           {"FINITE_PACE", Values{evenly(1000, 1), 1, 2, 0.8} + simulated, "replications"},
           {"FINITE_SCHEDULE",
            {1000, 15, "service_cv", 3, "service_shape", "lognormal"},
            "session"},
           {"FINITE_SCHEDULE", {600, 15, "service_cv", 0.5, "slot", 5}, "session"},
           {"FINITE_SCHEDULE", {1000, 15, "slot", 5}, "session"}}) {
    int reports = 0;  // One for every 500th of the limit.
    const Result result = call(
        over.name, over.values,
        [](void* count, double /*done*/) { return ++*static_cast<int*>(count) > 50 ? 1 : 0; },
        &reports);
    INFO(over.name, ": ", result.message);
    CHECK(result.status == QC_ERROR_NUM);
    CHECK(contains(result.message, over.cause));
  }
}

TEST_CASE("a long session's quantiles take little more work than its mean waits") {
  const Values session{evenly(2000, 1), 1, 0};
  CHECK(operations("FINITE_MEASURE", Values{"quantile"} + session) <
        3 * operations("FINITE_MEASURE", Values{"wait"} + session));
}

TEST_CASE("opening and closing end a block") {
  const Numbers desks{99, 99, 99, 0, 99, 99, 99, 99};
  const Numbers levels = each("SOLSA_STAFF", {Numbers{9, 30, 12, 0, 40, 8, 9, 7}, 30, 10, 4, 0.8,
                                              "max_staff", desks, "block", 6});
  CHECK(levels ==
        Numbers{levels[0], levels[0], levels[0], 0, levels[4], levels[4], levels[6], levels[6]});
  CHECK(levels[4] > levels[0]);
  CHECK(levels[6] < levels[4]);
}
