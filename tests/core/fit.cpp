#include <queue>

#include "support/checks.hpp"

using namespace support;

namespace {

const std::string fit_error = "FIT_FORECAST_ERROR";
const std::string fit_patience = "FIT_PATIENCE";
constexpr double second = 1 / 86'400.0;

const Values actuals{271, 95, 97, 241, 361, 310, 414, 107, 300, 350, 220, 392};
const Values forecasts{342, 109, 89, 234, 321, 313, 364, 82, 294, 303, 202, 397};
const Near their_error = relative(1e-12, 0.105658754023487);

const Values offered{113, 102, 89, 88};
const Values abandoned{4, 6, 7, 6};
const Values waits{40, 19, 34, 29};
constexpr double their_waiting = 113 * 40 + 102 * 19 + 89 * 34 + 88 * 29;
const Near their_patience = relative(1e-12, their_waiting / 23);

Values blanks(std::size_t count) {
  Values cells(count, "");
  return cells;
}

/// Rows of three, each after its label, under the rows of `top`.
Value labelled(const Values& top, const Values& labels, const Values& cells) {
  Values all = top;
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (k % 3 == 0) all.push_back(labels[k / 3]);
    all.push_back(cells[k]);
  }
  return table(4, all);
}

void check_mistake(const std::string& name, const Values& values,
                   const std::vector<std::string>& parts, qc_status status = QC_ERROR_VALUE) {
  check_refusal(name, values, status, parts);
  CHECK(call(name, values + Values{"trust", 1}).status == QC_OK);
}

double exponential(Dice& dice, double mean) { return -mean * std::log1p(-dice.real(0, 1)); }

double poisson(Dice& dice, double mean) {
  int count = 0;
  double time = exponential(dice, 1);
  for (; time < mean; ++count) time += exponential(dice, 1);
  return count;
}

struct Log {
  Numbers abandoned;
  Numbers waits;
};

/// Ten servers, first come first served, at a load of ten.
Log simulated_log(Dice& dice, int calls, double patience) {
  std::priority_queue<double, Numbers, std::greater<>> free_at(std::greater<>(), Numbers(10));
  Log log;
  double now = 0;
  for (int k = 0; k < calls; ++k) {
    now += exponential(dice, 24);
    const double wait = std::max(free_at.top() - now, 0.0);
    const double limit = exponential(dice, patience);
    log.abandoned.push_back(limit < wait ? 1 : 0);
    log.waits.push_back(std::min(wait, limit));
    if (limit < wait) continue;
    free_at.pop();
    free_at.push(now + wait + exponential(dice, 240));
  }
  return log;
}

}  // namespace

TEST_CASE("a known forecast error is recovered, and chance alone is none") {
  Dice dice(15);
  for (const int shape : {0, 100, 16}) {
    Numbers expected;
    Numbers came;
    for (int k = 0; k < 3000; ++k) {
      double factor = shape == 0 ? 1 : 0;  // A gamma factor is a sum of exponentials.
      for (int stage = 0; stage < shape; ++stage) factor += exponential(dice, 1.0 / shape);
      expected.push_back(dice.real(2, 200));
      came.push_back(poisson(dice, expected.back() * factor));
    }
    // Four standard errors; near 0 the square root magnifies them.
    CHECK(number(fit_error, {came, expected}) ==
          (shape == 0 ? within(0.032, 0) : within(0.016, 1 / std::sqrt(shape))));
    CHECK(check(fit_error, {came, expected}) == "OK");
  }
}

