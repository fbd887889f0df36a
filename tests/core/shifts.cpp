#include "support/shifts.hpp"

using namespace support;

namespace {

const Numbers morning = times_from(hours(8), 60, 4);
const Numbers whole_day = times_from(0, 240, 6);
const Numbers week = times_from(monday, 1440, 7);
const Values cyclic{"start", "cyclic"};

/// Its only cheapest roster has two people early and three late.
const Values small_cover{morning, Numbers{2, 4, 4, 3},
                         rows({{"name", "start", "end", "break", "break_at", "cost"},
                               {"Late", "9:00", "12:00", "", "", 30},
                               {"Early", "8:00", "11:00", "0:30", "9:30", 20}})};

Value cover(const Values& options) { return cells_of("SHIFT_COVER", small_cover + options); }

}  // namespace

TEST_CASE("levels count people, less their breaks, and parts of intervals as fractions") {
  CHECK(levels(morning, rows({{"start", "end"}, {"9:00", "11:00"}})) == Numbers{0, 1, 1, 0});
  CHECK(levels(morning, rows({{"start", "length", "break", "break_at", "people"},
                              {"8:30", "3:00", "0:30", "9:45", 4},
                              {"6:00", "2:15"},
                              {"11:00", "8:00", "", "", 0.5}})) == Numbers{2.25, 3, 3, 2.5});
  CHECK(levels(morning,
               rows({{"start", "end"}, {"8:00", "8:20"}, {"8:20", "8:40"}, {"8:40", "9:00"}})) ==
        Numbers{1, 0, 0, 0});
  CHECK(levels(morning, rows({{"start", "end", "break", "break_from", "break3", "break3_at"},
                              {"8:00", "12:00", "1:00", "2:00", "0:15", "8:30"}})) ==
        Numbers{0.75, 1, 0, 1});
  CHECK(levels(morning, rows({{"start", "end"}})) == Numbers{0, 0, 0, 0});
}

TEST_CASE("a night shift wraps round a cyclic plan, and is otherwise lost at the plan's end") {
  const Value night = rows({{"start", "end"}, {"20:00", "6:00"}});
  CHECK(levels(whole_day, night) == Numbers{0, 0, 0, 0, 0, 1});
  CHECK(levels(whole_day, night, cyclic) == Numbers{1, 0.5, 0, 0, 0, 1});
  CHECK(levels(whole_day, rows({{"day", "start", "end"}, {0, "20:00", "6:00"}})) ==
        Numbers{1, 0.5, 0, 0, 0, 0});
  CHECK(levels(whole_day, rows({{"start", "end"}, {"8:00", "8:00"}}), cyclic) == Numbers(6, 1));
  CHECK(levels(morning, rows({{"start", "end"}, {"11:00", "13:00"}}),
               cyclic + Values{"trust", 1}) == Numbers{1, 0, 0, 1});
}

TEST_CASE("times may pass midnight, run for days without dates, or leave out the nights") {
  const Value small_hours = rows({{"start", "end"}, {"0:00", "1:00"}, {"21:00", "23:00"}});
  CHECK(levels(Numbers{hours(22), hours(23), 0, hours(1)}, small_hours) == Numbers{1, 0, 1, 0});
  CHECK(levels(times_from(hours(22), 60, 4), small_hours) == Numbers{1, 0, 1, 0});
  CHECK(levels(column({"22:00", "23:00", "24:00", "1:00"}), small_hours) == Numbers{1, 0, 1, 0});
  const Value tour = rows({{"day", "days", "start", "end"}, {2, 2, "12:00", "18:00"}});
  CHECK(levels(Numbers{0, 0.5, 0, 0.5, 0, 0.5}, tour) == Numbers{0, 0, 0, 0.5, 0, 0.5});
  CHECK(levels(column({"11:00", "12:00", "11:00", "12:00"}), tour) == Numbers{0, 0, 0, 1});
}

