#include "cells/calls/cache.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/words.hpp"
#include "functions/catalogue.hpp"
#include "support/checks.hpp"

using namespace support;
using queuecell::Reading;

namespace {

const Numbers arrivals{8, 16, 12};
const Numbers staffing{4, 7, 3};
const Values rest{30, 10, 4};
const Values plan = Values{arrivals, staffing} + rest;

Reading read_text(const char* text) { return queuecell::read({0, text}); }

void check_reads_as(const std::string& text, double value) {
  INFO(text);
  const Reading::Kind kind = read_text(text.c_str()).kind;
  CHECK((kind == Reading::number || kind == Reading::percentage || kind == Reading::duration));
  CHECK(read_text(text.c_str()).value == relative(1e-15, value));
}

}  // namespace

TEST_CASE("numbers stored as text are read, and what could be two numbers is not") {
  for (const auto& [text, value] :
       std::vector<std::pair<const char*, double>>{{" 8 ", 8},
                                                   {"\u00A016,5\u202F", 16.5},
                                                   {"12.0", 12},
                                                   {".5", 0.5},
                                                   {"0,125", 0.125},
                                                   {"1234,567", 1234.567},
                                                   {"1,234.5", 1234.5},
                                                   {"1.234,5", 1234.5},
                                                   {"1,234,567", 1234567},
                                                   {"1\u00A0234", 1234},
                                                   {"1'234.5", 1234.5},
                                                   {"+3", 3},
                                                   {"\u22122", -2},
                                                   {"1.234E3", 1234},
                                                   {"\uFEFF7", 7},
                                                   {"80%", 0.8},
                                                   {"12,5 %", 0.125},
                                                   {":45", 45},
                                                   {"3:20", 200},
                                                   {"75:10", 4510},
                                                   {"0:03:20", 200},
                                                   {"1:00:00,5", 3600.5}}) {
    check_reads_as(text, value);
  }
  for (const char* text : {"1,234", "1.234", "-12,500"}) {
    CHECK(read_text(text).kind == Reading::ambiguous);
  }
  for (const char* text : {"-", " \u2013 ", "\u2014"}) CHECK(read_text(text).kind == Reading::dash);
  for (const char* text : {"1,23,4", "1.2.3", "12 calls", "1 2", "3:75", "1:2:3:4", ":",
                           "3:", "nan", "inf", "0x10", "e5", "1e", ".", "%", "--1", "1e5%%"}) {
    INFO(text);
    CHECK(read_text(text).kind == Reading::words);
  }
}

TEST_CASE("every ordinary form of a series gives the clean result") {
  const double clean = number("PLAN_SL", plan);
  for (const Value& form :
       {table(3, {8, 16, 12}), column({"", "Week 12", "", "Calls", 8, 16, 12, "", " "}),
        table(5, {"Calls", "8", "16,0", " 12 ", ""})}) {
    CHECK(number("PLAN_SL", Values{form, staffing} + rest) == clean);
  }
  CHECK(number("PLAN_SL", {arrivals, staffing, column({"Length", 30}),
                           column({"AHT", "10:00", 10, "0:10:00", ""}), 4, "clock", "Minutes"}) ==
        clean);
  CHECK(number("PLAN_SL", {column({"Calls", "", 16, 12}), staffing, 30, column({"-", 10, 10}),
                           4}) == number("PLAN_SL", Values{Numbers{0, 16, 12}, staffing} + rest));
  CHECK(call("PLAN_SL",
             Values{table(4, {"Calls", 8, 16, 12}), staffing} + rest + Values{"at", "each"})
            .columns == 3);
}

TEST_CASE("options ignore case, spaces and a colon, and later ones win") {
  const double patient = number("PLAN_SL", plan);
  const double impatient = number("PLAN_SL", plan + Values{"patience", 25});
  CHECK(number("PLAN_SL", plan + Values{"patience", 9,
                                        table(2, {" PATIENCE : ", "25", "", "",
                                                  "Max  Occupancy:", "85%"})}) == impatient);
  CHECK(number("PLAN_SL", plan + Values{"patience", 25, table(2, {"patience", ""})}) == patient);
  CHECK(number("PLAN_SL", plan + Values{"patience", " Never", "policy", 0}) == patient);
}

