#include <functional>
#include <map>

#include "support/checks.hpp"
#include "support/dense.hpp"

using namespace support;

namespace {

using Pattern = std::function<double(double m, double customers)>;

/// Table 1 of Wang, Jouini and Benjaafar: the mean gap before customer m, times the mean rate.
const std::map<std::string, Pattern> patterns{
    {"constant", [](double, double) { return 1; }},
    {"decreasing", [](double m, double all) { return 2 * (all - m + 1) / all; }},
    {"increasing", [](double m, double all) { return 2 * (m - 1) / all; }},
    {"valley",
     [](double m, double all) {
       return 2 * (m <= all / 2 + 1 ? all - 2 * m + 3 : 2 * m - all - 2) / all;
     }},
    {"dome", [](double m, double all) {
       return 2 * (m <= all / 2 ? 2 * m - 2 : 2 * all - 2 * m + 1) / all;
     }}};

Numbers times(const std::string& pattern, int customers, double rate) {
  Numbers result{0};
  for (int m = 2; m <= customers; ++m) {
    result.push_back(result.back() + patterns.at(pattern)(m, customers) / rate);
  }
  return result;
}

double measure(const char* name, const Numbers& book, const Value& service, const Values& options) {
  return number("FINITE_MEASURE", Values{name, book, service, 0} + options);
}

/// Measures of the five patterns with exponential gaps, from the least to the greatest.
std::vector<std::string> ranking(const char* name, double rate) {
  std::map<double, std::string> ranked;
  for (const auto& entry : patterns) {
    ranked[measure(name, times(entry.first, 40, rate), 1, {"arrival_cv", 1})] = entry.first;
  }
  std::vector<std::string> names;
  names.reserve(ranked.size());
  for (const auto& entry : ranked) names.push_back(entry.second);
  return names;
}

}  // namespace

TEST_CASE("waits match a dense exponential for each gap, at equal and nearly equal rates too") {
  Dice dice(10);
  for (int trial = 0; trial < 30; ++trial) {
    Numbers book = dice.wholes(15, 0, 150);
    std::ranges::sort(book);
    Numbers services = dice.wholes(15, 1, 20);
    for (double& time : services) time = trial % 3 == 0 ? time : 10 + time * (trial % 3 - 1) * 1e-9;
    const Numbers truth = dense_session(book, services);
    const Numbers waits = each("FINITE_WAIT", {book, services});
    for (std::size_t k = 0; k < truth.size(); ++k) CHECK(waits[k] == Near{truth[k], 1e-13, 1e-10});
  }
}

TEST_CASE("results come back in the order listed, and ties are served in that order") {
  CHECK(each("FINITE_WAIT", {Numbers{1e9, 0, 0, 0}, Numbers{1, 8, 4, 2}}) == Numbers{0, 0, 8, 12});
}

TEST_CASE("a nearly punctual gap is a punctual one, and a quantile inverts the tail") {
  const Values session{Numbers{0, 9, 15, 31, 40}, Numbers{7, 12, 9, 11, 6}};
  CHECK(number("FINITE_WAIT", session + Values{"arrival_cv", 1e-6}) ==
        relative(1e-10, number("FINITE_WAIT", session)));
  for (const Value& at : Values{"total", 3}) {
    const Values options{"no_show", 0.2, "arrival_cv", 0.4, "at", at};
    const double quantile =
        number("FINITE_MEASURE", Values{"quantile"} + session + Values{0} + options);
    CHECK(number("FINITE_TAIL", session + Values{quantile} + options) == within(1e-9, 0.1));
  }
}

