#include "support/shifts.hpp"

using namespace support;

namespace {

const Numbers morning = times_from(hours(8), 60, 4);
const Numbers need{1, 2, 2, 1};
const Value open_all_day = rows({{"start", "end"}, {"8:00", "12:00"}});
const Value nine_to_half_past_ten = rows({{"start", "end"}, {"9:00", "10:30"}});
const Numbers its_levels{0, 1, 0.5, 0};

struct Fault {
  Value given;
  qc_status status;
  std::vector<std::string> parts;
  Values options{};
};

/// A shift from 8:00 to 12:00 with some more columns.
Value shift_with(const Values& headings, const Values& cells) {
  return rows(
      {Values{"name", "start", "length"} + headings, Values{"Early", "8:00", "4:00"} + cells});
}

}  // namespace

TEST_CASE("times are read as planners keep them") {
  for (const Value& times :
       {column({"Week 52", "", "Time", "08:00", "9:00", " 10:00:00 ", "11:00", "", ""}),
        column({"", "8 am", "9:00 AM", "10:00 a.m.", "11am"}), column({"Time (h)", 8, 9, 10, 11}),
        column({"Hour", 8, "9", 10, 11}),
        column({"Hour", hours(8), hours(9), hours(10), hours(11)}),
        column({monday, "8:00", "9:00", "10:00", "11:00"}),
        Value(times_from(monday + hours(8), 60, 4)),
        column({"2026-12-21 08:00", "2026-12-21T09:00:00", "2026-12-21 10:00 AM",
                monday + hours(11)})}) {
    CHECK(levels(times, nine_to_half_past_ten) == its_levels);
  }
  CHECK(cells_of("SHIFT_LEVELS", {rows({{"8:00", "9:00"}}), open_all_day}) == rows({{1, 1}}));
  CHECK(levels(column({"11:00 PM", "12:00 AM", "1:00 AM"}),
               rows({{"start", "end"}, {0, "1:00"}})) == Numbers{0, 1, 0});
  CHECK(cells_of("SHIFT_COVER",
                 {column({"Time", "8:00", "9:00", "10:00", ""}), column({"Need", 1, "", "", ""}),
                  open_all_day, "result", "levels"}) == Value(Numbers{1, 1, 1}));
}

TEST_CASE("tables are read as planners type them") {
  for (const Value& roster : {rows({{"", "Roster for day", 1, "", ""},
                                    {},
                                    {"", " END: ", "", "Start\u00A0time", "Notes"},
                                    {},
                                    {"", "10:30 AM", "", "09:00", "keys"},
                                    {"", "", "", "", "ask Jo"},
                                    {}}),
                              rows({{"Start (h)", "Length (h)"}, {9, "1,5"}}),
                              rows({{"start [hh:mm]", "length in minutes"}, {0.375, 90}}),
                              rows({{"start", "Length (h)"}, {"9 am", "1:30"}}),
                              rows({{"start", "length"}, {"9:00", "90 min"}}),
                              rows({{"start", "end", "length", "Break 2 (min)", "Break 2 at"},
                                    {"9:00", "11:00", "2h", 30, "10:30"}}),
                              rows({{"Name", "start", "end", "break", "break_at", "people"},
                                    {"Jo", "9:00", "10:30", 0, 0},
                                    {"Al"},
                                    {"Bo", "8:00", "9:00", "-", "-", "-"}})}) {
    CHECK(levels(morning, roster) == its_levels);
    CHECK(check("SHIFT_LEVELS", {morning, roster}) == "OK");
  }
}

