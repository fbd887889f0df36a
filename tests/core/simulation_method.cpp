// The simulator's parts: its draws, its order of completions, and its control variates.

#include <set>

#include "engines/simulation/completions.hpp"
#include "engines/simulation/controls.hpp"
#include "engines/simulation/network_experiment.hpp"
#include "engines/simulation/sampler.hpp"
#include "support/checks.hpp"

using namespace support;
using namespace queuecell;

namespace {

/// Four intervals of three service times each, around a load of `load`.
Network centre(double load, double staff_for_load, Variation service = {}, Variation arrival = {}) {
  Plan plan{{}, {.abandon_rate = 1.3, .requeue_rate = 1.3}};
  for (const double level : {0.8, 1.1, 1.2, 0.9}) {
    plan.intervals.push_back({3, 3 * load * level, 1, std::ceil(load * level * staff_for_load)});
  }
  return {{{plan, {.arrival = arrival, .service = service}, {.wait = 0.08}}}};
}

/// The service levels of the intervals, and last the total.
std::vector<Estimate> service_levels(const Batches& batches) {
  Breakdown breakdown = batches.breakdown(Measure::sl, 0);
  breakdown.each.push_back(breakdown.total);
  return breakdown.each;
}

Batches without_controls(const Network& network, Replication replication) {
  Budget budget;
  return NetworkExperiment(network, false, replication, budget).run(1).front();
}

Numbers exact_service_levels(const Network& network) {
  Numbers arrivals;
  Numbers staffing;
  for (const Interval& interval : network.nodes.front().plan.intervals) {
    arrivals.push_back(interval.arrivals);
    staffing.push_back(interval.staffing);
  }
  const Values plan{arrivals, staffing, 3, 1, 0.08, "patience", 1 / 1.3};
  Numbers levels = each("PLAN_SL", plan);
  levels.push_back(number("PLAN_SL", plan));
  return levels;
}

/// The share of all the margins, over so many seeds, that hold the true figure.
double coverage(const Network& network, const Numbers& truth, int replications, int seeds) {
  double covered = 0;
  for (int seed = 1; seed <= seeds; ++seed) {
    Budget budget(1, 1);
    const Replication replication{replications, static_cast<std::uint64_t>(seed)};
    const auto levels = service_levels(simulate(network, false, replication, budget).front());
    for (std::size_t k = 0; k < levels.size(); ++k) {
      covered += truth[k] == within(levels[k].margin, levels[k].value) ? 1 : 0;
    }
  }
  return covered / seeds / static_cast<double>(truth.size());
}

}  // namespace

TEST_CASE("times are drawn with the chances of their shape, far into the tails") {
  constexpr int draws = 500'000;
  for (const Variation& variation : std::vector<Variation>{
           {}, {1.2, Shape::lognormal}, {0.5}, {1.7}, {2, Shape::hyperexponential}}) {
    const Sampler sampler(variation);
    Random random(1);
    Numbers times(draws);
    for (double& time : times) time = sampler(random);
    CHECK(total(times) / draws == within(4 * variation.cv / std::sqrt(draws), 1));
    for (const double time : {0.02, 0.1, 0.5, 1.0, 3.0, 8.0, 20.0}) {
      const double chance = sampler.survival(time);
      double longer = 0;
      for (const double drawn : times) longer += drawn >= time ? 1 : 0;
      CHECK(longer == within(4 * std::sqrt(draws * chance * (1 - chance)) + 1, draws * chance));
    }
  }
}

TEST_CASE("completions come out in order, whichever are taken away") {
  Dice dice(1);
  Completions completions;
  std::multiset<double> expected;
  bool agrees = true;
  for (int step = 0; step < 5000; ++step) {
    const double time = dice.whole(0, 300) / 7.0;
    if (expected.empty() || dice.chance(step < 2500 ? 0.5 : 0.2)) {
      completions.add(time);
      expected.insert(time);
    } else if (dice.chance(0.5)) {
      completions.replace_earliest(time);
      expected.erase(expected.begin());
      expected.insert(time);
    } else {
      const int index = dice.whole(0, static_cast<int>(expected.size()) - 1);
      expected.erase(expected.find(completions.remove(index)));
    }
    agrees &= completions.earliest() == (expected.empty() ? infinity : *expected.begin());
  }
  CHECK(agrees);
}

