#include <sys/resource.h>

#include <cstdint>
#include <cstdlib>
#include <map>
#include <span>

#include "cells/calls/measures.hpp"
#include "support/checks.hpp"

using namespace support;

namespace {

const std::vector<double> odd_numbers{NAN,   INFINITY, -INFINITY, 0,     -0.0, -1,   1e-300,
                                      1e300, 1e-99,    1e99,      1e-12, 1e12, 1e-4, 0.5,
                                      1,     2,        99,        100,   1e4,  1e6,  3e9};

Value odd_cell(Dice& dice) {
  if (dice.chance(0.8)) return dice.pick(odd_numbers);
  return dice.pick<Value>({"", "-", "never", "1,234", "3:20", "1e999", "50%", "=1+1", "\xFF\xFE",
                           "\u65E5\u672C\u8A9E", std::string(100'000, 'x'),
                           std::string(100'000, '9'), "each", "cyclic", "Sat-Mon", "8:30 PM"});
}

Value odd_value(Dice& dice, Value sound) {
  switch (dice.whole(0, 9)) {
    case 0:
      return Numbers{};
    case 1:
      return table(2, {odd_cell(dice), odd_cell(dice), odd_cell(dice), odd_cell(dice)});
    case 2:
      return dice.wholes(dice.whole(2, 6), 0, 9);
    default: {
      const Value cell = odd_cell(dice);
      const int index = dice.whole(0, static_cast<int>(sound.numbers.size()) - 1);
      sound.numbers[index] = cell.numbers[0];
      sound.texts[index] = cell.texts[0];
      return sound;
    }
  }
}

/// For the three intervals of a sound series, or under "days" for two or three such days.
std::optional<Value> sound_shift_value(Dice& dice, const std::string& name) {
  static const std::map<std::string, Values> by_name{
      {"times",
       {column({"8:00", "9:00", "10:00"}), Numbers{46377.25, 46377.5, 46377.75},
        Numbers{0, 1.0 / 3, 2.0 / 3}}},
      {"shifts",
       {table(5, {"name", "start", "latest_start", "Length (h)", "max",  //
                  "Long", 0, "23:00", 9, "",                             //
                  "Short", "8:00", "10:00", 1.5, 2}),
        table(9, {"start", "latest_start", "step", "length", "break", "break_from", "break_to",
                  "days", "cost",  //
                  0, 0.75, "2:00", 0.5, "0:30", "3:00", "6:00", 1, 8}),
        table(6, {"start", "end", "break", "break_at", "days", "min",  //
                  0, 0, "0:15", "9:00", "Mon-Fri", 1})}},
      {"roster",
       {table(7, {"day", "days", "start", "end",   "break", "break_at", "people",  //
                  1,     1,      "8:30",  "17:00", "0:30",  "9:45",     3,         //
                  1,     2,      "22:00", 0.375,   "",      "",         1.5}),
        table(3, {"start", "Length (min)", "days", 0.25, 200, 1})}},
      {"result", {"roster", "levels", "cost", "bound"}},
      {"columns", {"name,end,Break (min),break3_at"}},
      {"dates", {"Sun", 46377, table(2, {"Mon", "Tue"})}}};
  return by_name.contains(name) ? std::optional(dice.pick(by_name.at(name))) : std::nullopt;
}

/// Values that make sense, so that most calls get past the reader and into the models.
Value sound_value(Dice& dice, const qc_function& function, const qc_term& term, bool is_option,
                  bool has_columns) {
  static const std::map<std::string, Values> by_name{
      {"at", {"each", "total", 2}},
      {"policy", {"finish", "handoff"}},
      {"leavers", {"idle"}},
      {"start", {"steady", "cyclic", 5}},
      {"closing", {"every", "never"}},
      {"hold", {"instant", "total"}},
      {"method", {"pointwise"}},
      {"engine", {"simulate", "fluid", "auto"}},
      {"clock", {"minutes"}},
      {"statistic", {"margin"}},
      {"columns", {"quantile,wait_sd"}},
      {"function", {"PLAN_SL", "QUEUE_CHECK"}},
      {"routing", {table(2, {0, 0.6, 0.2, 0})}},
      {"fractional", {1}},
      {"trust", {1}},
      {"overnight", {1}},
      {"days", {"columns", "rows"}},
      {"day", {1, 2}},
      {"station", {2}},
      {"block", {2}},
      {"leaving", {Numbers{0, 0, 0}, Numbers{1, 3, 4}}},
      {"abandoned", {Numbers{0, 0, 0}, Numbers{0, 1, 0}, column({"TRUE", "", "no"})}},
      {"abandon_wait", {5, Numbers{0, 3, 4}}},
      {"max_staff", {30}},
      {"lines", {12}}};
  const std::string name = term.name;
  if (contains(function.name, "SHIFT_")) {
    if (const std::optional<Value> value = sound_shift_value(dice, name)) return *value;
  }
  if (by_name.contains(name)) return dice.pick(by_name.at(name));
  if (name == "measure") {
    return function.measures.terms[dice.whole(0, static_cast<int>(function.measures.count) - 1)]
        .name;
  }
  if (name.ends_with("_shape")) return dice.pick<Value>({"lognormal", "hyperexponential"});
  if (name.ends_with("_cv")) return dice.pick<Value>({0, 0.5, 2});
  if (contains(
          "target blocking utilization level shrinkage no_show redial max_occupancy max_abandon",
          name)) {
    return dice.real(0.1, 0.9);
  }
  const bool is_series = !is_option && term.form == QC_FORM_RANGE &&
                         (contains("arrivals staffing times capacity required", name) ||
                          contains(function.name, "FIT_"));
  if (!is_series) return dice.whole(1, 12);
  Value series(dice.wholes(has_columns ? 6 : 3, 0, 9));
  series.columns = series.rows / 3;
  series.rows = 3;
  return series;
}

Values hostile_call(Dice& dice, const qc_function& function) {
  const bool takes_days =
      std::ranges::any_of(std::span(function.options.terms, function.options.count),
                          [](const qc_term& term) { return std::string(term.name) == "days"; });
  const bool by_days = (takes_days || contains(function.name, "FIT_")) && dice.chance(0.3);
  Values values;
  const auto add = [&](const qc_term& term, bool is_option) {
    const Value sound =
        sound_value(dice, function, term, is_option, by_days || contains(function.name, "NETWORK"));
    values.push_back(dice.chance(0.15) ? odd_value(dice, sound) : sound);
  };
  for (std::size_t index = 0; index < function.arguments.count; ++index) {
    if (function.arguments.terms[index].form != QC_FORM_REST) {
      add(function.arguments.terms[index], false);
    }
  }
  if (function.options.count == 0) return values;
  values = values + Values{"replications", 16};
  if (by_days) values = values + Values{"days", dice.pick<Value>({"columns", "rows"})};
  for (int count = dice.whole(0, 4); count > 0; --count) {
    const qc_term& option =
        function.options.terms[dice.whole(0, static_cast<int>(function.options.count) - 1)];
    values.emplace_back(option.name);
    add(option, true);
  }
  if (contains("SHIFT_STAFF SHIFT_COVER", function.name)) {
    // A cover starts only if its whole allowance fits, and the intervals drawn seldom suit the
    // times.
    return values + Values{"trust", 1, "effort", 0.05};
  }
  // A small budget keeps the test quick, and a loop that the budget misses would hang it.
  return values + Values{"effort", contains(function.name, "NETWORK_STAFF") ? 1e-2 : 5e-4};
}

void check_outcome(const std::string& name, const Values& values, const Result& result) {
  CHECK(result.message.size() < 500);
  if (result.status != QC_OK) {
    CHECK(result.message.size() > 20);
    // These are the last resort for an exception that no layer expected.
    CHECK(!result.message.starts_with("The call is beyond"));
    CHECK(!contains(result.message, "not enough memory"));
    return;
  }
  const bool asked = name.ends_with("_MEASURE");
  const auto measure = asked ? queuecell::read_measure({0, values[0].texts[0]->c_str()}, "")
                             : queuecell::Measure::wait;
  const bool is_margin = contains(described(values), "margin");
  const bool is_share =
      queuecell::is_share(measure) ||
      contains("_SL _SLP _TAIL _TPOD _ABANDON _BLOCK", name.substr(name.rfind('_')));
  for (const double value : result.numbers) {
    if (std::isnan(value) && result.numbers.size() > 1 &&
        contains(result.message, "no finite value")) {
      continue;
    }
    CHECK(std::isfinite(value));
    CHECK((value >= 0 || measure == queuecell::Measure::arrival_time));
    CHECK((value <= 1 || !is_share || is_margin));
  }
}

}  // namespace

TEST_CASE("any input gives a result in range, or an error with a message") {
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  const rlimit gigabyte{1U << 30U, 1U << 30U};
  REQUIRE(setrlimit(RLIMIT_AS, &gigabyte) == 0);
#endif
  const char* const asked = std::getenv("QUEUECELL_TRIALS");  // NOLINT(concurrency-mt-unsafe)
  const std::int64_t trials = asked != nullptr ? std::atoll(asked) : 300;
  for (std::size_t index = 0; index < qc_function_count(); ++index) {
    const qc_function& function = *qc_function_at(index);
    Dice dice(index);
    std::int64_t answered = 0;
    for (std::int64_t trial = 0; trial < trials; ++trial) {
      const Values values = hostile_call(dice, function);
      INFO(std::string(function.name), "(", described(values), ")");
      const Result result = call(function.name, values);
      INFO(result.message);
      check_outcome(function.name, values, result);
      answered += result.status == QC_OK ? 1 : 0;
    }
    INFO(std::string(function.name));
    CHECK(answered > trials / 10);
  }
}

TEST_CASE("null pointers and ranges without cells are refused") {
  double number = 0;
  qc_result* result = nullptr;
  const qc_value hollow{3, 1, nullptr, nullptr, 0, nullptr};
  CHECK(qc_call(nullptr, nullptr, 0, &result) == QC_ERROR_VALUE);
  CHECK(qc_call("PLAN_SL", nullptr, 5, &result) == QC_ERROR_VALUE);
  CHECK(qc_erlangc_sl(1, 1, 1, 2, 1, nullptr, 0, nullptr) == QC_ERROR_VALUE);
  CHECK(qc_erlangc_measure(nullptr, 1, 1, 1, 2, 1, nullptr, 0, &number) == QC_ERROR_VALUE);
  CHECK(qc_finite_wait(hollow, qc_number(1), nullptr, 0, &result) == QC_ERROR_VALUE);
  CHECK(std::isnan(number));
  CHECK(result == nullptr);
  CHECK(qc_function_at(qc_function_count()) == nullptr);
}