TEST_CASE("times that cannot be a plan's are refused") {
  const Values in_columns{"days", "columns"};
  for (const Fault& fault : std::vector<Fault>{
           {column({"8:00", "8:30", "9:15"}),
            QC_ERROR_VALUE,
            {"position 3 is 09:15", "09:00 comes next"}},
           {column({"8:00", "9:00", "8:00", "9:00", "8:00"}),
            QC_ERROR_VALUE,
            {"position 5", "last day early"}},
           {column({"9:00", "8:30", "8:00"}), QC_ERROR_VALUE, {"position 2", "in order"}},
           {column({"8:00", "8:00"}), QC_ERROR_VALUE, {"position 2", "in order"}},
           {column({"8:00", "", "10:00"}), QC_ERROR_VALUE, {"position 2 is a blank"}},
           {column({"8:00", "9:00", "Total"}), QC_ERROR_VALUE, {"position 3", "total"}},
           {column({"7:6O", "8:00", "9:00"}), QC_ERROR_VALUE, {"7:6O", "not a time"}},
           {column({"21/12/2026", "22/12/2026"}), QC_ERROR_VALUE, {"no times"}},
           {Numbers{800, 830, 900}, QC_ERROR_NUM, {"position 1 is 800"}},
           {Numbers{8, 9, 10}, QC_ERROR_VALUE, {"position 1 is 8", "Time (h)", "trust"}},
           {Numbers{0, 1, 2}, QC_ERROR_VALUE, {"a day apart", "Time (h)", "trust"}},
           {Numbers{0, 15, 30}, QC_ERROR_VALUE, {"more than a day"}},
           {"8:00", QC_ERROR_VALUE, {"only time"}},
           {rows({{monday, "8:00"}, {monday, "9:00"}}), QC_ERROR_VALUE, {"2 by 2", "days"}},
           {rows({{"8:00", "9:00"}, {"9:00", "10:00"}}),
            QC_ERROR_VALUE,
            {"times of day 2"},
            in_columns},
           {rows({{"Fri", "Mon"}, {"8:00", "8:00"}, {"9:00", "9:00"}}),
            QC_ERROR_VALUE,
            {"\"Mon\" as day 2"},
            in_columns},
           {morning, QC_ERROR_VALUE, {"dates has 2 days"}, {"dates", column({"Mon", "Tue"})}},
           {morning, QC_ERROR_VALUE, {"neither a date nor a weekday"}, {"dates", 3}},
           {times_from(monday, 60, 4), QC_ERROR_VALUE, {"another day"}, {"dates", "Tue"}},
           {morning, QC_ERROR_VALUE, {"not days side by side"}, {"day", 1}},
           {morning, QC_ERROR_NUM, {"day is 8", "last is 7"}, in_columns + Values{"day", 8}},
           {morning, QC_ERROR_VALUE, {"cannot honour", "shrinkage"}, {"shrinkage", 0.3}}}) {
    check_refusal("SHIFT_LEVELS", Values{fault.given, open_all_day} + fault.options, fault.status,
                  fault.parts);
  }
}

TEST_CASE("a need that does not go with the times is refused") {
  for (const Fault& fault :
       std::vector<Fault>{{Numbers{1, 2, 2, 1, 6},
                           QC_ERROR_VALUE,
                           {"required has 5 values", "times has 4", "total"}},
                          {Numbers{1, 2, 2}, QC_ERROR_VALUE, {"required has 3 values"}},
                          {3, QC_ERROR_VALUE, {"required has 1 value"}},
                          {Numbers{monday, 2, 2, 1}, QC_ERROR_VALUE, {"looks like a date"}},
                          {Numbers{1, -2, 2, 1}, QC_ERROR_NUM, {"required at position 2 is -2"}},
                          {table(2, {1, 1, 1, 1, 1, 1, 1, 1}), QC_ERROR_VALUE, {"option days"}},
                          {table(2, {1, 1, 1, 1, 1, 1, 1, 1}),
                           QC_ERROR_VALUE,
                           {"2 days", "dates has 3"},
                           {"days", "columns", "dates", column({"Mon", "Tue", "Wed"})}}}) {
    check_refusal("SHIFT_COVER", Values{morning, fault.given, open_all_day} + fault.options,
                  fault.status, fault.parts);
  }
}

