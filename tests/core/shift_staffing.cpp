#include "support/shifts.hpp"

using namespace support;

namespace {

/// A roster's levels as a planner would rebuild them, with its cost and bound.
struct Staffed {
  Staffed(const Value& times, const Values& rest) {
    const Values all = Values{times} + rest;
    on_duty = levels(times, cells_of("SHIFT_STAFF", all));
    cost = number("SHIFT_STAFF", all + Values{"result", "cost"});
    bound = number("SHIFT_STAFF", all + Values{"result", "bound"});
  }

  Numbers on_duty;
  double cost;
  double bound;
};

double least(const Numbers& values) { return std::ranges::min(values); }

const Value morning = times_from(hours(8), 60, 4);
const Value two_hours = rows({{"start", "latest_start", "length"}, {"8:00", "10:00", "2:00"}});
const Numbers calls{20, 45, 40, 15};

}  // namespace

TEST_CASE("SHIFT_STAFF equals exhaustive search, and its bound is no higher") {
  constexpr int most = 5;
  Dice dice(16);
  for (int round = 0; round < 12; ++round) {
    const Numbers arrivals = dice.wholes(4, 2, 12);
    const bool is_total = dice.chance(0.3);
    const Values queue{60, dice.real(5, 12), dice.pick<double>({1, 10, 70})};
    const Values options{"patience",  dice.pick<double>({0, 3, 30}),
                         "policy",    dice.pick<std::string>({"preempt", "finish", "handoff"}),
                         "shrinkage", dice.pick<double>({0, 0.1})};
    const auto meets = [&](const Numbers& on_duty) {
      const Values plan = Values{arrivals, on_duty} + queue + options;
      return (is_total ? number("PLAN_SL", plan) : least(each("PLAN_SL", plan))) >= 0.7;
    };
    double cheapest = 1e9;
    for (int code = 0; code < most * most * most; ++code) {
      const double early = 1 + code % most;
      const double middle = code / most % most;
      const int late = 1 + code / (most * most);
      const double cost = 2 * (early + middle + late);
      if (cost < cheapest && meets({early, early + middle, middle + late, 1.0 * late})) {
        cheapest = cost;
      }
    }
    const Values rest = Values{arrivals, two_hours} + queue + Values{0.7} + options +
                        Values{"overtime_cost", 0, "hold", is_total ? "total" : "interval"};
    INFO(described(rest));
    const Staffed found(morning, rest);
    CHECK(meets(found.on_duty));
    CHECK(found.cost == cheapest);
    CHECK(found.bound <= cheapest);

    // Copies of the shift make too many rosters to try, so the search and its bound stand alone.
    std::vector<Values> copies(15, {"8:00", "10:00", "2:00"});
    copies.front() = {"start", "latest_start", "length"};
    Values widened = rest;
    widened[1] = rows(copies);
    const Staffed searched(morning, widened);
    CHECK(searched.cost == cheapest);
    CHECK(searched.bound <= cheapest);
  }
}

TEST_CASE("SHIFT_STAFF meets its target under each kind of model") {
  for (const Values& options : std::vector<Values>{{"start", 12},
                                                   {"start", "steady"},
                                                   {"lines", 12},
                                                   {"forecast_error", 0.2},
                                                   {"forecast_error", 0.1, "confidence", 0.9},
                                                   {"service_cv", 2, "replications", 200}}) {
    INFO(described(options));
    const Values queue{60, 6, 1};
    const Staffed found(morning, Values{calls, two_hours} + queue + Values{0.8} + options);
    CHECK(least(each("PLAN_SL", Values{calls, found.on_duty} + queue + options)) >= 0.8);
    CHECK(found.bound <= found.cost);
  }
}

TEST_CASE("SHIFT_STAFF does not leave e-mail to the last agent") {
  const Values queue{60, 6, 2000};
  const Staffed found(morning, Values{calls, two_hours} + queue + Values{0.8});
  CHECK(found.cost >= 0.8 * total(calls) * 6 / 60);
}