TEST_CASE("an option is refused only if it would change the model") {
  const Values queue{100, 1800, 180, 14, 20};
  const Values harmless{"patience", "never", "service_cv", 1,       "policy",  "preempt",
                        "seed",     4,       "hold",       "total", "measure", "asa"};
  CHECK(number("ERLANGC_SL", queue + harmless) == number("ERLANGC_SL", queue));
  CHECK(number("ERLANGA_SL", queue + Values{300, "patience", 300}) ==
        number("ERLANGA_SL", queue + Values{300}));
  for (const Values& option : std::vector<Values>{{"lines", 20},
                                                  {"service_cv", 2},
                                                  {"service_shape", "lognormal"},
                                                  {"engine", "fluid"},
                                                  {"at", 2}}) {
    check_refusal("ERLANGC_SL", queue + option, QC_ERROR_VALUE, {"cannot honour"});
  }
  check_refusal("ERLANGA_SL", queue + Values{300, "patience", 60}, QC_ERROR_VALUE, {"60", "300"});
  check_refusal("PLAN_SL", plan + Values{"leavers", "idle"}, QC_ERROR_VALUE, {"finish"});
  check_refusal("PLAN_SL", plan + Values{"service_cv", 2, "contagion", 1}, QC_ERROR_VALUE,
                {"contagion"});
  check_refusal("PLAN_SL", plan + Values{"service_cv", 2, "engine", "exact"}, QC_ERROR_VALUE,
                {"engine"});
}

TEST_CASE("a refusal suggests a function that does the same job, or none") {
  const Values queue{100, 1800, 180, 14, 20};
  const Values goal{100, 1800, 180, 20, 0.8};
  check_refusal("ERLANGC_SL", queue + Values{"patience", 60}, QC_ERROR_VALUE, {"use ERLANGA_SL"});
  check_refusal("ERLANGC_SL", queue + Values{"lines", 20, "policy", "finish"}, QC_ERROR_VALUE,
                {"use PLAN_SL"});
  check_refusal("MPW_SLP", queue + Values{"service_cv", 2}, QC_ERROR_VALUE, {"use PLAN_TPOD"});
  check_refusal("ERLANGC_ASA", {100, 1800, 180, 14, "start", 5}, QC_ERROR_VALUE,
                {"use PLAN_MEASURE"});
  check_refusal("ERLANGC_STAFF", goal + Values{"lines", 20}, QC_ERROR_VALUE, {"use ERLANGA_STAFF"});
  check_refusal("ERLANGC_STAFF", goal + Values{"service_cv", 2}, QC_ERROR_VALUE,
                {"use SOLSA_STAFF"});
  check_refusal("FINITE_WAIT", {arrivals, 5, "patience", 9}, QC_ERROR_VALUE, {"drop it."});
  for (const Values& control :
       {Values{"RATE_SQRT", arrivals, 60, 10}, Values{"RATE_MATCH", arrivals, 0.8}}) {
    check_warning(*control[0].texts[0],
                  Values(control.begin() + 1, control.end()) + Values{"lines", 2}, "lines");
  }
}

