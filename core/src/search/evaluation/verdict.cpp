#include "search/evaluation/verdict.hpp"

#include <numeric>
#include <utility>

#include "engines/plan/solver.hpp"
#include "engines/plan/start.hpp"

namespace queuecell {

std::vector<std::size_t> Verdict::misses() const {
  std::vector<std::size_t> misses;
  for (std::size_t k = 0; k < headroom.size(); ++k) {
    if (headroom[k] < 0) misses.push_back(k);
  }
  if (misses.empty() && total_headroom < 0) {
    misses.resize(headroom.size());
    std::iota(misses.begin(), misses.end(), 0);
  }
  return misses;
}

Verdict judge(const StaffingProblem& problem, const Plan& staffed, Budget& budget,
              Precision precision, double passes) {
  const std::size_t intervals = problem.intervals();
  const Timeline timeline(staffed.intervals, staffed.rules);
  NumericContext context{budget};
  if (is_overloaded(staffed, timeline, context)) {
    return {std::vector(intervals, -infinity),
            -infinity,
            std::vector<Tally>(intervals),
            infinity,
            {Scenario{}}};
  }
  PlanSolver solver(staffed, budget, precision);
  Verdict verdict;
  const OffRoster off_roster(staffed);
  for (const IntervalSolution& solution : solver.solve(
           std::bind_front(&StaffingProblem::request, &problem), problem.measures(), passes)) {
    const std::size_t k = verdict.tallies.size();
    verdict.headroom.push_back(problem.headroom(k, timeline, solution));
    verdict.tallies.push_back(solution.tally);
    verdict.work_off_roster += off_roster.in(k, solution);
  }
  if (problem.hold == Hold::total) {
    verdict.total_headroom = problem.total_headroom(sum(verdict.tallies));
  }
  verdict.scenarios = solver.scenarios();
  return verdict;
}

bool choose_scenarios(StaffingProblem& problem, const Levels& levels, Precision precision,
                      Budget& budget) {
  const Plan staffed = problem.staffed(levels);
  Scenarios scenarios = smooth_scenarios(mixing_of(staffed, {}, precision, budget));
  // A search on rough scenarios is all still to come.
  const double passes = precision == Precision::rough ? 25 : 1;
  if (scenarios.empty()) scenarios = judge(problem, staffed, budget, precision, passes).scenarios;
  return std::exchange(problem.scenarios, scenarios) != scenarios;
}

}  // namespace queuecell
