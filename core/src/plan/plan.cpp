#include "plan/plan.hpp"

#include <cmath>

#include "common/parallel.hpp"
#include "numerics/roots.hpp"
#include "plan/solution.hpp"
#include "plan/start.hpp"
#include "plan/workload.hpp"

namespace queuecell {
namespace {

constexpr double most_lost = 1e-6;
constexpr double work_worth_a_thread = 1.5e6;
constexpr int quantile_bits = 26;

class PlanSolver {
 public:
  PlanSolver(const Plan& plan, Budget& budget)
      : timeline_(plan.intervals, plan.rules),
        solver_{.budget = budget, .highest_state = highest_state(plan)} {
    const double work = estimate_work(plan, timeline_);
    budget.foresee(work);
    threads_ = work > work_worth_a_thread ? budget.threads() : 1;
    start_ = starting_state(plan, timeline_, solver_);
  }

  [[nodiscard]] std::vector<Tally> tallies(const Question& question) const {
    Solution solution = solve_intervals(timeline_, start_, question, solver_, threads_);
    if (!(solution.lost < most_lost)) throw Unsolvable(Obstacle::inaccurate);
    return std::move(solution.tallies);
  }

  /// `means` has each interval's mean potential wait, which gives the search its scale.
  [[nodiscard]] Breakdown quantiles(double level, const std::vector<Tally>& means) const {
    Breakdown breakdown{std::vector<Estimate>(means.size())};
    Solver leader = solver_;
    PlanState state = start_;
    for (std::size_t first = 0; first < means.size(); first += quantile_batch) {
      std::vector<PlanState> starts;
      for (std::size_t k = first; k < std::min(first + quantile_batch, means.size()); ++k) {
        starts.push_back(state);
        state = pass(timeline_, k, std::move(state), {}, leader).end;
      }
      parallel_for(starts.size(), threads_, [&](std::size_t offset) {
        const std::size_t k = first + offset;
        Solver solver = solver_;
        breakdown.each[k].value = quantile(level, means[k], [&](const Question& question) {
          const Passage passage = pass(timeline_, k, starts[offset], question, solver);
          return settle(timeline_, passage, question, solver).tally;
        });
      });
    }
    breakdown.total.value = quantile(
        level, sum(means), [&](const Question& question) { return sum(tallies(question)); });
    return breakdown;
  }

 private:
  static constexpr std::size_t quantile_batch = 64;

  [[nodiscard]] double quantile(double level, const Tally& means,
                                const std::function<Tally(const Question&)>& answer) const {
    if (means.admitted <= 0) return means.value(Measure::wait_potential);
    const double allowed = (1 - level) * means.admitted;
    if (means.delayed <= allowed) return 0;
    // Tails fall about exponentially, so their logarithm is nearly linear.
    const auto slack = [&](double wait) {
      const double late = wait > 0 ? answer({{.late = true}, wait}).late : means.delayed;
      return std::log(allowed / std::max(late, 1e-9 * allowed));
    };
    const double scale = 2 * means.potential_wait / means.delayed;
    const double longest = timeline_.ends_unstaffed() ? timeline_.period() : infinity;
    return least_real(slack, scale > 0 ? scale : timeline_.period(), longest, quantile_bits)
        .value_or(infinity);
  }

  Timeline timeline_;
  Solver solver_;
  unsigned threads_ = 1;
  PlanState start_;
};

}  // namespace

std::vector<Breakdown> plan_measures(const Plan& plan, std::span<const Measure> measures,
                                     Yardstick yardstick, Budget& budget) {
  return watching_for_runaway(plan, [&] {
    const PlanSolver solver(plan, budget);
    Question question{.wait = yardstick.wait};
    for (const Measure measure : measures) {
      question.needs.include(measure == Measure::quantile ? Measure::wait_potential : measure);
    }
    const std::vector<Tally> tallies = solver.tallies(question);
    std::vector<Breakdown> breakdowns;
    for (const Measure measure : measures) {
      if (measure == Measure::quantile) {
        breakdowns.push_back(solver.quantiles(yardstick.level, tallies));
        continue;
      }
      Breakdown& breakdown = breakdowns.emplace_back();
      for (const Tally& tally : tallies) breakdown.each.push_back({tally.value(measure)});
      breakdown.total.value = sum(tallies).value(measure);
    }
    return breakdowns;
  });
}

}  // namespace queuecell
