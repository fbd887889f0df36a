#pragma once

#include <set>

#include "common/parallel.hpp"
#include "search/evaluation/ledger.hpp"
#include "search/evaluation/scenario_plan.hpp"
#include "search/goals/problem.hpp"
#include "search/levels/move_model.hpp"

namespace queuecell {

/// A change of level in a run of blocks.
struct Move {
  std::size_t first;
  std::size_t end;
  int by;
};

/// A staffing plan with every interval solved. A move solves again only the intervals that it
/// affects, and can be undone.
class SolvedPlan {
 public:
  SolvedPlan(const StaffingProblem& problem, const LevelBounds& bounds, Levels levels,
             Budget& budget, Precision precision);

  [[nodiscard]] const StaffingProblem& problem() const { return problem_; }
  [[nodiscard]] const LevelBounds& bounds() const { return bounds_; }
  [[nodiscard]] const Levels& levels() const { return ledger_.levels(); }
  [[nodiscard]] Budget& budget() const { return context_.budget; }
  // As the ledger has them.
  [[nodiscard]] double cost() const { return ledger_.cost(); }
  [[nodiscard]] double work_off_roster() const { return ledger_.work_off_roster(); }
  [[nodiscard]] double change_cost_into(std::size_t block) const {
    return ledger_.change_cost_into(block);
  }

  [[nodiscard]] bool costs_less_than(double other) const { return cost() < other * (1 - 1e-9); }
  /// How many queues and waits have been solved so far, large ones counting for several. The search
  /// paces itself by this, and never by the budget, so that a faster engine changes nobody's plan.
  [[nodiscard]] double solves() const;

  /// The constraints are the intervals, and after them the total, which binds only if it is held.
  [[nodiscard]] std::size_t total_constraint() const { return entries().size(); }
  [[nodiscard]] double headroom(std::size_t constraint) const;

  /// Takes new levels, with nothing solved.
  void reset(Levels levels);
  /// Finds the starting state. Returns false if the plan has no steady state to start from.
  bool start();
  /// Solves everything, unless that has been done. It gives up early if the budget has no room for
  /// `evaluations` like it.
  void solve(double evaluations = 1);
  /// The intervals of a solved plan that miss: all, if the total does.
  [[nodiscard]] std::vector<std::size_t> misses() const;

  /// For a sweep: sets a level and solves its block, leaving later ones as they were. Returns
  /// whether the block is met, and the earlier intervals that wait into it still are.
  bool set_and_solve_block(std::size_t block, int level, bool even_if_missed = false);

  /// Makes moves on a solved plan. Returns whether every interval is still met, and none starved
  /// for the sake of a total; if not, it stops early, and the caller must roll back.
  bool apply(std::span<const Move> moves);
  /// Keeps the moves if the plan, total included, stays met and costs less. Otherwise undoes them.
  bool try_saving(std::span<const Move> moves);
  /// The constraint that the last of these missed, if that is why it failed.
  [[nodiscard]] std::optional<std::size_t> last_miss() const { return last_miss_; }
  /// Roughly what the moves would do, whether or not the plan stays met. Gives nothing for moves
  /// that are not allowed at all.
  std::optional<Effect> effect_of(std::span<const Move> moves);

  /// Undoes all since the last commit.
  void roll_back();
  void commit() { ledger_.commit(); }

 private:
  using Entry = Ledger::Entry;
  enum class OnMiss { stop, go_on };
  /// A change has faded where it moves a state by less than `distance`, or by less than `share` of
  /// the most that it has moved one.
  struct Fading {
    double distance;
    double share;
  };

  [[nodiscard]] const std::vector<Entry>& entries() const { return ledger_.entries(); }

  /// Brings the plans and the timeline into line with the ledger's level.
  void restaff(std::size_t block);
  void begin_change(Fading fading = {});
  void set_level(std::size_t block, int level);
  [[nodiscard]] bool has_starved(std::span<const Move> moves) const;
  bool has_start();
  /// What an interval starts from in a scenario; null for the plan's own start.
  [[nodiscard]] const SolvedInterval* before(std::size_t interval, std::size_t scenario) const;
  void for_each_scenario(const IndexedTask& task);
  [[nodiscard]] bool is_moving() const { return std::ranges::count(is_moving_, 1) > 0; }
  void solve_all(double evaluations);

  // Each returns whether to go on: false after a new miss, if `on_miss_` says stop.
  bool keep(std::size_t interval, std::vector<SolvedInterval> parts);
  bool solve_interval(std::size_t interval, bool from_start = false);
  bool solve_waits_before(std::size_t interval);
  bool solve_moves(std::span<const Move> moves, Fading fading);
  bool solve_cycle_again();

  const StaffingProblem& problem_;
  const LevelBounds& bounds_;

  double margin_of_total_;
  bool avoids_slow_cycles_ = false;
  Ledger ledger_;
  NumericContext context_;
  OffRoster off_roster_;
  Plan plan_;  ///< As forecast.
  Timeline timeline_;
  std::vector<ScenarioPlan> scenarios_;
  ThreadTeam team_;
  bool complete_ = false;  ///< Every interval is solved, so a cycle's end leads into its start.
  std::size_t most_segments_ahead_ = 0;

  // The change under way.
  std::size_t change_ = 0;
  std::set<std::size_t> stale_;  ///< Intervals whose segments have changed since they were solved.
  Fading fading_{};
  std::vector<double> most_moved_;  ///< Of each scenario.
  std::vector<char> is_moving_;     ///< Of each scenario: the change has not yet faded in it.
  OnMiss on_miss_ = OnMiss::stop;
  std::optional<std::size_t> last_miss_;
};

}  // namespace queuecell
