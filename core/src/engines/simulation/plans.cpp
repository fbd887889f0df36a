#include "engines/simulation/plans.hpp"

#include "engines/plan/separate_days.hpp"

namespace queuecell {

std::vector<Breakdown> simulated_plan_measures(
    std::span<const Plan> plans, const Variations& variations, std::span<const Measure> measures,
    MeasureParameters parameters, Replication replication, Budget& budget, std::size_t day_length) {
  std::vector<std::vector<Breakdown>> of_plans(plans.size());
  std::vector<std::vector<Batches>> totals(measures.size(), std::vector<Batches>(plans.size()));
  SeparateDays(plans, budget).for_each([&](std::size_t day, Budget& its_budget) {
    const Network network{{{plans[day], variations, parameters}}};
    Simulation simulation(network, replication, its_budget);
    for (std::size_t index = 0; index < measures.size(); ++index) {
      const Measure measure = measures[index];
      const Batches& batches = simulation.batches_for(measure).front();
      Breakdown& breakdown =
          of_plans[day].emplace_back(simulated_measure(network, 0, batches, measure));
      for (std::size_t first = 0; day_length > 0 && first < breakdown.each.size();
           first += day_length) {
        breakdown.of_days.push_back(
            batches.estimate(first, first + day_length, measure, parameters.quantile_level));
      }
      if (measure == Measure::backlog) take_last_backlogs(breakdown, 1, day_length);
      if (plans.size() > 1) totals[index][day] = batches.in_one_row();
    }
  });
  std::vector<Breakdown> all = std::move(of_plans.front());
  if (plans.size() == 1) return all;
  for (std::size_t index = 0; index < all.size(); ++index) {
    for (const auto& day : std::span(of_plans).subspan(1)) {
      all[index].each.insert(all[index].each.end(), day[index].each.begin(), day[index].each.end());
    }
    all[index].total =
        Batches::pooled(totals[index]).estimate(0, 1, measures[index], parameters.quantile_level);
    if (measures[index] == Measure::backlog) take_last_backlogs(all[index], plans.size(), 0);
  }
  return all;
}

}  // namespace queuecell