TEST_CASE("following every departure changes no figure") {
  // Under handoff with whole levels, nobody in service is picked at random.
  const Values plan =
      Values{Numbers{14, 26, 5, 17, 0}, Numbers{4, 7, 3, 5, 0}, 30, Numbers{8, 13, 9, 10, 10}} +
      Values{3, "patience", 21, "policy", "handoff", "service_cv", 1.5, "replications", 100};
  for (const char* measure : {"sl", "asa", "in_system", "occupancy", "overtime"}) {
    CHECK(number("PLAN_MEASURE", Values{measure} + plan + Values{"lines", 1000}) ==
          relative(1e-9, number("PLAN_MEASURE", Values{measure} + plan)));
  }
}

TEST_CASE("a network loses nobody when fixed services end together") {
  // Customers come back to each station just as others leave it. It has visits at a rate of 1.
  const Values network{table(2, {50, 0}), table(2, {2, 2}), table(2, {0, 1, 0.5, 0}), 100, 1, 0};
  const Values options{"service_cv", 0, "start", "cyclic", "replications", 400};
  for (const int station : {1, 2}) {
    CHECK(0.5 == simulated("NETWORK_MEASURE",
                           Values{"occupancy"} + network + options + Values{"station", station}));
  }
}

TEST_CASE("the controls have a mean of 0 under every shape and start") {
  for (const Variation& variation : std::vector<Variation>{
           {}, {0}, {0.5}, {1.2, Shape::lognormal}, {2, Shape::hyperexponential}}) {
    for (const bool of_arrivals : {false, true}) {
      Network network = centre(10, 1.2, variation, of_arrivals ? variation : Variation{});
      Plan& plan = network.nodes.front().plan;
      plan.steady_start = of_arrivals;
      plan.intervals[1].service_rate = 0.63;
      plan.intervals[2].staffing = 11.3;
      const Batches batches = without_controls(network, {2000});
      for (std::size_t index = 0; index < 2 * plan.intervals.size(); ++index) {
        double sum = 0;
        double squares = 0;
        for (const Record& record : batches.records) {
          const double control = record.controls.at(index / 2)[index % 2];
          sum += control;
          squares += control * control;
        }
        CHECK(sum == within(4 * std::sqrt(squares) + 1e-6, 0));
      }
    }
  }
}

