#pragma once

#include <optional>

#include "common/unsolvable.hpp"
#include "search/evaluation/separate_queues.hpp"

/// Staffing a model that must be simulated. The exact model does the searching and the simulation
/// corrects it: each round gives every constraint the gap between the two on the last plan, and
/// searches again. All rounds see the same customers.
namespace queuecell {

/// Makes the evaluator that simulates this share of the replications.
using SimulationFactory = std::function<std::unique_ptr<Evaluator>(double share)>;

/// The rounds. The first simulate only a part of the replications, and the last only add servers.
class Corrections {
 public:
  /// The queues and `work` must outlive it.
  Corrections(Queues queues, const SimulationFactory& simulation, Work& work);

  /// Simulates a plan, and corrects the queues by it. Returns whether it is known to miss nothing.
  bool learn_from(const Levels& levels);

  [[nodiscard]] Queues corrected() const { return corrected_; }
  [[nodiscard]] bool is_rough() const { return round_ < 0; }
  /// Whether any plan has missed nothing.
  [[nodiscard]] bool has_confirmed() const { return has_confirmed_; }
  /// Whether another round is worth its work.
  [[nodiscard]] bool may_go_on() const;
  /// What a planner would see.
  [[nodiscard]] Evaluator& simulation() { return *full_; }

 private:
  Queues queues_;
  std::vector<StaffingProblem> corrected_;
  Work& work_;
  SeparateQueues exact_;
  std::unique_ptr<Evaluator> rough_;
  std::unique_ptr<Evaluator> full_;
  int round_;
  bool is_large_ = false;
  bool has_confirmed_ = false;
};

/// `search(last)` gives the `levels` and the `cost` of a plan for the corrected queues; `last` is
/// null at first. Returns the cheapest that missed nothing in the simulation, or else the last.
template <class Found, class Search>
Found search_by_simulation(Corrections& corrections, Search search) {
  Found last = search(static_cast<const Found*>(nullptr));
  std::optional<Found> best;
  for (;;) {
    if (corrections.learn_from(last.levels)) best = last;
    if (!corrections.may_go_on()) break;
    try {
      last = search(&last);
    } catch (const Unsolvable& failure) {
      // A correction is only an estimate; the simulation decides what is out of reach.
      if (!failure.is_out_of_reach()) throw;
      break;
    }
    if (best && last.cost >= best->cost) break;
  }
  return best.value_or(last);
}

}  // namespace queuecell