TEST_CASE("a tour is worked on days in a row or on named days") {
  const auto on = [](const Value& day, const Value& days, const Values& options = {}) {
    return levels(week, rows({{"day", "days", "start", "length"}, {day, days, 0, 1}}), options);
  };
  CHECK(on(5, 5) == Numbers{0, 0, 0, 0, 1, 1, 1});
  CHECK(on(5, 5, cyclic) == Numbers{1, 1, 0, 0, 1, 1, 1});
  CHECK(on("Wed", 2) == Numbers{0, 0, 1, 1, 0, 0, 0});
  CHECK(on(monday + 2, 2) == Numbers{0, 0, 1, 1, 0, 0, 0});
  for (const char* days :
       {"Mon-Fri", "monday to FRIDAY", "M\u2013F", "weekdays", "Mo,Tues,Weds/Thur & Fri."}) {
    CHECK(on("", days) == Numbers{1, 1, 1, 1, 1, 0, 0});
  }
  CHECK(on("", "Sat-Mon") == Numbers{1, 0, 0, 0, 0, 1, 1});
  CHECK(on(6, "Sat-Mon") == Numbers{0, 0, 0, 0, 0, 1, 1});
  CHECK(on(6, "Sat-Mon", cyclic) == Numbers{1, 0, 0, 0, 0, 1, 1});
  CHECK(levels(times_from(monday + 5, 1440, 9),
               rows({{"days", "start", "length"}, {"Sat, Sun", 0, 1}})) ==
        Numbers{1, 1, 0, 0, 0, 0, 0, 1, 1});
}

TEST_CASE("a roster has its headings, and its rows in order of time") {
  CHECK(cover({}) ==
        rows({{"name", "day", "days", "start", "end", "break", "break_at", "people", "cost"},
              {"Early", 1, 1, hours(8), hours(11), hours(0.5), hours(9.5), 2, 40},
              {"Late", 1, 1, hours(9), hours(12), "", "", 3, 90}}));
  CHECK(cover({"result", "levels"}).numbers == Numbers{2, 4, 5, 3});
  CHECK(cover({"result", "cost"}) == Value(130));
  CHECK(cover({"result", "bound"}).numbers[0] <= 130);
}

TEST_CASE("at and columns choose from a roster, which is solved once") {
  cover({});
  CHECK(operations("SHIFT_COVER", small_cover + Values{"at", 2, "columns", "end"}) == 0);
  CHECK(operations("SHIFT_COVER", small_cover + Values{"result", "levels", "at", 3}) == 0);
  CHECK(cover({"at", 2, "columns", "Name"}) == Value("Late"));
  CHECK(cover({"at", 3, "columns", "name, people"}) == rows({{"", ""}}));
  CHECK(cover({"at", 1e50, "columns", "name"}) == Value(""));
  CHECK(cover({"at", "each", "columns", "people"}) == Value(Numbers{2, 3}));
  CHECK(cover({"at", "total", "columns", "name,start,people,cost"}) ==
        rows({{"Total", "", 5, 130}}));
  CHECK(cover({"columns", rows({{"Length (h)", "", "Break (min)", "break2_at"}})}) ==
        rows({{"Length (h)", "Break (min)", "break2_at"}, {3, 30}, {3}}));
  CHECK(cover({"result", "levels", "at", 3}) == Value(5));
  CHECK(cover({"result", "levels", "at", "total"}) == Value(14));
}

TEST_CASE("the cost is by default the hours on duty of all the days, inside the plan or not") {
  const auto cost = [](const Value& times, const Value& days) {
    const Value shifts = rows({{"start", "end", "break", "break_at", "days", "min"},
                               {"8:00", "16:30", "0:30", "12:00", days, 1}});
    return number("SHIFT_COVER", {times, Numbers(times.rows, 0), shifts, "result", "cost"});
  };
  CHECK(cost(morning, "") == 8);
  CHECK(cost(morning, 5) == 40);
  CHECK(cost(times_from(monday, 720, 4), "Mon-Fri") == 40);
  CHECK(cost(times_from(monday, 720, 28), "Mon-Fri") == 80);
}

TEST_CASE("a need of nobody gives the headings alone") {
  const Values call{morning, Numbers(4, 0), small_cover[2]};
  CHECK(cells_of("SHIFT_COVER", call).rows == 1);
  CHECK(levels(morning, cells_of("SHIFT_COVER", call)) == Numbers(4, 0));
}

TEST_CASE("a window of starts may pass midnight, and takes its named days with it") {
  Numbers need(28, 0);
  need[4] = 1;  // Tuesday, from 0:00 to 6:00.
  const Value shifts =
      rows({{"start", "latest_start", "length", "days"}, {"18:00", "0:00", "6:00", "Sun, Mon"}});
  CHECK(cells_of("SHIFT_COVER", Values{times_from(monday, 360, 28), need, shifts, "columns",
                                       "name,day,days,start", "at", 1} +
                                    cyclic) == rows({{"Shift 1", 1, "Mon, Tue", 0}}));
}

