#include "search/rosters/simulated.hpp"

#include "common/unsolvable.hpp"
#include "search/levels/simulated.hpp"
#include "search/rosters/search.hpp"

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
      const StaffingProblem& wanted = problem.days[day].problem;
      const Plan staffed = problem.staffed(day, trial.levels);
      const Network network{{{staffed, variations, wanted.parameters}}};
      Simulation simulation(network, replication, budget);
      const std::vector<std::size_t> misses = blaming(Burden::replications, [&] {
        return correct_bounds(corrected.days[day].problem, wanted.goals, staffed, simulation, 0,
                              cushion, budget);
      });
      if (misses.empty()) continue;
      if (round == most_rounds) {
        throw Unsolvable(Obstacle::interval_unreachable, std::ranges::min(misses));
      }
      is_met = false;
    }
    if (is_met) return {trial.people, trial.cost, bound_on_cover(problem, {}, budget)};
    needs = trial.levels;
    for (std::size_t k = 0; round >= free_rounds && k < needs.size(); ++k) {
      corrected.shifts.rows[k].need = needs[k];
    }
  }
}

}  // namespace queuecell
