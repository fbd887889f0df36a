#pragma once

#include <memory>
#include <set>

#include "common/parallel.hpp"
#include "search/evaluation/evaluator.hpp"
#include "search/evaluation/scenario_plan.hpp"

namespace queuecell {

/// Evaluates one queue by its Markov chain. From scratch and at full precision, that is just what a
/// planner would see. Moves solve again only the intervals that they affect, in the scenarios that
/// the last evaluation from scratch chose.
class ExactEvaluator final : public Evaluator {
 public:
  /// The arguments must outlive it. Its first evaluation gives up early if the budget has no room
  /// for so many `evaluations`.
  ExactEvaluator(const StaffingProblem& problem, Precision precision, Work& work,
                 double evaluations = 1);

  /// For a sweep: moves leave this row and all later ones as they are, which is out of date until
  /// the next evaluation from scratch.
  void set_horizon(std::size_t row) { horizon_ = row; }

 private:
  /// An interval, over all the scenarios.
  struct Entry {
    Tally tally{};
    double work_off_roster = 0;
    std::size_t segments_ahead = 0;
    std::size_t change = 0;  ///< The number of the change that last solved it.
  };

  void solve() override;
  bool solve_moves(std::span<const std::size_t> rows, Scrutiny scrutiny) override;
  void end_moves(bool are_kept) override;

  [[nodiscard]] bool has_level(std::size_t interval) const;
  void restaff(std::size_t interval);
  void for_each_scenario(const std::function<void(ScenarioPlan&)>& task);
  [[nodiscard]] bool is_moving() const;
  void report(std::size_t constraint, double slack);
  void report_total();
  // Each returns whether to go on: false after a miss, if that is where to stop.
  bool keep(std::size_t interval, const IntervalSolution& solution);
  bool mix(std::size_t interval);
  bool solve_interval(std::size_t interval);
  bool solve_waits_before(std::size_t interval);
  bool solve_stale_intervals();
  bool solve_cycle_again(std::size_t seam);

  const StaffingProblem& problem_;
  Precision precision_;
  Work& work_;
  double evaluations_foreseen_;
  NumericContext context_;
  ThreadTeam team_{1};
  std::size_t last_arrivals_ = 0;  ///< The last interval with any.

  Plan plan_;  ///< As forecast.
  Timeline timeline_;
  Scenarios scenarios_;  ///< None if the plan has no steady state.
  std::vector<std::unique_ptr<ScenarioPlan>> scenario_plans_;
  Undoable<Entry> entries_;
  std::size_t most_segments_ahead_ = 0;
  std::optional<std::size_t> horizon_;

  // The change under way.
  std::size_t change_ = 0;
  std::vector<std::size_t> restaffed_;
  std::set<std::size_t> stale_;  ///< Intervals whose segments have changed since they were solved.
  bool stops_at_miss_ = false;
  bool has_moved_ = false;  ///< A sweep also solves a block again at the level that it has.
};

}  // namespace queuecell
