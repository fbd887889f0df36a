#include "support/checks.hpp"

using namespace support;

namespace {

const Numbers arrivals{20, 40, 30};
const Numbers book{0, 5, 10, 15, 20, 25};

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
