#include "engines/plan/measures.hpp"

#include "engines/plan/quantiles.hpp"
#include "engines/plan/separate_days.hpp"

namespace queuecell {
namespace {

// The search for a total's quantile takes no fewer trials, and those of its intervals as many
// again.
constexpr double fewest_trials = 6;

Tallies tallies_of(PlanSolver& solver, const Request& request, std::span<const Measure> measures,
                   double passes = 1) {
  Tallies tallies;
  std::ranges::transform(
      solver.solve([&](std::size_t /*interval*/) { return request; }, measures, passes),
      std::back_inserter(tallies), &IntervalSolution::tally);
  return tallies;
}

/// Plans that have been solved for one request.
class TalliedPlans {
 public:
  TalliedPlans(std::span<const Plan> plans, const Request& request,
               std::span<const Measure> measures, std::size_t day_length, Budget& budget)
      : days_(plans, budget),
        day_length_(day_length),
        solvers_(plans.size()),
        tallies_(plans.size()) {
    const double passes =
        std::ranges::count(measures, Measure::quantile) > 0 ? 2 * fewest_trials : 1;
    days_.for_each([&](std::size_t day, Budget& its_budget) {
      const Burden burden = passes > 1 ? Burden::quantiles : main_burden(plans[day], request);
      explaining_failure(plans[day], burden, [&] {
        tallies_[day] =
            tallies_of(solvers_[day].emplace(plans[day], its_budget), request, measures, passes);
      });
    });
    for (const Tallies& tallies : tallies_) total_.add(sum(tallies));
  }

  [[nodiscard]] Breakdown breakdown(Measure measure) const {
    Breakdown breakdown{.total = {total_.value(measure)}};
    for (const std::span<const Tally> tallies : tallies_) {
      for (const Tally& tally : tallies) breakdown.each.push_back({tally.value(measure)});
      for (std::size_t first = 0; day_length_ > 0 && first < tallies.size(); first += day_length_) {
        breakdown.of_days.push_back({sum(tallies.subspan(first, day_length_)).value(measure)});
      }
    }
    if (measure == Measure::backlog) take_last_backlogs(breakdown, tallies_.size(), day_length_);
    return breakdown;
  }

  Breakdown quantiles(double quantile_level) {
    // The total comes first: its first trial shows whether the budget has room for all.
    Breakdown breakdown{.total = {quantile_of_all(quantile_level)}};
    std::vector<std::vector<Estimate>> each(solvers_.size());
    days_.for_each([&](std::size_t day, Budget& budget) {
      each[day] = group_quantiles(quantile_level, *solvers_[day], tallies_[day], 1, budget);
      if (day_length_ > 0) {
        breakdown.of_days =
            group_quantiles(quantile_level, *solvers_[day], tallies_[day], day_length_, budget);
      }
    });
    for (const auto& part : each) {
      breakdown.each.insert(breakdown.each.end(), part.begin(), part.end());
    }
    return breakdown;
  }

 private:
  double quantile_of_all(double quantile_level) {
    std::vector<PlanSolver*> solvers;
    for (std::optional<PlanSolver>& solver : solvers_) solvers.push_back(&*solver);
    double passes = 2 * fewest_trials;
    return total_quantile(quantile_level, total_, solvers, [&](const Request& request) {
      Tallies late(solvers.size());
      days_.for_each([&](std::size_t day, Budget& /*budget*/) {
        late[day] = sum(tallies_of(*solvers[day], request, std::array{Measure::tail}, passes));
      });
      passes = 1;
      return sum(late);
    });
  }

  SeparateDays days_;
  std::size_t day_length_;
  std::vector<std::optional<PlanSolver>> solvers_;
  std::vector<Tallies> tallies_;
  Tally total_;
};

}  // namespace

std::vector<Breakdown> plan_measures(std::span<const Plan> plans, std::span<const Measure> measures,
                                     MeasureParameters parameters, Budget& budget,
                                     std::size_t day_length) {
  Request request{.wait = parameters.wait};
  for (const Measure measure : measures) request.fields.include(measure);
  TalliedPlans solved(plans, request, measures, day_length, budget);
  std::vector<Breakdown> breakdowns;
  for (const Measure measure : measures) {
    breakdowns.push_back(measure == Measure::quantile
                             ? blaming(Burden::quantiles,
                                       [&] { return solved.quantiles(parameters.quantile_level); })
                             : solved.breakdown(measure));
  }
  return breakdowns;
}

}  // namespace queuecell