TEST_CASE("the closed form for equal services agrees with stepping through nearly equal ones") {
  Numbers book(300);  // The queue grows long enough to lose sight of the empty state.
  for (std::size_t k = 0; k < book.size(); ++k) book[k] = 0.2 * static_cast<double>(k);
  Numbers nearly_equal(book.size(), 1);
  nearly_equal.back() += 1e-12;
  for (const char* name : {"tail", "sl", "excess"}) {
    for (const double wait : {0.0, 3.0, 150.0, 1e9}) {
      const Values options{wait, "no_show", wait == 3 ? 0.1 : 0};
      const Numbers stepped = each("FINITE_MEASURE", Values{name, book, nearly_equal} + options);
      const Numbers closed = each("FINITE_MEASURE", Values{name, book, 1} + options);
      INFO(name, " at ", wait);
      for (std::size_t k = 0; k < book.size(); k += 23) {
        CHECK(closed[k] == Near{stepped[k], 1e-18, 1e-9});
      }
    }
  }
  book.resize(40);
  nearly_equal.erase(nearly_equal.begin(), nearly_equal.end() - 40);
  CHECK(measure("quantile", book, 1, {}) ==
        relative(1e-9, measure("quantile", book, nearly_equal, {})));
}

TEST_CASE("the five arrival patterns order as in section 5.1") {
  CHECK(ranking("wait", 0.2).front() == "constant");
  CHECK(ranking("wait", 3).front() == "decreasing");
  for (const double rate : {0.2, 0.6, 1.0, 3.0}) {
    INFO(rate);
    const auto waits = ranking("wait", rate);
    const auto place = [&](const char* name) { return std::ranges::find(waits, name); };
    CHECK(place("decreasing") < place("increasing"));
    CHECK(place("decreasing") < place("valley"));
    for (const char* name : {"makespan", "arrival_time"}) {
      CHECK(ranking(name, rate).front() == "increasing");
      CHECK(ranking(name, rate).back() == "decreasing");
    }
  }
}

TEST_CASE("the fluid approximation gives the closed forms of section 6") {
  const double m = 40;
  const auto fluid = [](const char* name, const char* pattern, double rate) {
    return measure(name, times(pattern, 40, rate), 1, {"engine", "fluid"});
  };
  const auto exactly = [](double value) { return relative(1e-12, value); };
  for (const auto& entry : patterns) {
    CHECK(fluid("makespan", entry.first.c_str(), 0.04) == exactly((m + 0.04 - 1) / 0.04));
    CHECK(fluid("makespan", entry.first.c_str(), 3) == exactly(m));
  }
  double l = 3;  // Case 2: the server is never idle.
  CHECK(fluid("sojourn", "constant", l) == exactly(((l - 1) * m * m + 2 * m - 1) / (2 * l * m)));
  CHECK(fluid("sojourn", "decreasing", l) ==
        exactly(((3 * l - 4) * m * m + 9 * m - 5) / (6 * l * m)));
  CHECK(fluid("sojourn", "increasing", l) ==
        exactly(((3 * l - 2) * m * m + 3 * m - 1) / (6 * l * m)));
  for (const char* pattern : {"valley", "dome"}) {
    CHECK(fluid("sojourn", pattern, l) == exactly(((2 * l - 2) * m * m + 3 * m) / (4 * l * m)));
  }
  l = 0.5;  // Case 3, where l m / 2 must be whole.
  CHECK(fluid("makespan", "decreasing", l) == exactly(((l * l + 4) * m + 2 * l - 4) / (4 * l)));
  CHECK(fluid("sojourn", "constant", l) == exactly((2 * m - 1) / (2 * m)));
  CHECK(fluid("sojourn", "decreasing", l) ==
        exactly((l * l * m * m - (3 * l - 24) * m - 10) / (24 * m)));
  CHECK(fluid("sojourn", "increasing", l) ==
        exactly((l * l * m * m - (3 * l - 6) * m - 1) / (6 * m)));
}

TEST_CASE("shortest-first sequencing is worst when waiting at the second stage is dear (7.1)") {
  const auto cost = [](bool shortest_first, double second_stage_cost) {
    Numbers first_stage;
    for (int m = 1; m <= 100; ++m) {
      first_stage.push_back(2.0 * (shortest_first ? m : 101 - m) / 101);
    }
    Numbers finished(100);
    std::partial_sum(first_stage.begin(), first_stage.end(), finished.begin());
    return number("FINITE_WAIT", {Numbers(100), first_stage}) +
           second_stage_cost * number("FINITE_WAIT", {finished, 2, "arrival_cv", 1});
  };
  CHECK(cost(true, 0.5) < cost(false, 0.5));
  CHECK(cost(true, 3) > cost(false, 3));
}