TEST_CASE("a table of shifts with a wrong heading is refused") {
  for (const Fault& fault : std::vector<Fault>{
           {rows({{"start", "Lenght"}, {"8:00", "4:00"}}),
            QC_ERROR_VALUE,
            {"\"Lenght\" in column 2", "did you mean length?"}},
           {shift_with({"Colour"}, {"red"}), QC_ERROR_VALUE, {"\"Colour\"", "unknown"}},
           {shift_with({"START"}, {"9:00"}),
            QC_ERROR_VALUE,
            {"column 4", "repeats that of column 2"}},
           {shift_with({"Start time"}, {"9:00"}), QC_ERROR_VALUE, {"same as that of column 2"}},
           {shift_with({""}, {5}), QC_ERROR_VALUE, {"Column 4", "no heading"}},
           {shift_with({"Cost (per hour)"}, {15}), QC_ERROR_VALUE, {"one person for all the days"}},
           {shift_with({"Max hours"}, {15}), QC_ERROR_VALUE, {"plain count"}},
           {shift_with({"Break (slots)"}, {1}), QC_ERROR_VALUE, {"(min)"}},
           {rows({{"8:00", "12:00"}}), QC_ERROR_VALUE, {"no row of headings"}},
           {rows({{"start", "end"}, {}}), QC_ERROR_VALUE, {"no shifts"}},
           {rows({{"name", "end"}, {"Early", "12:00"}}), QC_ERROR_VALUE, {"no column start"}},
           {rows({{"start"}, {"8:00"}}), QC_ERROR_VALUE, {"no column length or end"}}}) {
    check_refusal("SHIFT_COVER", {morning, need, fault.given}, fault.status, fault.parts);
  }
}

TEST_CASE("a shift that cannot work is refused, with its row and column") {
  const Values window{"break", "break_from", "break_to"};
  const Values cyclic{"start", "cyclic"};
  for (const Fault& fault : std::vector<Fault>{
           {rows({{"name", "start", "length"}, {}, {"Early", "8:00", 8}}),
            QC_ERROR_NUM,
            {"length in row 3 of shifts (\"Early\") is 8", "days", "length (h)"}},
           {shift_with({"break"}, {30}), QC_ERROR_NUM, {"break in row 2", "break (min)"}},
           {shift_with({"break"}, {0.5}), QC_ERROR_NUM, {"12:00 of a shift of 04:00"}},
           {rows({{"start", "length", "break"}, {"8:00", "8:00", 0.25}}),
            QC_ERROR_VALUE,
            {"06:00 of a shift", "trust"}},
           {rows({{"start", "length"}, {830, "4:00"}}), QC_ERROR_NUM, {"start in row 2", "8:30"}},
           {rows({{"start", "length"}, {"8.30 am", "4:00"}}), QC_ERROR_VALUE, {"not a time"}},
           {rows({{"start", "length"}, {monday + 0.5, "4:00"}}), QC_ERROR_NUM, {"has a date"}},
           {rows({{"start", "length"}, {"8:00", "-4:00"}}), QC_ERROR_NUM, {"negative"}},
           {rows({{"start", "length"}, {"8:00", 0}}), QC_ERROR_NUM, {"more than 0"}},
           {rows({{"start", "length"}, {"8:00"}}),
            QC_ERROR_VALUE,
            {"no length and no end in row 2"}},
           {rows({{"start", "Length (h)"}, {"8:00", 40}}), QC_ERROR_NUM, {"over 24 hours"}},
           {rows({{"start", "Length (h)"}, {"8:00", hours(8)}}),
            QC_ERROR_VALUE,
            {"time cell 08:00"}},
           {shift_with({"Break (min)"}, {hours(0.5)}), QC_ERROR_VALUE, {"time cell 00:30"}},
           {rows({{"name", "start", "end", "max"},
                  {"All", "8:00", "12:00", 4},
                  {"Total", "", "", 4}}),
            QC_ERROR_VALUE,
            {"start in row 3", "total"}},
           {shift_with({"end"}, {"13:00"}), QC_ERROR_VALUE, {"from start to end is 05:00"}},
           {shift_with({"latest_start"}, {"7:00"}), QC_ERROR_VALUE, {"before start", "trust"}},
           {shift_with({"latest_start", "step"}, {"9:00", 0}), QC_ERROR_NUM, {"step in row 2"}},
           {shift_with(window, {"0:30", "9:30", "10:30"}),
            QC_ERROR_NUM,
            {"break_to in row 2", "break_at"}},
           {shift_with(window, {"0:30", "2:00", "1:00"}), QC_ERROR_NUM, {"before break_from"}},
           {shift_with(window, {"0:30", "", "1:00"}), QC_ERROR_VALUE, {"give break_from"}},
           {shift_with(window, {"", "1:00"}), QC_ERROR_VALUE, {"no length"}},
           {shift_with({"break", "break_at"}, {"0:30", "11:45"}),
            QC_ERROR_NUM,
            {"not inside", "08:00 to 12:00"}},
           {shift_with({"latest_start", "break", "break_at"}, {"10:00", "0:30", "9:00"}),
            QC_ERROR_NUM,
            {"not inside", "10:00 to 14:00"}},
           {shift_with({"break", "break_at", "break_from"}, {"0:30", "9:00", "1:00"}),
            QC_ERROR_VALUE,
            {"not both"}},
           {shift_with({"break", "break2"}, {"0:30", "0:15"}), QC_ERROR_VALUE, {"has no time"}},
           {shift_with({"break", "break_at", "break2", "break2_at"},
                       {"0:30", "9:00", "0:15", "9:15"}),
            QC_ERROR_NUM,
            {"row 2", "overlap"}},
           {shift_with({"break", "break_at", "break2", "break2_at"},
                       {"2:00", "8:00", "2:00", "10:00"}),
            QC_ERROR_NUM,
            {"whole shift"}},
           {shift_with({"days"}, {"Mon-Fri"}), QC_ERROR_VALUE, {"days in row 2", "no dates"}},
           {shift_with({"days"}, {"Mon, T"}), QC_ERROR_VALUE, {"unknown"}},
           {shift_with({"days"}, {2.5}), QC_ERROR_NUM, {"whole number"}},
           {shift_with({"day"}, {"Mon-Fri"}), QC_ERROR_VALUE, {"heading days"}},
           {shift_with({"day"}, {2}), QC_ERROR_NUM, {"ends on day 1"}},
           {shift_with({"min", "max"}, {3, 2}), QC_ERROR_NUM, {"min in row 2", "max is 2"}},
           {shift_with({"max"}, {"20%"}), QC_ERROR_VALUE, {"share"}},
           {shift_with({"cost"}, {-1}), QC_ERROR_NUM, {"cost in row 2"}},
           {rows({{"start", "end", "min"}, {"8:00", "12:00"}, {"14:00", "15:00", 1}}),
            QC_ERROR_NUM,
            {"min in row 3", "outside the plan"}},
           {rows({{"start", "end"}, {"8:00", "13:00"}}),
            QC_ERROR_VALUE,
            {"wrap from 12:00 to 08:00", "trust"},
            cyclic}}) {
    check_refusal("SHIFT_COVER", Values{morning, need, fault.given} + fault.options, fault.status,
                  fault.parts);
  }
  check_refusal("SHIFT_COVER",
                Values{times_from(0, 360, 4), need, shift_with({"days"}, {5})} + cyclic,
                QC_ERROR_NUM, {"days in row 2", "repeats after 1"});
}

