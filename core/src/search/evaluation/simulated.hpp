#pragma once

#include "common/work.hpp"
#include "engines/simulation/network.hpp"
#include "search/evaluation/evaluator.hpp"

namespace queuecell {

/// Evaluates the stations of a network by simulation, always on the same customers. Unless the
/// replications are thinned, that is just what a planner would see.
class SimulatedEvaluator final : public Evaluator {
 public:
  /// There is a queue for each station. They and `work` must outlive it.
  SimulatedEvaluator(Queues queues, Network network, Replication replication, Work& work);

  [[nodiscard]] double margin(std::size_t constraint) const override {
    return margins_[constraint];
  }

 private:
  void solve() override;
  bool solve_moves(std::span<const std::size_t> rows, Scrutiny scrutiny) override;

  Queues queues_;
  Network network_;
  Replication replication_;
  Work& work_;
  std::vector<double> margins_;
};

}  // namespace queuecell