TEST_CASE("a refusal names the argument, the position, the value and the remedy") {
  const auto with = [](const Value& calls) { return Values{calls, staffing} + rest; };
  check_refusal("PLAN_SL", with(column({"Calls", 8, -16, 12})), QC_ERROR_NUM,
                {"arrivals at position 2 (cell 3", "-16", "negative"});
  check_refusal("PLAN_SL", with(column({"1,234", 16, 12})), QC_ERROR_VALUE,
                {"position 1", "ambiguous"});
  check_refusal("PLAN_SL", with(column({8, NAN, 12})), QC_ERROR_VALUE,
                {"position 2", "error value"});
  check_refusal("PLAN_SL", with(column({8, "3:20", 12})), QC_ERROR_VALUE, {"duration"});
  check_refusal("PLAN_SL", with(table(2, {1, 2, 3, 4})), QC_ERROR_VALUE, {"one row or one column"});
  check_refusal("PLAN_SL", with(column({"Calls", "n/a", 16, 12})), QC_ERROR_VALUE,
                {"2 values after the text \"n/a\""});
  check_refusal("PLAN_SL", Values{arrivals, 5} + rest, QC_ERROR_VALUE,
                {"staffing has 1 value", "arrivals has 3"});
  check_refusal("PLAN_SL", {arrivals, staffing, 30, column({10, "", 10}), 4}, QC_ERROR_NUM,
                {"service_time at position 2"});
  check_refusal("PLAN_SL", {arrivals, staffing, 1800, 200 / 86'400.0, 20, "clock", "seconds"},
                QC_ERROR_VALUE, {"time cell"});
  check_refusal("PLAN_SL", {arrivals, staffing, 30}, QC_ERROR_VALUE, {"service_time is missing"});
  check_refusal("PLAN_SL", plan + Values{"at", 4}, QC_ERROR_NUM, {"at is 4", "1 to 3"});
  check_refusal("PLAN_SL", plan + Values{"at", 1.5}, QC_ERROR_NUM, {"whole"});
  check_refusal("PLAN_SL", plan + Values{"patience"}, QC_ERROR_VALUE, {"no value"});
  check_refusal("PLAN_SL", plan + Values{25}, QC_ERROR_VALUE, {"25"});
  check_refusal("PLAN_SL", plan + Values{"hold", "daily"}, QC_ERROR_VALUE,
                {"interval, instant or total"});
  check_refusal("PLAN_SL", plan + Values{"policy", "finish", "leaving", Numbers{0, 0, 2}},
                QC_ERROR_NUM, {"leaving at position 3"});
  check_refusal("SOLSA_STAFF", Values{arrivals} + rest + Values{"150%"}, QC_ERROR_NUM, {"150%"});
  check_refusal("FINITE_MEASURE", {"idle", arrivals, 5, 0, "at", 1}, QC_ERROR_VALUE,
                {"whole session"});
}

TEST_CASE("a misspelt name gets the nearest right one") {
  check_refusal("PLAN_SL", plan + Values{"shrinkgae", 0.3}, QC_ERROR_VALUE,
                {"did you mean shrinkage?"});
  check_refusal("PLAN_MEASURE", Values{"ocupancy"} + plan, QC_ERROR_VALUE,
                {"did you mean occupancy?"});
  check_refusal("erlang_c_sl", {}, QC_ERROR_VALUE, {"did you mean ERLANGC_SL?"});
}

TEST_CASE("a valid but suspect call is OK, but") {
  CHECK(check("plan_sl", plan) == "OK");
  check_warning("SOLSA_STAFF", Values{Numbers{8, 16, 12, 36}} + rest + Values{0.8}, "total");
  check_warning("SOLSA_STAFF", Values{column({"8O", 16, 12})} + rest + Values{0.8}, "heading");
  check_warning("SOLSA_STAFF", Values{column({"Calls", "N/A", 16, 12})} + rest + Values{0.8},
                "heading");
  check_warning("ERLANGC_SL", {428, 1800, 258, 60, 20}, "overloaded");
  check_warning("ERLANGC_SL", {100, 1800, 3, 14, 20}, "mixed units");
  check_warning("ERLANGC_STAFF", {100, 30, 180, 20, 0.8}, "mixed units");
  check_warning("PLAN_SL", {arrivals, staffing, 1800, Numbers{180, 3, 180}, 20}, "mixed units");
}

TEST_CASE("quoted text is short, on one line and valid") {
  CHECK(queuecell::quoted("a\nb\xFF\xED\xA0\x80") == "\"a b????\"");
  std::string text;
  for (int count = 0; count < 40; ++count) text += "\u00E9";
  CHECK(queuecell::quoted(text + text) == "\"" + text + "...\"");
}

TEST_CASE("the stated limits are within reach, and what is plainly over budget is refused") {
  CHECK(number("PLAN_SL", {Numbers(40'000, 30), Numbers(40'000, 10), 900, 240, 20, "at", 40'000}) ==
        within(1e-8, number("ERLANGC_SL", {30, 900, 240, 10, 20})));
  CHECK(number("PLAN_SL", {74'500, 20'000, 900, 240, 2, "start", "steady"}) ==
        within(1e-7, number("ERLANGC_SL", {74'500, 900, 240, 20'000, 2})));
  Numbers book(5000);
  std::iota(book.begin(), book.end(), 0);
  CHECK(number("FINITE_TAIL", {book, 0.5, 0, "arrival_cv", 1, "at", 5000}) == within(1e-9, 0.5));
  // Only an estimate made beforehand can refuse these: their budget would last for days.
  const Values ample{"effort", 1e4};
  check_refusal(
      "PLAN_MEASURE",
      Values{"abandon", Numbers(20'000, 5e7), Numbers(20'000, 9e4), 900, 1.7, 0, "patience", 1e-5} +
          ample,
      QC_ERROR_NUM, {"effort"});
  check_refusal("PLAN_SL", plan + Values{"engine", "simulate", "replications", 1e12} + ample,
                QC_ERROR_NUM, {"effort"});
  check_refusal("PLAN_SL", plan + Values{"effort", 1e-7}, QC_ERROR_NUM, {"effort"});
}

TEST_CASE("a call over the work limit is refused within a tenth of it, and told the cause") {
  const auto times = [](double factor, Numbers values, int days = 1) {
    for (double& value : values) value = std::round(value * factor);
    Numbers all;
    for (; days > 0; --days) all.insert(all.end(), values.begin(), values.end());
    return all;
  };
  const Numbers day = made_up_day();
  const Values bank{900, 240, 20};
  struct Case {
    const char* name;
    Values values;
    const char* cause;
  };
  for (const auto& [name, values, cause] : std::vector<Case>{
           {"SOLSA_STAFF", Values{times(40, day)} + bank + Values{0.8}, "customers are present"},
           {"SOLSA_STAFF", Values{times(1, day, 1200)} + bank + Values{0.8}, "many intervals"},
           {"SOLSA_STAFF",
            {Numbers(48, 600), 30, 6, 240, 0.9, "policy", "handoff"},
            "wait is long"},
           {"PLAN_SL", Values{times(60, day), times(17, day)} + bank + Values{"policy", "handoff"},
            "handoff"},
           {"PLAN_SL",
            {Numbers(24, 39.9999), Numbers(24, 4), 60, 6, 5, "start", "cyclic"},
            "full load"},
           {"PLAN_SL",
            Values{day, times(0.3, day)} + bank + Values{"service_cv", 2, "replications", 1e5},
            "replications"},
           {"FINITE_SCHEDULE", {3000, 15, "slot", 5}, "session"}}) {
    int reports = 0;  // One for every 500th of the limit.
    const Result result = call(
        name, values,
        [](void* count, double /*done*/) { return ++*static_cast<int*>(count) > 50 ? 1 : 0; },
        &reports);
    const std::string expected = cause;
    INFO(expected, ": ", result.message);
    CHECK(result.status == QC_ERROR_NUM);
    CHECK(contains(result.message, cause));
  }
}

TEST_CASE("the cache keeps within its bound, and drops the least recently used") {
  using namespace queuecell;
  Cache cache(100'000);
  const auto solved =
      std::make_shared<const Solved>(Solved{Figures{{{std::vector<Estimate>(1000)}}}, ""});
  for (int index = 0; index < 50; ++index) {
    cache.keep(std::to_string(index), solved);
    CHECK(cache.find("0") == solved);
    CHECK(cache.bytes() <= 100'000);
  }
  CHECK(cache.find("49") == solved);
  CHECK(cache.find("1") == nullptr);
}

TEST_CASE("the cache's key holds all the input but the choice of result") {
  const auto key = [](std::vector<qc_value> options, double wait = 4) {
    options.insert(options.begin(),
                   {qc_number(8), qc_number(4), qc_number(30), qc_number(10), qc_number(wait)});
    queuecell::Call call(queuecell::find_function("PLAN_SL"), options);
    return cache_key(call);
  };
  CHECK(key({qc_text("at"), qc_number(1)}) == key({}));
  CHECK(key({}, std::nextafter(4, 5)) != key({}));
  CHECK(key({qc_text("effort"), qc_number(2)}) != key({}));
  CHECK(key({qc_text("lines"), qc_number(9)}) != key({qc_text("start"), qc_number(9)}));
}
