#include "search/levels/simulated.hpp"

#include <cmath>

#include "common/unsolvable.hpp"
#include "engines/plan/measures.hpp"
#include "search/levels/rostering.hpp"
#include "search/levels/solsa.hpp"

namespace queuecell {
namespace {

// The first rounds simulate a tenth of the replications. Then the levels are free to fall for one
// full round, or for three in a small model, whose rounds are quick.
constexpr int rough_rounds = 2;
constexpr double rough_share = 0.1;
constexpr int most_free_rounds = 3;
constexpr double customers_of_cheap_round = 1.1e7;
constexpr int most_rounds = 40;
// A model too large for more than a few needs two or three.
constexpr double fewest_full_rounds = 2.5;
// In log-odds. A larger gap is an event too rare to have been simulated well.
constexpr double largest_correction = 3;
// A new roster's gap differs from the last by a small part of the margin. Allowing for that costs
// about a tenth of a server, and saves the rounds that a large model has no budget for.
constexpr double cushion_of_large_model = 0.25;

double customers(std::span<const Batches> stations) {
  double count = 0;
  for (const Batches& batches : stations) {
    for (const Record& record : batches.records) count += sum(record.tallies).arrivals();
  }
  return count;
}

bool saw_arrivals(const Batches& batches, std::size_t interval) {
  return std::ranges::any_of(batches.records, [&](const Record& record) {
    return record.tallies[interval].arrivals() > 0;
  });
}

/// The bound that the exact model must meet for the simulation to meet `limit`. Gaps are taken in
/// log-odds for shares and in logarithms otherwise, where they change least with the staffing.
double corrected_bound(const Limit& limit, double exact, double simulated) {
  const bool share = is_share(limit.measure);
  const double tiny = 1e-3 * (share ? std::min(limit.bound, 1 - limit.bound) : limit.bound);
  const auto odds = [&](double value) { return (value + tiny) / (share ? 1 - value + tiny : 1); };
  const double gap = std::log(odds(exact) / odds(simulated));
  if (!std::isfinite(gap) || tiny <= 0) return limit.bound;
  const double wanted =
      odds(limit.bound) * std::exp(std::clamp(gap, -largest_correction, largest_correction));
  return share ? (wanted * (1 + tiny) - tiny) / (1 + wanted) : wanted - tiny;
}

class StationSearch {
 public:
  StationSearch(StaffingProblem problem, std::span<const double> shrinkage, Budget& budget)
      : wanted_(problem.goals),
        problem_(std::move(problem)),
        shrinkage_(shrinkage),
        budget_(budget),
        bounds_(problem_) {
    levels_ = rough_staffing(problem_, budget_);
  }

  [[nodiscard]] std::vector<double> roster() const {
    return queuecell::roster(problem_, levels_, shrinkage_);
  }
  [[nodiscard]] Measure measure() const { return wanted_.front().limits.front().measure; }
  [[nodiscard]] Plan staffed(Plan plan) const {
    return with_roster(std::move(plan), roster(), shrinkage_);
  }

  /// Corrects the bounds by a simulation of the present roster. Returns the intervals that miss.
  std::vector<std::size_t> learn(Simulation& simulation, std::size_t station, double cushion) {
    return correct_bounds(problem_, wanted_, staffed(problem_.plan), simulation, station, cushion,
                          budget_);
  }

  /// Solves under the corrected bounds. Returns whether the levels changed.
  bool revise() {
    const Levels before = levels_;
    try {
      levels_ = rough_staffing(problem_, budget_);
    } catch (const Unsolvable& failure) {
      // A corrected bound is only an estimate; the simulation decides what is out of reach.
      if (!failure.is_out_of_reach()) throw;
    }
    return levels_ != before;
  }

  /// Revises without lowering any level, and adds at least one server.
  void raise(std::span<const std::size_t> misses) {
    for (std::size_t k = 0; k < wanted_.size(); ++k) {
      problem_.goals[k].fewest = levels_[problem_.block_of(k)];
    }
    if (revise()) return;
    const Levels before = levels_;
    for (const std::size_t miss : misses) {
      const auto block =
          nearest_with_room(problem_.block_of(miss), before.size(),
                            [&](std::size_t at) { return before[at] < bounds_.highest[at]; });
      if (!block) throw Unsolvable(Obstacle::interval_unreachable, miss);
      levels_[*block] = before[*block] + 1;
    }
  }