TEST_CASE("a refusal points at its cell") {
  call("SHIFT_COVER", {morning, need, rows({{"Shifts", ""}, {"start", "length"}, {"8:00", 8}})});
  qc_place place{};
  REQUIRE(qc_message_place(&place) == 1);
  CHECK(place.value == 2);
  CHECK(place.row == 2);
  CHECK(place.column == 1);
}

TEST_CASE("a need that no roster covers names the first interval out of reach, or the cap") {
  check_refusal("SHIFT_COVER", {morning, need, rows({{"start", "end"}, {"8:00", "10:00"}})},
                QC_ERROR_NUM, {"interval 3, at 10:00", "required at position 3 is 2"});
  check_refusal("SHIFT_COVER",
                {times_from(monday, 720, 4), need, rows({{"start", "end", "days"}, {0, 0, "Mon"}})},
                QC_ERROR_NUM, {"00:00 on day 2 (Tue)"});
  const Numbers day = times_from(0, 360, 4);
  const std::vector<Values> shifts{{"start", "end", "day"}, {"6:00", "18:00"}, {"18:00", "6:00"}};
  check_refusal("SHIFT_COVER", {day, need, rows(shifts)}, QC_ERROR_NUM,
                {"interval 1, at 00:00", "cyclic", "day 0"});
  CHECK(number("SHIFT_COVER",
               {day, need, rows({shifts[0], shifts[1], shifts[2], {"18:00", "6:00", 0}}), "result",
                "cost"}) == 48);
  check_refusal("SHIFT_COVER", {morning, need, shift_with({"max"}, {1})}, QC_ERROR_NUM,
                {"max in row 2 of shifts (\"Early\") is 1"});
}