TEST_CASE("a tour is not left hanging off the end of a plan that is not cyclic") {
  const Value shifts = rows({{"start", "length", "days"}, {0, 1, 5}});
  CHECK(cells_of("SHIFT_COVER", {week, Numbers{0, 0, 0, 0, 0, 0, 2}, shifts, "columns",
                                 "day,people", "at", "each"}) == rows({{3, 2}}));
}

TEST_CASE("a shift's only break goes in its middle third, unless the table says when") {
  const Values call{times_from(hours(8), 60, 9), Numbers{1, 1, 1, 1, 1, 0, 1, 1, 1},
                    rows({{"start", "Length (h)", "Break (min)"}, {"8:00", 9, 60}})};
  CHECK(cells_of("SHIFT_COVER", call + Values{"columns", "break_at,people", "at", "each"}) ==
        rows({{hours(13), 1}}));
}

TEST_CASE("days side by side are one roster, and their levels have the table's shape") {
  const Numbers times = times_from(hours(8), 240, 2);
  const Value shifts = rows({{"name", "start", "length", "days"},
                             {"Open", "8:00", "4:00", "Fri-Sat"},
                             {"Close", "12:00", "4:00", 2}});
  const Value expected = rows({{1, 1, 0}, {0, 3, 3}});
  const Values in_columns{"days", "columns"};
  for (const Value& headings :
       {rows({{"Fri", "Sat 26", "Sunday"}}), rows({{monday + 4, monday + 5, monday + 6}})}) {
    Value required = rows({{0, 0, 0}, {1, 1, 0}, {0, 2, 3}});
    std::ranges::copy(headings.numbers, required.numbers.begin());
    std::ranges::copy(headings.texts, required.texts.begin());
    const Values call = Values{times, required, shifts} + in_columns;
    const Values of_levels = call + Values{"result", "levels"};
    CHECK(cells_of("SHIFT_COVER", of_levels) == expected);
    CHECK(cells_of("SHIFT_COVER", of_levels + Values{"day", 2}) == Value(Numbers{1, 3}));
    CHECK(operations("SHIFT_COVER", of_levels + Values{"day", 3}) == 0);
    CHECK(cells_of("SHIFT_COVER", of_levels + Values{"at", 2}) == rows({{0, 3, 3}}));
    CHECK(cells_of("SHIFT_COVER", of_levels + Values{"at", 4, "overnight", 1}) == Value(3));
    const Value roster = cells_of("SHIFT_COVER", call);
    CHECK(cells_of("SHIFT_LEVELS", Values{times, roster, "dates", headings} + in_columns) ==
          expected);
    const Value timetable =
        rows({{"Fri", "Sat", "Sun"}, {"8:00", "8:00", "8:00"}, {0.5, 0.5, 0.5}});
    CHECK(cells_of("SHIFT_LEVELS", Values{timetable, roster} + in_columns) == expected);
  }
  CHECK(cells_of("SHIFT_COVER", {times, rows({{"Fri", 1, 0}, {"Sat", 1, 2}, {"Sun", 0, 3}}), shifts,
                                 "days", "rows", "result", "levels"}) ==
        rows({{1, 0}, {1, 3}, {0, 3}}));
}

TEST_CASE("one day's times serve a week side by side, and one day's need serves every day") {
  const Numbers times = times_from(hours(8), 240, 2);
  const Value roster = rows({{"day", "days", "start", "end"}, {7, 2, "12:00", "10:00"}});
  CHECK(cells_of("SHIFT_LEVELS", Values{times, roster, "days", "columns"} + cyclic) ==
        rows({{0.5, 0.5, 0, 0, 0, 0, 0}, {1, 0, 0, 0, 0, 0, 1}}));
  CHECK(cells_of("SHIFT_COVER", {times, Numbers{1, 2}, rows({{"start", "end"}, {"8:00", "16:00"}}),
                                 "days", "columns", "dates", rows({{"Time", "Mon", "Tue", ""}}),
                                 "result", "levels"}) == rows({{2, 2}, {2, 2}}));
}
