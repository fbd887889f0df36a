#include <boost/multiprecision/cpp_bin_float.hpp>
#include <map>

#include "support/checks.hpp"

using namespace support;

namespace {

using Real = boost::multiprecision::cpp_bin_float_50;
using Truth = std::map<std::string, Real>;

struct Queue {
  double load;
  int servers;
  double theta;
  double wait;
  int room;
};

/// 1 / B - 1, by Erlang's own sum.
Real free_weight(const Queue& queue) {
  Real sum = 0;
  Real term = 1;
  for (int n = queue.servers; n > 0 && term > sum * 1e-30; --n) sum += term *= Real(n) / queue.load;
  return sum;
}

Truth erlang_c(const Queue& queue) {
  const Real spare = Real(queue.servers) - queue.load;
  const Real free = free_weight(queue);
  const Real delay = 1 / (1 + free * spare / queue.servers);
  const Real tail = delay * exp(-spare * queue.wait);
  return {{"tail", tail}, {"sl", 1 - tail}, {"asa", delay / spare}, {"excess", tail / spare}};
}

/// Sums over the number waiting, given which the wait's tail is a negative binomial's CDF.
Truth erlang_a(const Queue& queue) {
  const Real shape = Real(queue.servers) / queue.theta;
  const Real fading = exp(-Real(queue.theta) * queue.wait);
  const Real free = free_weight(queue);
  Real weight = 1;
  Real chance = exp(-Real(queue.servers) * queue.wait);
  Real served_chance = chance * fading;
  Real tail_given = 0;
  Real served_tail_given = 0;
  Real mean_given = 0;
  Real variance_given = 0;
  Truth sums;
  int q = 0;
  for (; q < queue.room && (weight > 1e-25 * sums["tail"] || tail_given == 0); ++q) {
    const Real rate = queue.servers + Real(queue.theta) * q;
    const Real served = queue.servers / (rate + queue.theta);
    tail_given += chance;
    served_tail_given += served_chance;
    mean_given += 1 / rate;
    variance_given += 1 / (rate * rate);
    sums["delay"] += weight;
    sums["tail"] += weight * tail_given;
    sums["served"] += weight * served;
    sums["sl"] += weight * served * (1 - served_tail_given);
    sums["abandon"] += weight * (1 - served);
    sums["asa"] +=
        weight * served * (mean_given + 1 / (rate + queue.theta) - Real(1) / queue.servers);
    sums["mean"] += weight * mean_given;
    sums["square"] += weight * (variance_given + mean_given * mean_given);
    chance *= (shape + q) * (1 - fading) / (q + 1);
    served_chance *= (shape + q + 1) * (1 - fading) / (q + 1);
    weight *= queue.load / (rate + queue.theta);
  }
  const Real blocked = q == queue.room ? weight : Real(0);
  const Real admitted = free + sums["delay"];
  const Real all = admitted + blocked;
  const Real mean = sums["mean"] / admitted;
  Truth truth{{"tail", (sums["tail"] + blocked) / all},
              {"abandon", sums["abandon"] / all},
              {"asa", sums["asa"] / (free + sums["served"])},
              {"wait_potential", mean},
              {"wait_sd", sqrt(sums["square"] / admitted - mean * mean)}};
  if (blocked > 0) truth["blocked"] = blocked / all;
  // The complement above has 50 digits, so it cannot judge the smallest service levels.
  if (free + sums["sl"] > 1e-30 * all) truth["sl"] = (free + sums["sl"]) / all;
  return truth;
}

class Errors {
 public:
  void compare(const std::string& model, const Queue& queue, double value, const Real& truth) {
    if (truth < 1e-290) return;
    const auto error = static_cast<double>(abs(value / truth - 1));
    INFO(model, " load ", queue.load, " servers ", queue.servers, " theta ", queue.theta, " wait ",
         queue.wait, " room ", queue.room);
    CHECK(error < (queue.load > 1e5 ? 1e-8 : 1e-9));
    double& worst = worst_[model + (queue.load > 1e3 ? ", loads over 1,000" : ", loads to 1,000")];
    worst = std::max(worst, error);
  }

  void report() const {
    for (const auto& entry : worst_) MESSAGE(entry.first, ": ", entry.second);
  }

 private:
  std::map<std::string, double> worst_;
};

}  // namespace

TEST_CASE("steady-state results match 50-digit sums from a load of 1e-6 to 1e6") {
  Dice dice(1);
  Errors errors;
  for (int trial = 0; trial < 400; ++trial) {
    const double load = trial % 50 == 0 ? 1e6 : dice.logarithmic(1e-6, 1e6);
    const double safety = dice.chance(0.3) ? dice.real(5, 30) : dice.real(-6, 5);
    const int servers = std::max(1, static_cast<int>(load + safety * std::sqrt(load + 0.5)));
    const double wait = dice.logarithmic(1e-3, 10) / std::sqrt(servers);
    Queue queue{load, servers, dice.logarithmic(1e-2 * (load > 1e4 ? 30 : 1), 1e3), wait,
                1'000'000};
    errors.compare("Erlang B", queue, number("ERLANGB_BLOCK", {load, 1, 1, servers}),
                   1 / (1 + free_weight(queue)));
    const Values model{load, 1, 1, servers, wait};
    for (const auto& [measure, truth] : servers > load ? erlang_c(queue) : Truth()) {
      errors.compare("Erlang C", queue, number("ERLANGC_MEASURE", Values{measure} + model), truth);
    }
    Values options{1 / queue.theta};
    if (trial % 3 == 0) {
      queue.room = static_cast<int>(dice.logarithmic(1, 3 + 5 * std::sqrt(load)));
      options = options + Values{"lines", servers + queue.room};
    }
    for (const auto& [measure, truth] : erlang_a(queue)) {
      errors.compare(trial % 3 == 0 ? "Erlang A with lines" : "Erlang A", queue,
                     number("ERLANGA_MEASURE", Values{measure} + model + options), truth);
    }
  }
  errors.report();
}