TEST_CASE("about 95% of margins cover the true value, with controls and without") {
  double sum = 0;
  const auto check = [&](const Network& network, const Numbers& truth, int replications) {
    const double covered = coverage(network, truth, replications, 80);
    MESSAGE("Margins that cover: ", covered);
    CHECK(covered == within(0.04, 0.95));
    sum += covered;
  };
  for (const auto& [load, staff_for_load, replications] : {std::tuple(4.0, 1.2, 200),
                                                           {4.0, 1.8, 200},
                                                           {15.0, 0.7, 200},
                                                           {40.0, 1.0, 200},
                                                           {40.0, 1.0, 16}}) {
    const Network network = centre(load, staff_for_load);
    check(network, exact_service_levels(network), replications);
  }
  const Network lognormal = centre(10, 1.1, {1.2, Shape::lognormal});
  Numbers long_run;
  for (const Estimate& level : service_levels(without_controls(lognormal, {40'000, 1000}))) {
    long_run.push_back(level.value);
  }
  check(lognormal, long_run, 200);
  CHECK(sum / 6 == within(0.018, 0.95));
}

TEST_CASE("margins cover the true value where it rests on a few spells of waiting") {
  for (const auto& [load, staff_for_load, replications] :
       {std::tuple(4.0, 2.4, 200), {40.0, 1.45, 200}, {40.0, 1.3, 16}, {300.0, 1.06, 16}}) {
    const Network network = centre(load, staff_for_load);
    const double covered = coverage(network, exact_service_levels(network), replications, 80);
    MESSAGE("Margins that cover: ", covered);
    CHECK(covered > 0.93);
  }
}

TEST_CASE("where few wait, the margins of every kind of measure cover the true value") {
  const Values plan{Numbers(4, 60), Numbers{22, 22, 21, 21}, 900, 240, 20, "policy", "finish"};
  for (const Values& patience : {Values{}, Values{"patience", 180}}) {
    for (const char* measure :
         {"sl", "asa", "wait_sd", "queue", "backlog", "occupancy", "overtime", "quantile"}) {
      const Values call = Values{measure} + plan + patience;
      const double exact = number("PLAN_MEASURE", call);
      constexpr int seeds = 100;
      int covered = 0;
      for (int seed = 1; seed <= seeds; ++seed) {
        const Values sampled =
            call + Values{"engine", "simulate", "replications", 32, "seed", seed};
        const double margin = number("PLAN_MEASURE", sampled + Values{"statistic", "margin"});
        covered += exact == within(margin, number("PLAN_MEASURE", sampled)) ? 1 : 0;
      }
      INFO(std::string(measure));
      CHECK(covered >= 0.9 * seeds);
    }
  }
}

TEST_CASE("controls halve the margins of a busy centre, and keep its sums") {
  const Batches plain = without_controls(centre(100, 1, {1.2, Shape::lognormal}), {500});
  const Batches better = controlled(plain);
  const std::vector<Estimate> before = service_levels(plain);
  const std::vector<Estimate> after = service_levels(better);
  // The first interval starts empty, and is hardly busy.
  CHECK(after.front().margin < before.front().margin);
  for (std::size_t k = 1; k < before.size(); ++k) {
    CHECK(after[k].margin < 0.55 * before[k].margin);
    CHECK(after[k].value == within(1.5 * before[k].margin, before[k].value));
  }
  const auto value = [&](Measure measure) { return better.estimate(1, 2, measure, 0).value; };
  CHECK(value(Measure::sl_potential) == within(1e-12, 1 - value(Measure::tail)));
  CHECK(value(Measure::sl) < value(Measure::sl_potential));
}

TEST_CASE("controls keep rare events and endless waits in range") {
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    Network network = centre(5, 2.2);
    Plan& plan = network.nodes.front().plan;
    plan.rules.closing = Closing::never;
    plan.intervals.back().staffing = 0;
    const Batches batches = controlled(without_controls(network, {200, seed}));
    for (const Measure measure : {Measure::tail, Measure::abandon, Measure::sl}) {
      for (const Estimate& share : batches.breakdown(measure, 0).each) {
        CHECK(share.value == within(0.5 + 1e-12, 0.5));
      }
    }
  }
}

TEST_CASE("controls stand any cv, and intervals on very different scales") {
  const Values plan{
      Numbers{30, 30}, Numbers{12, 12}, 3, 1, 0.1, "patience", 1, "replications", 200};
  for (const char* shape : {"gamma", "lognormal"}) {
    const Values shaped = plan + Values{"service_shape", shape, "service_cv"};
    const Near fixed = simulated("PLAN_SL", shaped + Values{0});
    for (const double cv : {1e-9, 1e-4}) CHECK(number("PLAN_SL", shaped + Values{cv}) == fixed);
    CHECK(number("PLAN_SL", shaped + Values{10}) > fixed.value);
  }
  CHECK_FALSE(OfferedLoad::suits({{{1e6, 1e4, 1e-6, 9}, {1e-9, 1e4, 1e12, 9}}}));
  CHECK_FALSE(OfferedLoad::suits({{{100, 1e4, 1, 9}, {1e-13, 1e4, 1, 9}}}));
}

TEST_CASE("a long simulation stops early only for a measure whose margins allow it") {
  const Network network = centre(100, 1, {1.2, Shape::lognormal});
  Budget budget;
  // As one of four days, it has a quarter of the default visits.
  Simulation simulation(network, {.days = 4}, budget);
  const Batches& early = simulation.batches_for(Measure::sl).front();
  // Nobody is ever blocked, so only more customers can narrow that margin.
  const Batches& whole = simulation.batches_for(Measure::blocked).front();
  CHECK(whole.runs() == within(3, 3 * early.runs()));
  CHECK(&simulation.batches_for(Measure::sl).front() == &early);
  CHECK(service_levels(whole).back().value ==
        within(2 * service_levels(early).back().margin, service_levels(early).back().value));
}