TEST_CASE("a known patience is recovered from a long log, and from its report") {
  Dice dice(16);
  const Log log = simulated_log(dice, 210'000, 345);
  const double patience = number(fit_patience, {1, log.abandoned, log.waits, "clock", "seconds"});
  CHECK(patience == relative(4 / std::sqrt(total(log.abandoned)), 345));

  constexpr std::size_t calls_in_row = 100;
  const std::size_t rows = log.waits.size() / calls_in_row;
  Numbers left(rows);
  Numbers speed(rows);
  Numbers time_to_abandon(rows);
  for (std::size_t k = 0; k < log.waits.size(); ++k) {
    left[k / calls_in_row] += log.abandoned[k];
    (log.abandoned[k] == 1 ? time_to_abandon : speed)[k / calls_in_row] += log.waits[k];
  }
  CHECK(total(time_to_abandon) / total(left) < patience / 4);
  for (std::size_t row = 0; row < rows; ++row) {
    speed[row] /= calls_in_row - left[row];
    time_to_abandon[row] /= std::max(left[row], 1.0);
  }
  const Values report{Numbers(rows, calls_in_row), left, speed, "abandon_wait", time_to_abandon};
  CHECK(number(fit_patience, report) == relative(1e-10, patience));
  CHECK(check(fit_patience, report) == "OK");
}

TEST_CASE("actuals stay paired with their forecasts, whatever stands around them") {
  const auto check_pairs = [](const Values& first, const Values& second) {
    INFO(described(first), " and ", described(second));
    CHECK(number(fit_error, {column(first), column(second)}) == their_error);
    CHECK(number(fit_error, {table(first.size(), first), column(second)}) == their_error);
  };
  check_pairs(actuals, forecasts);
  check_pairs(Values{"Week 3", "", "Actual"} + actuals, Values{"", "Forecast", ""} + forecasts);
  check_pairs(Values{"Actual"} + actuals, forecasts);
  check_pairs(Values{"Actual"} + actuals, blanks(1) + forecasts);
  check_pairs(Values{"Actual"} + actuals, blanks(1) + forecasts + blanks(4));
  check_pairs(Values{"Actual"} + actuals, forecasts + blanks(1));
  check_pairs(Values{"Actual", ""} + actuals, Values{"Forecast", 500} + forecasts);
  check_pairs(Values{"Actual", ""} + actuals, Values{500} + forecasts);
  check_pairs(blanks(1) + actuals, Values{"Forecast", 500} + forecasts);
  check_pairs(actuals + blanks(1000), forecasts);
  check_pairs(actuals + blanks(2), forecasts + Values{300, 200});
  check_pairs(Values{7, 7, "-", " 7 "} + actuals, Values{0, "", "-", "0,0"} + forecasts);
}

TEST_CASE("tables of days are read with their headings and labels, however the days lie") {
  const Values top{"Calls", "", "", "", "Interval", "Mon", "Tue", "Wed"};
  const Values times{"08:00", "08:30", "09:00", "09:30", "10:00"};
  const Value came = labelled(top, times, actuals);
  CHECK(number(fit_error, {table(3, actuals), table(3, forecasts)}) == their_error);
  CHECK(number(fit_error, {came, table(3, forecasts)}) == their_error);
  CHECK(number(fit_error, {came, labelled(top, times, forecasts), "days", "rows"}) == their_error);
  CHECK(number(fit_error, {labelled(top, times, blanks(3) + actuals),
                           labelled(top, times, Values{50, 60, 70} + forecasts)}) == their_error);
  CHECK(number(fit_error, {table(2, {"Sun", "Mon", "", 271, "", 95}),
                           table(2, {"Sun", "Mon", 30, 342, 40, 109})}) ==
        number(fit_error, {Numbers{271, 95}, Numbers{342, 109}}));
  CHECK(number(fit_patience, {labelled(top, times, offered + blanks(2)),
                              labelled(top, times, abandoned + blanks(2)),
                              labelled(top, times, {":40", "0:19", 34, 29, "", "-"}), "clock",
                              "seconds"}) == their_patience);
}

TEST_CASE("waits are read as reports and logs give them") {
  const Values counts{column(Values{"Offered", 0, "", "-"} + offered),
                      column(Values{"Lost", "", "", "-"} + abandoned)};
  const auto with_waits = [&](const Values& cells) {
    return counts + Values{column(Values{"Wait", "", "", "-"} + cells)};
  };
  CHECK(number(fit_patience, with_waits({"40", "19,0", 34, 29})) == their_patience);
  const Values as_text = with_waits({":40", "0:19", "0:00:34", ":29"});
  CHECK(60 * number(fit_patience, as_text + Values{"clock", "minutes"}) == their_patience);
  check_refusal(fit_patience, as_text, QC_ERROR_VALUE, {"clock", "cell 5"});
  const Values time_cells = with_waits({40 * second, 19 * second, 34 * second, 29 * second});
  CHECK(number(fit_patience, time_cells) / second == their_patience);

  CHECK(number(fit_patience, {1, column({"Lost", "FALSE", "true", "", "", "Yes", 0}),
                              column({"Wait", 40, 0, "", 19, 34, 0.5}), "clock", "seconds"}) ==
        93.5 / 2);
  CHECK(number(fit_patience, {100, 5, 12}) == 240);
  CHECK(number(fit_patience, {Numbers{10, 2, 5}, Numbers{0, 2, 1}, column({3, "", 10}),
                              "abandon_wait", column({"", 25, 30})}) == (30 + 50 + 40 + 30) / 3);
  CHECK(number(fit_patience, {column(offered), column(abandoned), column(waits), "abandon_wait",
                              55}) == relative(1e-12, 548.478260869565));
}

TEST_CASE("a report that cannot be right is refused, and the cell is named") {
  const auto refused = [](const std::string& name, const Values& values, qc_status status,
                          const std::string& part) { check_refusal(name, values, status, {part}); };
  const Numbers three{100, 120, 90};
  refused(fit_error, {Numbers{100, -1, 90}, three}, QC_ERROR_NUM, "actuals at position 2");
  refused(fit_error, {three, column({"F", 1, 2, -3})}, QC_ERROR_NUM, "forecasts at position 3");
  refused(fit_error, {column({1, "n/a", 3}), three}, QC_ERROR_VALUE, "actuals at position 2");
  refused(fit_error, {Numbers{100, 120}, three}, QC_ERROR_VALUE, "forecasts at position 3");
  refused(fit_error, {three, 100}, QC_ERROR_VALUE, "actuals at position 2");
  refused(fit_error, {table(3, actuals), table(4, forecasts)}, QC_ERROR_VALUE, "row 4, column 1");
  refused(fit_error, {table(3, actuals), column(forecasts)}, QC_ERROR_VALUE, "one shape");
  refused(fit_error, {column({"n/a", 120, 90}), three}, QC_ERROR_VALUE, "\"n/a\"");
  refused(fit_error, {column({"Actual", 120, 90, ""}), column({100, 120, 90, ""})}, QC_ERROR_VALUE,
          "cannot be paired");
  refused(fit_error, {column({1, ""}), column({0, 5})}, QC_ERROR_VALUE, "actuals has no number");
  refused(fit_error, {"Actual", "Forecast"}, QC_ERROR_VALUE, "actuals has no number");
  refused(fit_error, {three, three, "patience", 100}, QC_ERROR_VALUE, "patience");

  refused(fit_patience, {three, Numbers{1, 121, 1}, three}, QC_ERROR_NUM,
          "abandoned at position 2");
  refused(fit_patience, {1, Numbers{0, 1, 2}, three}, QC_ERROR_NUM, "abandoned at position 3");
  refused(fit_patience, {three, three, Numbers{1, -1, 1}}, QC_ERROR_NUM, "mean_wait at position 2");
  refused(fit_patience, {three, Numbers{1, 0, 1}, column({5, "", 5})}, QC_ERROR_VALUE,
          "mean_wait at position 2");
  refused(fit_patience, {three, Numbers{1, 0, 1}, three, "abandon_wait", column({5, "", ""})},
          QC_ERROR_VALUE, "abandon_wait at position 3");
  refused(fit_patience, {100, Numbers{1, 0, 1}, three}, QC_ERROR_VALUE, "one shape");
  refused(fit_patience, {1, column({"Answered", "Lost", "Lost"}), three}, QC_ERROR_VALUE, "Lost");
  refused(fit_patience, {Numbers(3), Numbers(3), Numbers(3)}, QC_ERROR_VALUE, "no callers");
  refused(fit_patience, {three, Numbers{1, 0, 1}, Numbers(3)}, QC_ERROR_NUM, "never");
}

TEST_CASE("totals and labels are mistakes where they would change a fit") {
  const auto mistake = [](const Value& came, const Value& expected, const std::string& part) {
    check_mistake(fit_error, {came, expected}, {part, "trust"});
  };
  mistake(column(actuals + Values{3158}), column(forecasts + Values{3050}), "position 13");
  mistake(column(Values{3158} + actuals), column(Values{3052} + forecasts), "after it");
  mistake(column(actuals + Values{3158} + actuals), column(forecasts + Values{3050} + forecasts),
          "position 13");
  mistake(Numbers{100, 150, 250}, Numbers{130, 110, 240}, "total");
  mistake(table(3, actuals + Values{1276, 783, 1109}),
          table(3, forecasts + Values{1243, 714, 1093}), "row 5, column 1");
  mistake(table(3, {100, 150, 250, 80, 60, 140}), table(3, {130, 110, 240, 70, 90, 160}),
          "in a column");
  const Values top{"Mon", "Tue", "Average"};
  mistake(table(3, top + actuals), table(3, top + forecasts), "Average");
  mistake(column(Values{46'377} + actuals), column(Values{46'377} + forecasts), "date");
  for (const Values& labels : {Values{46'377, 46'378, 46'381, 46'382}, Values{8, 9, 10, 11},
                               Values{8 / 24.0, 9 / 24.0, 10 / 24.0, 11 / 24.0}}) {
    mistake(labelled({}, labels, actuals), labelled({}, labels, forecasts), "label");
  }
  CHECK(number(fit_error, {column(actuals + blanks(1)), column(forecasts + Values{3050})}) ==
        their_error);

  const auto with_total = [](const Value& wait) {
    return Values{column(offered + Values{392}), column(abandoned + Values{23}),
                  column(waits + Values{wait})};
  };
  CHECK(number(fit_patience, with_total(their_waiting / 392)) == their_patience);
  check_mistake(fit_patience, with_total(122), {"total", "position 5"});
  check_refusal(fit_patience, with_total(""), QC_ERROR_VALUE, {"total"});
}

TEST_CASE("no plausible report is taken for one with a total") {
  Dice dice(17);
  for (int trial = 0; trial < 400; ++trial) {
    const double peak = dice.logarithmic(2, 100);
    const int length = dice.whole(6, 16);
    const int days = dice.whole(1, 4);
    Values came_cells;
    Values expected_cells;
    for (int k = 0; k < days * length; ++k) {
      const double height = std::sin(3.14 * (k % length + 0.5) / length);
      expected_cells.emplace_back(std::ceil(peak * height * height));
      came_cells.emplace_back(poisson(dice, expected_cells.back().numbers[0]));
    }
    const std::size_t columns = dice.chance(0.5) ? length : 1;
    const Result result =
        call(fit_error, {table(columns, came_cells), table(columns, expected_cells)});
    INFO(described(came_cells), result.message);
    CHECK(!contains(result.message, "leave it out"));
  }
}

TEST_CASE("other mistakes in a report") {
  const Values counts{column(offered), column(abandoned)};
  const Numbers time_cells{40 * second, 19 * second, 34 * second, 29 * second};
  check_mistake(fit_patience, counts + Values{time_cells, "abandon_wait", 55}, {"time cell"});
  check_mistake(fit_patience, counts + Values{column(waits), "abandon_wait", 55 * second},
                {"abandon_wait", "time cell"});
  check_mistake(fit_patience, counts + Values{time_cells, "clock", "seconds"}, {"clock"});
  check_mistake(fit_patience, counts + Values{Numbers{40, 19 * second, 34, 29}}, {"position 2"});
  check_mistake(fit_patience, {column(offered), column({"4%", 0.06, 0.08, 0.07}), column(waits)},
                {"shares"});
  check_mistake(fit_error, {column(actuals + Values{"-"}), column(forecasts + Values{300})},
                {"position 13", "blank"});

  const Values hours_against_quarters{Numbers{400, 480, 360}, Numbers{100, 120, 90}};
  check_mistake(fit_error, hours_against_quarters, {"percentage", "400%"}, QC_ERROR_NUM);
  check_warning(fit_error, hours_against_quarters + Values{"trust", 1}, "percentage");
}

TEST_CASE("a fit that rests on little, or on forecasts that lean, is suspect") {
  const auto scaled = [](double factor) {
    Numbers values;
    for (const Value& value : forecasts) values.push_back(factor * value.numbers[0]);
    return values;
  };
  CHECK(check(fit_error, {column(actuals), column(forecasts)}) == "OK");
  check_warning(fit_error, {column(actuals), scaled(0.8)}, "bias");
  check_warning(fit_error, {column(actuals), scaled(2)}, "same intervals");
  check_warning(fit_error, {Numbers{100, 130}, Numbers{110, 120}}, "only 2 intervals");
  check_warning(fit_error, {column(actuals + Values{0}), column(forecasts + Values{300})},
                "position 13");
  CHECK(check(fit_patience, {column(offered), column(abandoned), column(waits)}) == "OK");
  check_warning(fit_patience, {column(offered), Numbers{1, 0, 3, 0}, column(waits)}, "50%");
  check_warning(fit_patience, {column(offered), Numbers(4), column(waits)}, "never");
  CHECK(number(fit_patience, {column(offered), Numbers(4), column(waits)}) == 0);
}