TEST_CASE("more boarding zones shorten waits, ever less, and lengthen boarding (7.2)") {
  Numbers waits;
  Numbers makespans;
  for (const int zones : {1, 2, 3, 4, 5, 6}) {
    Numbers book{0};
    for (int left = 120 / zones; left > 0; --left) book.push_back(book.back() + 1 / (0.1 * left));
    book.erase(book.begin());
    waits.push_back(measure("wait", book, 1, {"arrival_cv", 1}));
    makespans.push_back(zones * (book[0] + measure("makespan", book, 1, {"arrival_cv", 1})));
  }
  for (std::size_t k = 2; k < waits.size(); ++k) {
    CHECK(waits[k] < waits[k - 1]);
    CHECK(waits[k - 1] - waits[k] < waits[k - 2] - waits[k - 1]);
    CHECK(makespans[k] > makespans[k - 1]);
  }
}

TEST_CASE("the searches of a session just meet their targets") {
  const Numbers book = times("dome", 20, 0.2);
  const double pace = number("FINITE_PACE", {book, 6, 10, 0.8});
  CHECK(number("FINITE_TAIL", {book, 6 * pace, 10}) == within(1e-10, 0.2));
  const double servers = number("FINITE_STAFF", {book, 14, 0, 2, "measure", "wait"});
  CHECK(number("FINITE_WAIT", {book, 14, "servers", servers}) <= 2);
  CHECK(number("FINITE_WAIT", {book, 14, "servers", servers - 1}) > 2);
  check_refusal("FINITE_PACE", {book, 6, 0, 1, "measure", "makespan"}, QC_ERROR_NUM,
                {"cannot be met"});
}

TEST_CASE("the schedule for ten customers reaches Mahes's optimum") {
  const Numbers book = each("FINITE_SCHEDULE", {10, 1});
  CHECK((10 * measure("wait", book, 1, {}) + measure("idle", book, 1, {})) / 2 <= 4.693544);
}

TEST_CASE("no move of one customer, or of all from one on, improves a schedule") {
  Dice dice(11);
  for (int trial = 0; trial < 40; ++trial) {
    const int servers = trial % 4 == 0 ? dice.whole(2, 3) : 1;
    const Value services = servers > 1 ? Value(12) : Value(dice.wholes(8, 5, 25));
    const double no_show = dice.pick<double>({0, 0.1, 0.4});
    const double idle_cost = dice.pick<double>({0, 0.3, 3});
    const double overtime_cost = idle_cost == 0 || dice.chance(0.5) ? dice.real(0.1, 4) : 0;
    const double slot = trial % 3 == 0 ? 5 : 0;
    const Values options{"servers",       servers,
                         "no_show",       no_show,
                         "close",         dice.real(40, 140),
                         "idle_cost",     idle_cost,
                         "overtime_cost", overtime_cost,
                         "slot",          slot,
                         "arrival_cv",    overtime_cost == 0 ? dice.pick<double>({0, 0.5}) : 0};
    const auto cost = [&](const Numbers& book) {
      return 8 * (1 - no_show) * measure("wait", book, services, options) +
             idle_cost * measure("idle", book, services, options) +
             (overtime_cost > 0 ? overtime_cost * measure("overtime", book, services, options) : 0);
    };
    INFO("trial ", trial);
    const Numbers best = each("FINITE_SCHEDULE", Values{8, services} + options);
    const double least = cost(best);
    CHECK(number("FINITE_SCHEDULE", Values{8, services, "at", "total"} + options) ==
          relative(1e-10, least));
    for (int move = 0; move < 28; ++move) {
      Numbers moved = best;
      const int first = 1 + move / 4;
      for (int k = first; k < (move % 2 == 0 ? first + 1 : 8); ++k) {
        moved[k] += (move % 4 < 2 ? 1 : -1) * std::max(slot, 0.05);
      }
      if (std::ranges::is_sorted(moved)) CHECK(cost(moved) >= least * (1 - 1e-9));
    }
    for (const double time : best) CHECK((slot == 0 || std::fmod(time, slot) == 0));
  }
}
