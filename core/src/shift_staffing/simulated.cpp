#include "shift_staffing/simulated.hpp"

#include <cmath>

#include "common/unsolvable.hpp"
#include "plan/measures.hpp"
#include "shift_staffing/search.hpp"
#include "simulation/plans.hpp"
#include "staffing/simulated.hpp"

namespace queuecell {
namespace {

// The first rounds simulate a tenth of the replications, and search briefly.
constexpr int rough_rounds = 2;
constexpr double rough_share = 0.1;
constexpr double share_of_search = 0.4;
// After so many full rounds no level may fall, so that the misses die out.
constexpr int free_rounds = 1;
constexpr int most_rounds = 20;
// The next roster's gap will differ from this one's by a part of the margin.
constexpr double cushion_in_margins = 0.5;

/// Moves the bounds of `corrected` by the gap between the exact model and the simulation of a
/// staffed day. Returns the first interval that misses in the simulation.
std::optional<std::size_t> correct(StaffingProblem& corrected, const StaffingProblem& wanted,
                                   const Plan& staffed, const Variations& variations,
                                   const Replication& replication, double cushion, Budget& budget) {
  std::vector<Measure> measures;
  for (const Limit& limit : wanted.goals.front().limits) measures.push_back(limit.measure);
  const std::vector<Breakdown> simulated = simulated_plan_measures(
      {&staffed, 1}, variations, measures, wanted.parameters, replication, budget);
  const std::vector<Breakdown> exact =
      plan_measures({&staffed, 1}, measures, wanted.parameters, budget);
  std::optional<std::size_t> miss;
  for (std::size_t k = 0; k < wanted.intervals(); ++k) {
    for (std::size_t index = 0; index < measures.size(); ++index) {
      const Limit& limit = wanted.goals[k].limits[index];
      const bool is_total = index == 0 && wanted.hold == Hold::total;
      const Estimate seen = is_total ? simulated[index].total : simulated[index].each[k];
      const Estimate modelled = is_total ? exact[index].total : exact[index].each[k];
      const double doubt = std::isfinite(seen.margin) ? cushion * seen.margin : 0;
      const double wary = seen.value + (is_service_level(limit.measure) ? -doubt : doubt);
      corrected.goals[k].limits[index].bound = corrected_bound(limit, modelled.value, wary);
      // An interval whose arrivals were too rare to occur has no figure, and no staff would give
      // one.
      if (!miss && !std::isnan(seen.value) && limit.slack(seen.value) < 0) miss = k;
    }
  }
  return miss;
}

}  // namespace

cover::Cover staff_simulated_shifts(const ShiftProblem& problem, const Variations& variations,
                                    Replication replication, Budget& budget) {
  ShiftProblem corrected = problem;
  std::vector<double> needs = first_needs(problem, budget);
  for (int round = -rough_rounds;; ++round) {
    const Trial trial =
        search_rosters(corrected, needs, round < 0 ? rough_share : share_of_search, budget);
    replication.thinning = round < 0 ? rough_share : 1;
    const double cushion = cushion_in_margins * std::max(round + 1, 1);
    bool is_met = round >= 0;
    for (std::size_t day = 0; day < problem.days.size(); ++day) {
      const std::optional<std::size_t> miss = blaming(Burden::replications, [&] {
        return correct(corrected.days[day].problem, problem.days[day].problem,
                       problem.staffed(day, trial.levels), variations, replication, cushion,
                       budget);
      });
      if (miss && round == most_rounds) throw Unsolvable(Obstacle::interval_unreachable, *miss);
      is_met = is_met && !miss;
    }
    if (is_met) return {trial.people, trial.cost, bound_on_cover(problem, {}, budget)};
    needs = trial.levels;
    for (std::size_t k = 0; round >= free_rounds && k < needs.size(); ++k) {
      corrected.shifts.rows[k].need = needs[k];
    }
  }
}

}  // namespace queuecell
