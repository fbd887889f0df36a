#pragma once

#include <functional>
#include <memory>

#include "common/work.hpp"
#include "engines/plan/scenarios.hpp"
#include "search/evaluation/evaluator.hpp"

namespace queuecell {

/// Evaluates queues that have nothing to do with each other, each by an evaluator of its own.
class SeparateQueues final : public Evaluator {
 public:
  using Factory = std::function<std::unique_ptr<Evaluator>(const StaffingProblem&)>;

  /// The queues must outlive it.
  SeparateQueues(Queues queues, const Factory& make_evaluator);
  /// Each exactly.
  SeparateQueues(Queues queues, Precision precision, Work& work);

  [[nodiscard]] double margin(std::size_t constraint) const override;

 private:
  struct Part {
    std::unique_ptr<Evaluator> evaluator;
    Run rows;
    std::size_t first_constraint;
  };

  void solve() override;
  bool solve_moves(std::span<const std::size_t> moved, Scrutiny scrutiny) override;
  void end_moves(bool are_kept) override;

  std::vector<Part> parts_;
  std::vector<Evaluator*> moved_;
};

}  // namespace queuecell
