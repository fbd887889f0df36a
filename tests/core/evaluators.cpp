// The evaluators and the pacing that every search shares.
#include "search/evaluation/separate_queues.hpp"
#include "search/evaluation/simulated.hpp"
#include "support/shifts.hpp"

using namespace support;
using namespace queuecell;

namespace {

StaffingProblem random_queue(Dice& dice, std::size_t intervals) {
  StaffingProblem queue{.parameters = {dice.logarithmic(1, 70)}};
  Rules& rules = queue.plan.rules;
  rules.policy = dice.pick<Policy>({Policy::preempt, Policy::finish, Policy::handoff});
  rules.closing = dice.pick<Closing>({Closing::last, Closing::every, Closing::never});
  rules.cyclic = dice.chance(0.3);
  rules.abandon_rate = rules.requeue_rate = rules.cyclic || dice.chance(0.5) ? 0.02 : 0;
  queue.hold = dice.pick<Hold>({Hold::interval, Hold::instant, Hold::total});
  const Limit target = dice.pick<Limit>({{Measure::sl, 0.8}, {Measure::quantile, 12}});
  for (std::size_t k = 0; k < intervals; ++k) {
    queue.plan.intervals.push_back({30, dice.real(0, 12), 0.1});
    queue.goals.push_back({{target, {Measure::sl, 0.5}, {Measure::occupancy, 0.9}}});
    queue.shrinkage.push_back(dice.pick<double>({0, 0, 0.3}));
  }
  return queue;
}

/// Headroom is compared as the share that it stands for, since far tails have few digits.
void check_alike(const Evaluator& moved, const Evaluator& afresh) {
  for (std::size_t index = 0; index < afresh.headroom().size(); ++index) {
    CHECK(std::erf(moved.headroom()[index]) == within(1e-4, std::erf(afresh.headroom()[index])));
  }
  CHECK(moved.work_off_roster() == within(1e-5, afresh.work_off_roster()));
}

const Numbers calls{42, 60, 81, 97, 104, 99, 86, 78, 83, 90, 85, 71, 55, 44, 36, 27};
const Values queue_times{1800, 240, 20};
const Values roster_problem =
    Values{times_from(hours(8), 30, 16), calls,
           rows({{"start", "latest_start", "length", "break", "break_from", "break_to"},
                 {"8:00", "11:00", "5:00", "0:30", "1:30", "3:00"},
                 {"8:00", "13:00", "3:00"}})} +
    queue_times + Values{0.8, "result", "levels"};

}  // namespace

TEST_CASE("moves that are kept or rolled back give what an evaluation from scratch does") {
  Dice dice(24);
  for (int trial = 0; trial < trials(80); ++trial) {
    CAPTURE(trial);
    const std::size_t intervals = dice.whole(1, 6);
    const std::vector queues{random_queue(dice, intervals), random_queue(dice, intervals)};
    Budget budget;
    Work work(budget);
    SeparateQueues moved(queues, Precision::full, work);
    Levels levels = dice.wholes(2 * static_cast<int>(intervals), 2, 7);
    moved.evaluate(levels);
    for (int step = 0; step < 6; ++step) {
      moved.try_moves(std::array{Move{{0, intervals + 1}, 1.5}}, Scrutiny::rough);
      moved.roll_back();
      levels[dice.whole(0, static_cast<int>(levels.size()) - 1)] =
          dice.pick<double>({0, 1, 3.5, 5, 8.25});
      moved.move_to(levels);
    }
    SeparateQueues afresh(queues, Precision::full, work);
    afresh.evaluate(levels);
    check_alike(moved, afresh);
  }
}

TEST_CASE("the exact and the simulated evaluator agree on an exponential queue") {
  Dice dice(25);
  for (int trial = 0; trial < 6; ++trial) {
    StaffingProblem queue = random_queue(dice, 4);
    queue.hold = trial % 2 == 0 ? Hold::total : Hold::interval;
    queue.parameters.wait = 3;
    for (Goal& goal : queue.goals) goal.limits.front() = {Measure::sl, 0.8};
    for (Interval& interval : queue.plan.intervals) interval.arrivals += 9;
    Budget budget;
    Work work(budget);
    SeparateQueues exact({&queue, 1}, Precision::full, work);
    SimulatedEvaluator simulated({&queue, 1}, {{{queue.plan, {}, queue.parameters}}}, {}, work);
    exact.evaluate({6, 7, 6, 6});
    simulated.evaluate({6, 7, 6, 5});
    simulated.move_to({6, 7, 6, 6});
    for (std::size_t index = 0; index < exact.headroom().size(); ++index) {
      CHECK(simulated.headroom()[index] == within(0.06, exact.headroom()[index]));
    }
  }
}

TEST_CASE("scaling the budget's weights changes no result") {
  const Values staffing = Values{calls} + queue_times + Values{0.8};
  for (const auto& [name, values] : std::vector<std::pair<const char*, Values>>{
           {"SHIFT_STAFF", roster_problem},
           {"SHIFT_STAFF", roster_problem + Values{"hold", "total", "patience", 200}},
           {"SOLSA_STAFF", staffing + Values{"service_cv", 0.5, "replications", 300}},
           {"SOLSA_STAFF", {Numbers(8, 40), 60, 6, 300, 0.9, "start", "cyclic"}},
           {"FINITE_SCHEDULE", {12, 15, "service_cv", 0.5}}}) {
    const std::string formula = name + described(values);
    INFO(formula);
    CHECK(with_weights(0.03, name, values) == with_weights(30, name, values));
  }
}

TEST_CASE("a limit that a plan meets anyway changes nothing") {
  const Values patience{"patience", 200};
  const Values staffing = Values{calls} + queue_times + Values{0.8} + patience;
  const Values slack{"max_abandon", 0.99, "max_asa", 600, "max_occupancy", 0.99, "min_sl", 0.1};
  CHECK(call("SHIFT_STAFF", roster_problem + patience + slack).numbers ==
        call("SHIFT_STAFF", roster_problem + patience).numbers);
  CHECK(each("SOLSA_STAFF", staffing + slack) == each("SOLSA_STAFF", staffing));
}

TEST_CASE("a limit that only the finished plan runs into is still kept") {
  const Values options{"patience", 200, "hold", "total"};
  const Values staffing = Values{calls} + queue_times + Values{0.8} + options;
  const auto most_lost = [&](const Values& more) {
    const Numbers levels = each("SOLSA_STAFF", staffing + more);
    return std::ranges::max(
        each("PLAN_MEASURE", Values{"abandon", calls, levels} + queue_times + options));
  };
  const double limit = 0.95 * most_lost({});
  CHECK(most_lost({"max_abandon", limit}) <= limit);
}
