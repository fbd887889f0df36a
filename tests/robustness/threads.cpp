#include <thread>

#include "support/checks.hpp"

using namespace support;

namespace {

/// Shared and private plans, searches, simulations and refusals, with what each says.
std::vector<std::pair<Numbers, std::string>> mixed_calls(int own) {
  const Numbers day(96, 700);  // With this wait, it is long enough to be shared among threads.
  std::vector<std::pair<Numbers, std::string>> results;
  for (int round = 1; round <= 6; ++round) {
    const Values plan{Numbers{8, 16, 12}, Numbers{4, 7, 3}, 30, 10, round};
    for (const Result& result :
         {call("PLAN_SL", plan), call("PLAN_TABLE", plan + Values{"seed", own}),
          call("PLAN_SL",
               plan + Values{"service_cv", 2, "replications", 64, "seed", 1, "effort", 1 + own}),
          call("PLAN_SL", {day, Numbers(96, 195), 900, 240, 300, "seed", own, "at", round}),
          call("SOLSA_STAFF",
               {table(2, {8, 9, 16, 4}), 30, 10, round, 0.8, "days", "columns", "seed", own}),
          call("ERLANGA_STAFF", {100 * round, 1800, 180, 20, 0.8, 300}),
          call("ERLANGC_SL", {-round, 1800, 180, 14, 20}), call("FINITE_SCHEDULE", {round, 1})}) {
      results.emplace_back(result.numbers, result.message + qc_function_at(round)->name);
    }
  }
  return results;
}

}  // namespace

TEST_CASE("concurrent calls give what calls in turn give") {
  std::vector<decltype(mixed_calls(0))> results(4);
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (int own = 0; own < 4; ++own) {
    threads.emplace_back([&, own] { results[own] = mixed_calls(own); });
  }
  for (std::thread& thread : threads) thread.join();
  const auto in_turn = mixed_calls(4);
  for (const auto& result : results) CHECK(result == in_turn);
}

TEST_CASE("concurrent scenarios, days and replications give what one day alone gives") {
  const Value days = table(3, {8, 9, 7, 16, 4, 11, 12, 10, 6});
  const Numbers second{9, 4, 10};
  const Value morning = Numbers{8 / 24.0, 9 / 24.0, 10 / 24.0};
  const Value shifts = table(3, {"start", "latest_start", "length", "8:00", "9:00", "2:00"});
  const Values simulated{"service_cv", 2, "replications", 64};
  const Values uncertain{"forecast_error", 0.2};
  for (const Values& options : {uncertain, uncertain + Values{"patience", 40, "start", "cyclic"},
                                simulated, uncertain + simulated}) {
    INFO(described(options));
    const Values goal = Values{60, 10, 4, 0.8} + options;
    const Values by_day{"days", "columns"};
    const Numbers levels = each("SOLSA_STAFF", Values{days} + goal + by_day);
    CHECK(Numbers{levels[1], levels[4], levels[7]} == each("SOLSA_STAFF", Values{second} + goal));
    const Value on_duty = call("SHIFT_STAFF", Values{morning, days, shifts} + goal + by_day +
                                                  Values{"result", "levels"})
                              .cells;
    CHECK(std::ranges::min(each("PLAN_SL", Values{days, on_duty, 60, 10, 4} + options + by_day)) >=
          0.8);
  }
}

TEST_CASE("concurrent rows of one plan do not each solve it") {
  const Values plan{Numbers(48, 300), 900, 240,      20,        0.8,
                    "patience",       170, "policy", "handoff", "at"};
  std::vector<double> work(4);
  std::vector<std::thread> threads;
  threads.reserve(work.size());
  for (int row = 0; row < 4; ++row) {
    threads.emplace_back(
        [&, row] { work[row] = operations("SOLSA_STAFF", plan + Values{row + 1}); });
  }
  for (std::thread& thread : threads) thread.join();
  // A row may give up waiting on a machine that is very busy.
  CHECK(std::ranges::count(work, 0.0) > 0);
}

TEST_CASE("concurrent with itself, from its own progress function, a call still ends") {
  struct Nested {
    Values values{made_up_day(), 900, 240, 20, 0.8, "hold", "total", "patience", 175};
    Numbers levels{};
  } nested;
  const auto call_again = [](void* user, double /*done*/) {
    Nested& own = *static_cast<Nested*>(user);
    std::thread([&] { own.levels = call("SOLSA_STAFF", own.values).numbers; }).join();
    return 0;
  };
  const Result outer = call("SOLSA_STAFF", nested.values, call_again, &nested);
  CHECK(outer.numbers.size() == 56);
  CHECK(outer.numbers == nested.levels);
}