TEST_CASE("SHIFT_STAFF says what stands in its way") {
  const Value late = rows({{"start", "length"}, {"9:00", "3:00"}});
  const Value capped = rows({{"start", "length", "max"}, {"8:00", "4:00", 2}});
  const auto refused = [](const Values& rest, qc_status status, const std::string& part) {
    check_refusal("SHIFT_STAFF", Values{morning, calls} + rest, status, {part});
  };
  refused({late, 60, 6, 1, 0.8}, QC_ERROR_NUM, "No shift is on duty in interval 1");
  refused({capped, 60, 6, 1, 0.8}, QC_ERROR_NUM, "too few");
  refused({two_hours, 30, 6, 1, 0.8}, QC_ERROR_NUM, "60 minutes apart");
  CHECK(contains(check("SHIFT_STAFF", {morning, calls, two_hours, 60, 6, 1, 0.8, "block", 2}),
                 "the shifts decide"));
  CHECK(Staffed(morning, {calls, late, 60, 6, 120, 0.8}).on_duty.front() == 0);
}

TEST_CASE("SHIFT_COVER keeps to min_staff and max_staff") {
  const Values cover{morning, Numbers{3, 1, 1, 1}, two_hours, "result", "levels"};
  CHECK(cells_of("SHIFT_COVER", cover + Values{"min_staff", 2}).numbers == Numbers{3, 3, 2, 2});
  CHECK(contains(check("SHIFT_COVER", cover + Values{"max_staff", 2}), "max_staff is 2"));
}

TEST_CASE("min_sl is a floor on sl at wait, whatever the measure") {
  const Values queue{60, 6, 1};
  for (const Values& goal : std::vector<Values>{{20, "measure", "quantile"},
                                                {20, "measure", "quantile", "hold", "instant"},
                                                {10, "measure", "asa"},
                                                {0.3, "hold", "total"}}) {
    INFO(described(goal));
    const Values floor = goal + Values{"min_sl", 0.9};
    const Numbers staff = each("SOLSA_STAFF", Values{calls} + queue + floor);
    CHECK(least(each("PLAN_SL", Values{calls, staff} + queue)) >= 0.9);
    const Staffed found(morning, Values{calls, two_hours} + queue + floor);
    CHECK(found.cost == Staffed(morning, Values{calls, two_hours} + queue + Values{0.9}).cost);
  }
  CHECK(number("ERLANGC_STAFF", {45, 60, 6, 1, 20, "measure", "quantile", "min_sl", 0.9}) ==
        number("ERLANGC_STAFF", {45, 60, 6, 1, 0.9}));
  const Numbers booked{0, 1, 2, 3, 4, 5};
  CHECK(number("FINITE_STAFF", {booked, 5, 1, 50, "measure", "quantile", "min_sl", 0.9}) ==
        number("FINITE_STAFF", {booked, 5, 1, 0.9}));
  CHECK(each("NETWORK_STAFF", {calls, 0, 60, 6, 1, 0.3, "min_sl", 0.9, "station", 1}) ==
        each("NETWORK_STAFF", {calls, 0, 60, 6, 1, 0.9, "station", 1}));
  CHECK(contains(check("ERLANGC_STAFF", {45, 60, 6, 1, 0.8, "min_sl", 1}), "min_sl is 1"));
}

TEST_CASE("a roster that gives up hours, or leaves its work to overtime, says so") {
  const Values day{Numbers{8 / 24.0, 9 / 24.0, 10 / 24.0}, Numbers{60, 90, 3}};
  const auto shift = [](const char* end, int most) {
    return Values{table(3, {"start", "end", "max", "8:00", end, most}), 60, 6};
  };
  check_refusal("SHIFT_STAFF", day + shift("10:00", 99) + Values{0.5, 0.8, "hold", "total"},
                QC_ERROR_NUM, {"10:00"});
  check_warning("SHIFT_STAFF", day + shift("11:00", 2) + Values{1440, 0.9}, "of the work");
  check_warning("SHIFT_STAFF", day + shift("5:00", 99) + Values{0.5, 0.8}, "24-hour clock");
}
