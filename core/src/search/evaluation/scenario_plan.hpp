#pragma once

#include <memory>

#include "common/undoable.hpp"
#include "common/work.hpp"
#include "engines/plan/scenarios.hpp"

namespace queuecell {

/// A plan under search in one scenario of its forecast error, with every interval solved. Each
/// starts where the one before it ends, but for changes that have faded.
class ScenarioPlan {
 public:
  /// A change has faded where it moves a state by less than `distance`, or by less than `share` of
  /// the most that it has moved one.
  struct Fading {
    double distance;
    double share;
  };

  ScenarioPlan(const Plan& forecast, Scenario scenario, Precision precision, Work& work);
  /// Takes an interval that has been solved elsewhere.
  void receive(std::size_t interval, QueueSolution queue, IntervalSolution waits);
  /// Ends that, with the scenario's final weight. If it has received nothing, it is overloaded.
  void complete(double weight);

  [[nodiscard]] const IntervalSolution& operator[](std::size_t interval) const {
    return *solved_[interval].waits;
  }
  /// Whether the change under way has yet to fade.
  [[nodiscard]] bool is_moving() const { return is_moving_; }

  /// `overload` is the factor from which the forecast has no steady state after the change.
  void begin_change(Fading fading, double overload);
  void restaff(std::size_t interval, double at_work);
  void solve(std::size_t interval, const Request& request);
  /// Follows an interval's arrivals into later staffing that has changed.
  void solve_waits(std::size_t interval, const Request& request);
  /// Finds where a change that goes on round a cycle ends. The first interval then starts there,
  /// and the change cannot fade before `seam`, which was solved before the interval before it.
  void find_cycle(std::size_t seam);
  void end_change(bool is_kept);

 private:
  struct SolvedInterval {
    std::shared_ptr<const QueueSolution> queue;  ///< Null on an overloaded day.
    std::shared_ptr<const IntervalSolution> waits;
    double bytes_of_arrivals = 0;  ///< If 0, the queue must be solved again before the waits can.
  };

  /// Nothing on an overloaded day.
  [[nodiscard]] std::optional<QueueState> start_of(std::size_t interval);
  void keep(std::size_t interval, std::shared_ptr<const QueueSolution> queue,
            IntervalSolution waits);

  Scenario scenario_;
  Plan plan_;
  Timeline timeline_;
  NumericContext context_;
  Work& work_;
  Undoable<SolvedInterval> solved_;
  double bytes_ = 0;
  double committed_bytes_ = 0;

  // The change under way.
  Fading fading_{};
  double most_moved_ = 0;
  bool is_moving_ = false;
  bool is_overloaded_ = false;
  bool has_new_cycle_ = false;
  std::size_t seam_ = 0;
  std::optional<QueueState> cycle_start_;
};

}  // namespace queuecell
