#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <numeric>

#include "bench/counting_simulation.hpp"
#include "engines/simulation/network.hpp"
#include "support/calls.hpp"
#include "support/dense.hpp"

namespace {

using namespace support;

/// With QUEUECELL_TINY set, everything is so small that a run only shows that it still works.
// NOLINTNEXTLINE(concurrency-mt-unsafe): nothing changes the environment.
bool is_tiny() { return std::getenv("QUEUECELL_TINY") != nullptr; }

template <class Size>
Size sized(Size full, Size tiny) {
  return is_tiny() ? tiny : full;
}

template <class Work>
benchmark::internal::Benchmark* add(const std::string& name, Work work) {
  auto* added = benchmark::RegisterBenchmark(name.c_str(), [work](benchmark::State& state) {
                  for ([[maybe_unused]] auto iteration : state) {
                    benchmark::DoNotOptimize(work());
                  }
                })->UseRealTime();
  return is_tiny() ? added->Iterations(1) : added;
}

/// A new seed changes no exact result, but misses the cache.
void add_uncached(const std::string& name, const std::string& function, const Values& values) {
  add(name, [=] {
    static int seed = 0;
    return number(function, values + Values{"seed", ++seed});
  });
}

Numbers repeated(const Numbers& values, int times, double scale = 1) {
  Numbers all;
  for (; times > 0; --times) {
    for (const double value : values) all.push_back(value * scale);
  }
  return all;
}

void add_steady() {
  // The mean over utilizations from near overload to a far tail, which take different paths.
  for (const int servers : {14, 300, 1'000'000}) {
    add("erlang_c/" + std::to_string(servers), [servers, step = std::make_shared<int>()] {
      const double load =
          servers - std::sqrt(servers) * (0.1 + 0.2 * (++*step % 16)) * (servers > 100 ? 2 : 1);
      double tail = 0;
      qc_erlangc_tail(load, 1, 1, servers, 0.001, nullptr, 0, &tail);
      return tail;
    });
  }
  add("erlang_a_year", [] {
    double sum = 0;
    for (int row = 0; row < sized(35'040, 100); ++row) {
      double servers = 0;
      qc_erlanga_staff(750 + 750 * std::sin(row), 900, 240, 20, 0.8, 180, nullptr, 0, &servers);
      sum += servers;
    }
    return sum;
  });
}

Numbers the_day() { return repeated(made_up_day(), 1, sized(1.0, 0.02)); }

void add_plans() {
  const Numbers day = the_day();
  const Values rest{900, 240, 20};
  const Values patience{"patience", 180};
  const Values goal = rest + Values{0.8} + patience;
  const Numbers staff = each("SOLSA_STAFF", Values{day} + goal);
  const auto plan = [&](int days, double scale) {
    return Values{repeated(day, days, scale), repeated(staff, days, scale)} + rest + patience;
  };
  add_uncached("plan", "PLAN_SL", plan(1, 1));
  add_uncached("plan_finish", "PLAN_SL", plan(1, 1) + Values{"policy", "finish"});
  add_uncached("plan_handoff", "PLAN_SL", plan(1, 1) + Values{"policy", "handoff"});
  add_uncached("plan_table", "PLAN_TABLE", plan(1, 1));
  add_uncached("plan_longer", "PLAN_SL", plan(10, 1));
  add_uncached("plan_larger", "PLAN_SL", plan(1, 10));
  add_uncached("plan_year", "PLAN_SL", plan(sized(626, 2), 1));
  add_uncached("solsa_day", "SOLSA_STAFF", Values{day} + goal);
  add_uncached("solsa_tenth", "SOLSA_STAFF", Values{repeated(day, 1, 0.1)} + goal);
  add_uncached("solsa_total", "SOLSA_STAFF", Values{day} + goal + Values{"hold", "total"});
  add_uncached("solsa_patient", "SOLSA_STAFF", Values{day} + rest + Values{0.8});
  add_uncached("solsa_week", "SOLSA_STAFF", Values{repeated(day, 7)} + goal);
  const Values error{"forecast_error", 0.1};
  add_uncached("plan_uncertain", "PLAN_SL", plan(1, 1) + error);
  add_uncached("solsa_uncertain", "SOLSA_STAFF", Values{day} + goal + error);
  const Values lognormal{"service_cv",        1.2, "service_shape", "lognormal", "replications",
                         sized<Value>("", 32)};
  add_uncached("plan_lognormal", "PLAN_SL", plan(1, 1) + lognormal);
  add_uncached("solsa_lognormal", "SOLSA_STAFF", Values{day} + goal + lognormal);
  add("counting_simulation",
      [=] { return count_by_simulation(day, staff, 900, 240, 180, sized(5000, 5)); });
  const auto joined = [](const Numbers& values) {
    std::string text;
    for (const double value : values) text += std::to_string(std::llround(value)) + " ";
    return text;
  };
  const Numbers margins = each("PLAN_SL", plan(1, 1) + lognormal + Values{"statistic", "margin"});
  benchmark::AddCustomContext("widest_margin", std::to_string(std::ranges::max(margins)));
  const Numbers simulated = each("SOLSA_STAFF", Values{day} + goal + lognormal);
  const Numbers levels = each("PLAN_SL", Values{day, simulated} + rest + patience + lognormal);
  benchmark::AddCustomContext("least_service_level", std::to_string(std::ranges::min(levels)));
  benchmark::AddCustomContext("arrivals", joined(day));
  benchmark::AddCustomContext("staffing", joined(staff));
}

/// 48 half-hours of mail, at 6 minutes each, that would keep so many agents busy on average.
Numbers mail(double agents) {
  Numbers arrivals;
  for (int k = 0; k < 48; ++k) {
    arrivals.push_back(sized(5.0, 0.5) * agents * (1 + 0.5 * std::sin(k / 7.6)));
  }
  return arrivals;
}

void add_mail() {
  Numbers staffing;
  for (int k = 0; k < 48; ++k) staffing.push_back(std::round(147 + 15 * std::sin(k / 5.0)));
  add_uncached("mail_plan", "PLAN_SL", {mail(150), staffing, 30, 6, 240});
  add_uncached("mail_solsa", "SOLSA_STAFF", {mail(40), 30, 6, 240, 0.9});
  add_uncached("mail_solsa_day", "SOLSA_STAFF", {mail(30), 30, 6, 1440, 0.9});
}

void add_rosters() {
  const Numbers day = the_day();
  Numbers times;
  Numbers week_times;
  for (int k = 0; k < 56; ++k) times.push_back((28 + k) / 96.0);
  for (int date = 46'377; date < 46'384; ++date) {
    for (const double time : times) week_times.push_back(date + time);
  }
  const auto shifts = [](int days) {
    return table(
        7, Values{"start", "latest_start", "length", "break", "break_from", "break_to", "days"} +
               Values{"7:00", "12:30", "8:30", "0:30", "3:30", "4:30", days} +
               Values{"7:00", "17:00", "4:00", "", "", "", days});
  };
  const Values goal{900, 240, 20, 0.8, "patience", 180, "result", "cost"};
  add_uncached("shift_staff_day", "SHIFT_STAFF", Values{times, day, shifts(1)} + goal);
  add_uncached("shift_staff_week", "SHIFT_STAFF",
               Values{week_times, repeated(day, 7), shifts(5)} + goal + Values{"start", "cyclic"});
}

/// The shape of Konrad's timing experiment, with the wait near the median.
void add_customers() {
  const Numbers staffing{10, 9, 8, 7, 6, 5, 6, 7, 8, 9};
  const auto add_pair = [&](const std::string& policy, int waiting, double length,
                            double own_rate) {
    const std::array options{qc_text("patience"), qc_number(2), qc_text("policy"), qc_text("")};
    add("dets_" + policy, [=] {
      auto given = options;
      given.back() = qc_text(policy.c_str());
      double tail = 0;
      qc_dets_tpod(10 + waiting, qc_column(staffing.data(), staffing.size()), qc_number(length),
                   qc_number(0.5), 9.5 * length, given.data(), given.size(), &tail);
      return tail;
    });
    add("dense_" + policy, [=] {
      return dense_tail({staffing, length, 2, 0.5, own_rate}, waiting, 0, 9.5 * length);
    });
  };
  add_pair("preempt", 200, 0.4, 0.5);
  add_pair("handoff", 50, 0.2, 2);
}

void add_sessions() {
  for (const int customers : {100, 1000}) {
    Numbers times(customers);
    std::iota(times.begin(), times.end(), 0);
    Numbers services;
    for (const double time : times) services.push_back(1 + 0.4 * std::sin(time));
    add_uncached("finite/" + std::to_string(customers), "FINITE_WAIT", {times, services});
    if (customers == 100) add("dense_session", [=] { return dense_session(times, services); });
  }
  add_uncached("schedule", "FINITE_SCHEDULE", {30, 15, "no_show", 0.1});
  add_uncached("schedule_slots", "FINITE_SCHEDULE", {30, 15, "no_show", 0.1, "slot", 5});
  add_uncached("schedule_lognormal", "FINITE_SCHEDULE",
               {30, 15, "no_show", 0.1, "service_cv", 0.5, "service_shape", "lognormal"});
}

/// 300 servers at a load of 290, with abandonment: 8 million customers in all.
void add_simulations() {
  using namespace queuecell;
  const Plan plan{{{25'000 / 290.0, 25'000, 1, 300}}, {.abandon_rate = 1, .requeue_rate = 1}};
  for (const unsigned threads : {1U, 2U}) {
    add("simulation/" + std::to_string(threads), [=] {
      Budget budget(1, threads);
      return simulate({{{plan}}}, false, {sized(320, 8)}, budget).size();
    });
  }
}

}  // namespace

int main(int count, char** arguments) {
  benchmark::Initialize(&count, arguments);
  add_steady();
  add_plans();
  add_mail();
  add_rosters();
  add_customers();
  add_sessions();
  add_simulations();
  benchmark::RunSpecifiedBenchmarks();
}