TEST_CASE("too many variants are refused before any is built") {
  const Value shifts = rows({{"start", "latest_start", "length", "break", "break_from", "break_to",
                              "break2", "break2_from", "break2_to"},
                             {0, "23:55", "9:00", "0:30", "1:00", "4:00", "0:15", "5:00", "8:00"}});
  // With this effort, a tenth of the variants would be over the work limit.
  check_refusal("SHIFT_COVER", {times_from(0, 5, 288), Numbers(288, 1), shifts, "effort", 1e-3},
                QC_ERROR_NUM, {"limit of 200000 variants", "row 2", "394272"});
}

TEST_CASE("a roster leaves nothing open") {
  for (const Fault& fault : std::vector<Fault>{
           {shift_with({"latest_start"}, {"9:00"}),
            QC_ERROR_VALUE,
            {"latest_start in row 2 of roster", "nothing open"}},
           {shift_with({"break", "break_from", "break_to"}, {"0:30", "1:00", "2:00"}),
            QC_ERROR_VALUE,
            {"nothing open"}},
           {shift_with({"break"}, {"0:30"}), QC_ERROR_VALUE, {"give break_at"}},
           {shift_with({"break", "break_at", "break2", "break2_at"},
                       {"0:30", "9:00", "0:15", "9:15"}),
            QC_ERROR_NUM,
            {"overlap"}},
           {shift_with({"people"}, {-1}), QC_ERROR_NUM, {"people in row 2"}},
           {shift_with({"day"}, {8}), QC_ERROR_NUM, {"option dates"}, {"days", "columns"}},
           {rows({{"name", "start", "end", "people"}, {"Total", "", "", 9}}),
            QC_ERROR_VALUE,
            {"total"}}}) {
    check_refusal("SHIFT_LEVELS", Values{morning, fault.given} + fault.options, fault.status,
                  fault.parts);
  }
}

TEST_CASE("what cannot be chosen from a roster is refused") {
  const Values call{morning, need, open_all_day};
  check_refusal("SHIFT_COVER", call + Values{"columns", "poeple"}, QC_ERROR_VALUE,
                {"did you mean people?"});
  check_refusal("SHIFT_COVER", call + Values{"result", "cost", "at", 1}, QC_ERROR_VALUE,
                {"whole roster"});
  check_refusal("SHIFT_COVER", call + Values{"day", 1}, QC_ERROR_VALUE, {"all the days"});
  check_refusal("SHIFT_COVER", call + Values{"result", "levels", "at", 5}, QC_ERROR_NUM,
                {"last is 4"});
  check_refusal("SHIFT_COVER", call + Values{"result", "shifts"}, QC_ERROR_VALUE,
                {"roster, levels"});
  CHECK(check("SHIFT_COVER", call) == "OK");
}

TEST_CASE("suspect shifts get a warning") {
  check_warning("SHIFT_LEVELS", {morning, shift_with({"Poeple"}, {3})}, "did you mean people?");
  check_warning("SHIFT_LEVELS", {morning, shift_with({"Agents"}, {3})}, "call it people");
  check_warning("SHIFT_LEVELS", {morning, shift_with({"day"}, {3})}, "outside the plan");
  check_warning("SHIFT_LEVELS", {times_from(0, 720, 4), open_all_day}, "has no day");
  check_warning("SHIFT_LEVELS", {times_from(monday, 1440, 2), open_all_day}, "part of a person");
  const auto warns = [](const Value& shifts, const char* part) {
    check_warning("SHIFT_COVER", {morning, need, shifts}, part);
  };
  warns(rows({{"start", "length"}, {"8:00", 1}}), "whole day");
  warns(rows({{"start", "latest_start", "end"}, {"8:00", "9:00", "11:00"}}),
        "moves with the start");
  warns(rows({{"start", "end"}, {"8:00", "12:00"}, {"14:00", "15:00"}}),
        "row 3 of shifts lies outside");
  warns(rows({{"start", "end", "cost"}, {"8:00", "12:00", 90}, {"9:00", "11:00"}}), "one unit");
  warns(shift_with({"cost"}, {0}), "free");
}
