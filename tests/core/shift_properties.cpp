#include "search/shifts/variants.hpp"
#include "support/shifts.hpp"

using namespace support;

namespace {

constexpr int day = 1440;  // Everything here is in minutes.
const std::vector<std::string> weekdays{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};

/// Whole days from a Monday, round the clock or with the nights left out.
struct Plan {
  explicit Plan(Dice& dice)
      : days(dice.pick<int>({1, 2, 3, 7})),
        interval(dice.pick<int>({60, 120, 180})),
        first(30 * dice.whole(0, 47)),
        per_day(days > 1 && dice.chance(0.5) ? dice.whole(2, 6) : day / interval),
        cyclic(dice.chance(0.5)) {}

  [[nodiscard]] int size() const { return days * per_day; }
  [[nodiscard]] int start_of(int k) const {
    return first + k / per_day * day + k % per_day * interval;
  }
  [[nodiscard]] Numbers times() const {
    Numbers times;
    for (int k = 0; k < size(); ++k) times.push_back(monday + 1.0 * start_of(k) / day);
    return times;
  }
  [[nodiscard]] Values options() const { return {"start", cyclic ? "cyclic" : "empty"}; }

  int days;
  int interval;
  int first;
  int per_day;
  bool cyclic;
};

/// Counts who is on duty minute by minute.
class Attendance {
 public:
  explicit Attendance(const Plan& plan) : plan_(plan), people_(plan.days * day) {}

  void add(int from, int length, double people) {
    const int span = plan_.days * day;
    for (int minute = from - plan_.first; minute < from - plan_.first + length; ++minute) {
      if (plan_.cyclic || (minute >= 0 && minute < span)) {
        people_[(minute + 2 * span) % span] += people;
      }
    }
  }

  void check(const Numbers& levels) const {
    REQUIRE(std::ssize(levels) == plan_.size());
    for (int k = 0; k < plan_.size(); ++k) {
      const auto start = people_.begin() + plan_.start_of(k) - plan_.first;
      CHECK(levels[k] ==
            within(1e-12, std::accumulate(start, start + plan_.interval, 0.0) / plan_.interval));
    }
  }

 private:
  Plan plan_;
  Numbers people_;
};

Value time_cell(int minutes) { return 1.0 * minutes / day; }

/// The first row can cover any interval, so there is always a roster.
Value random_shifts(Dice& dice, const Plan& plan) {
  std::vector<Values> shifts{
      {"start", "latest_start", "step", "length", "days", "min", "max", "cost", "break",
       "break_from", "break_to", "break2", "break2_from", "break2_to"},
      {0, "23:00", "1:00", "2:00", 1, "", "", 50}};
  for (int count = dice.whole(1, 3); count > 0; --count) {
    const int start = plan.first + 15 * dice.whole(0, 3);
    const int first_weekday = dice.whole(0, 6);
    const Value days = plan.days == 7 && dice.chance(0.5)
                           ? Value(weekdays[first_weekday] + "-" +
                                   weekdays[(first_weekday + dice.whole(2, 4)) % 7])
                           : Value(dice.whole(1, plan.days));
    Values row{time_cell(start % day),
               time_cell((start + 60 * dice.whole(0, 6)) % day),
               time_cell(dice.pick<int>({45, 60, 120})),
               time_cell(20 * dice.whole(18, 40)),
               days,
               dice.whole(0, 1),
               dice.whole(1, 9),
               ""};
    for (int breaks = dice.whole(0, 2); breaks > 0; --breaks) {
      row = row + Values{time_cell(10 * dice.whole(1, 5)), "1:00", "4:00"};
    }
    shifts.push_back(row);
  }
  return rows(shifts);
}

}  // namespace

TEST_CASE("levels equal a count of every minute") {
  Dice dice(16);
  for (int trial = 0; trial < 100; ++trial) {
    const Plan plan(dice);
    Attendance attendance(plan);
    std::vector<Values> roster{{"day", "days", "start", "end", "break", "break_at", "people"}};
    for (int count = dice.whole(1, 4); count > 0; --count) {
      const int first_day = dice.whole(0, plan.days);
      const int days = dice.whole(1, plan.days);
      const int start = dice.whole(0, day - 1);
      const int length = dice.whole(100, day);
      const int pause = dice.whole(1, 60);
      const int after = dice.whole(0, length - pause);
      const double people = dice.whole(1, 10) / 2.0;
      roster.push_back({first_day, days, time_cell(start), time_cell((start + length) % day),
                        time_cell(pause), time_cell((start + after) % day), people});
      for (int k = first_day - 1; k < first_day - 1 + days; ++k) {
        attendance.add(k * day + start, length, people);
        attendance.add(k * day + start + after, pause, -people);
      }
    }
    INFO(described({plan.times(), rows(roster)}));
    attendance.check(levels(plan.times(), rows(roster), plan.options()));
  }
}

TEST_CASE("a roster meets its need, and gives the same levels when it is read back") {
  Dice dice(17);
  for (int trial = 0; trial < 40; ++trial) {
    const Plan plan(dice);
    const Numbers need = dice.wholes(plan.size(), 0, 4);
    const Values call = Values{plan.times(), need, random_shifts(dice, plan)} + plan.options();
    INFO(described(call));
    const Numbers on_duty = cells_of("SHIFT_COVER", call + Values{"result", "levels"}).numbers;
    for (int k = 0; k < plan.size(); ++k) CHECK(on_duty[k] >= need[k]);

    Value roster = cells_of("SHIFT_COVER", call);
    // As when it is filled down past its end.
    roster.rows += 3;
    roster.numbers.resize(roster.rows * roster.columns);
    roster.texts.resize(roster.rows * roster.columns, "");
    CHECK(levels(plan.times(), roster, plan.options()) == on_duty);
    const Value with_units = cells_of(
        "SHIFT_COVER",
        call +
            Values{
                "columns",
                "People,Day,Days,Start,Length (h),Break (min),Break at,Break 2 (min),Break 2 at"});
    CHECK(levels(plan.times(), with_units, plan.options()) == on_duty);

    const double cost = number("SHIFT_COVER", call + Values{"result", "cost"});
    CHECK(cost == relative(1e-12, total(each("SHIFT_COVER", call + Values{"columns", "cost"}))));
    CHECK(number("SHIFT_COVER", call + Values{"result", "bound"}) <= cost);
  }
}

TEST_CASE("a kind has a variant for every start, day and place of its breaks, and none twice") {
  using namespace queuecell;
  const auto count = [](const TimeGrid& grid, const ShiftKind& kind) {
    Budget budget;
    return expand(grid, {&kind, 1}, budget).shifts.size();
  };
  const TimeGrid week{.per_opening = 168, .cyclic = true};
  const TimeGrid open_week{.per_opening = 168};
  ShiftKind kind{.start = 6 * one_hour,
                 .latest_start = 11 * one_hour,
                 .step = 2 * one_hour,
                 .length = 8 * one_hour,
                 .days = {5}};
  CHECK(count(week, kind) == 3 * 7);
  CHECK(count(open_week, kind) == 3 * 3);
  kind.days = {7};
  CHECK(count(week, kind) == 3);
  // Two equal breaks in the same four hours can be placed in six ways.
  kind.breaks[0] = kind.breaks[1] = {one_hour, 2 * one_hour, 5 * one_hour};
  CHECK(count(week, kind) == 3 * 6);
  // Only the start at 6:00 has time before 8:00, and its breaks are all later.
  CHECK(count({.per_opening = 8}, kind) == 1);
}