 private:
  std::vector<Goal> wanted_;
  StaffingProblem problem_;
  std::span<const double> shrinkage_;
  Budget& budget_;
  LevelBounds bounds_;
  Levels levels_;
};

}  // namespace

std::vector<std::size_t> correct_bounds(StaffingProblem& corrected, std::span<const Goal> wanted,
                                        const Plan& staffed, Simulation& simulation,
                                        std::size_t station, double cushion, Budget& budget) {
  std::vector<Measure> measures;
  for (const Limit& limit : wanted.front().limits) measures.push_back(limit.measure);
  const std::vector<Breakdown> exact =
      plan_measures({&staffed, 1}, measures, corrected.parameters, budget);
  std::vector<std::size_t> misses;
  for (std::size_t index = 0; index < measures.size(); ++index) {
    const Batches& batches = simulation.batches_for(measures[index])[station];
    const Breakdown simulated =
        simulated_measure(simulation.network(), station, batches, measures[index]);
    const bool is_total = index == 0 && corrected.hold == Hold::total;
    for (std::size_t k = 0; k < wanted.size(); ++k) {
      const Limit& limit = wanted[k].limits[index];
      const Estimate seen = is_total ? simulated.total : simulated.each[k];
      const Estimate modelled = is_total ? exact[index].total : exact[index].each[k];
      const double doubt = std::isfinite(seen.margin) ? cushion * seen.margin : 0;
      const double wary = seen.value + (is_service_level(limit.measure) ? -doubt : doubt);
      corrected.goals[k].limits[index].bound = corrected_bound(limit, modelled.value, wary);
      // Arrivals that were too rare to occur have no figure, and no staff would give them one.
      if (std::isnan(seen.value) && !saw_arrivals(batches, k)) continue;
      if (limit.slack(seen.value) < 0) misses.push_back(k);
    }
  }
  return misses;
}

std::vector<std::vector<double>> simulated_rosters(Network network,
                                                   std::vector<StaffingProblem> problems,
                                                   std::span<const double> shrinkage,
                                                   Replication replication, Budget& budget) {
  std::vector<StationSearch> searches;
  searches.reserve(problems.size());
  for (StaffingProblem& problem : problems) {
    searches.emplace_back(std::move(problem), shrinkage, budget);
  }

  bool is_large = false;
  for (int round = -rough_rounds;; ++round) {
    replication.thinning = round < 0 ? rough_share : 1;
    for (std::size_t station = 0; station < searches.size(); ++station) {
      Plan& plan = network.nodes[station].plan;
      plan = searches[station].staffed(std::move(plan));
    }
    const Projection projection(budget, fewest_full_rounds / rough_share);
    Simulation simulation(network, replication, budget);
    const std::vector<Batches>& batches = simulation.batches_for(searches.front().measure());
    if (round == -rough_rounds) blaming(Burden::replications, [&] { projection.check(1); });
    if (round == -rough_rounds) {
      is_large = customers(batches) > rough_share * customers_of_cheap_round;
    }
    const int free_rounds = is_large ? 1 : most_free_rounds;

    bool changed = false;
    for (std::size_t station = 0; station < searches.size(); ++station) {
      const std::vector<std::size_t> misses =
          searches[station].learn(simulation, station, is_large ? cushion_of_large_model : 0);
      if (round < free_rounds && searches[station].revise()) {
        changed = true;
      } else if (round >= 0 && !misses.empty()) {
        if (round == most_rounds) throw Unsolvable(Obstacle::interval_unreachable, misses.front());
        searches[station].raise(misses);
        changed = true;
      }
    }
    if (round >= 0 && !changed) break;
  }
  std::vector<std::vector<double>> rosters(searches.size());
  std::ranges::transform(searches, rosters.begin(), &StationSearch::roster);
  return rosters;
}

}  // namespace queuecell
