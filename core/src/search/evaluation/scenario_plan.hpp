#pragma once

#include <memory>

#include "engines/plan/scenarios.hpp"
#include "engines/plan/solution.hpp"

namespace queuecell {

/// One interval in one scenario.
struct SolvedInterval {
  std::shared_ptr<const QueueSolution> queue;  ///< Null on an overloaded day.
  std::shared_ptr<const IntervalSolution> waits;
  bool keeps_arrivals = true;  ///< If not, the queue must be solved again before the waits can be.

  /// The memory that it holds.
  [[nodiscard]] double bytes() const;
  /// Frees most of that.
  void forget_arrivals();
};

/// A plan under search, in one scenario of its forecast error: what solves its intervals, and where
/// it starts.
class ScenarioPlan {
 public:
  ScenarioPlan(const Plan& forecast, Scenario scenario, Precision precision, Budget& budget);

  void reset(const Plan& forecast);
  void restaff(std::size_t interval, int level);
  /// Notes whether the day is overloaded, given the factor from which the forecast would be.
  void set_overload(double overload);
  [[nodiscard]] bool is_overloaded() const { return is_overloaded_; }

  /// Finds the start of a cycle, from a guess if there is one. Returns false if that takes so many
  /// laps that its waits must be far over any target.
  bool find_cycle(const QueueSolution* guess);

  /// `before` is the interval before, or null for the plan's own start.
  SolvedInterval solve(std::size_t interval, const SolvedInterval* before, const Request& request);
  SolvedInterval solve_waits_again(std::size_t interval, const SolvedInterval* before,
                                   SolvedInterval solved, const Request& request);
  /// Solves every interval from the start, on several threads.
  void solve_all(const RequestOf& request_of, const WorkProjection& projection,
                 const std::function<void(std::size_t, SolvedInterval)>& receive);

  /// How far apart two solutions of an interval end, scaled down if the scenario is rare.
  [[nodiscard]] double distance_moved(const SolvedInterval& old, const SolvedInterval& now) const;
  /// How many queues and waits it has solved, large ones counting for several.
  [[nodiscard]] double solves() const { return solves_; }

 private:
  [[nodiscard]] QueueState start();
  SolvedInterval counted(std::size_t interval, std::shared_ptr<const QueueSolution> queue,
                         IntervalSolution waits);

  Scenario scenario_;
  Plan plan_;
  Timeline timeline_;
  NumericContext context_;
  double margin_of_overload_ = 0;
  bool is_overloaded_ = false;
  QueueState cycle_start_{StateDistribution::of(0)};
  int most_laps_ = unlimited;
  double solves_ = 0;
};

}  // namespace queuecell
