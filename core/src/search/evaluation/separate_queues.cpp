#include "search/evaluation/separate_queues.hpp"

#include <algorithm>

#include "search/evaluation/exact.hpp"

namespace queuecell {

SeparateQueues::SeparateQueues(Queues queues, const Factory& make_evaluator) : Evaluator(queues) {
  std::size_t row = 0;
  std::size_t constraint = 0;
  for (const StaffingProblem& queue : queues) {
    parts_.push_back({make_evaluator(queue), {row, row + queue.intervals()}, constraint});
    row += queue.intervals();
    constraint += parts_.back().evaluator->constraints().size();
  }
}

SeparateQueues::SeparateQueues(Queues queues, Precision precision, Work& work)
    : SeparateQueues(queues, [&](const StaffingProblem& queue) {
        return std::make_unique<ExactEvaluator>(queue, precision, work);
      }) {}

double SeparateQueues::margin(std::size_t constraint) const {
  const Part& part =
      *(std::ranges::upper_bound(parts_, constraint, {}, &Part::first_constraint) - 1);
  return part.evaluator->margin(constraint - part.first_constraint);
}

void SeparateQueues::solve() {
  for (const auto& [evaluator, rows, first_constraint] : parts_) {
    evaluator->evaluate({&levels()[rows.first], levels().data() + rows.end});
    add_work_off_roster(evaluator->work_off_roster());
    std::size_t constraint = first_constraint;
    for (const double headroom : evaluator->headroom()) set_headroom(constraint++, headroom);
  }
}

bool SeparateQueues::solve_moves(std::span<const std::size_t> moved, Scrutiny scrutiny) {
  for (const auto& [evaluator, rows, first_constraint] : parts_) {
    std::vector<std::pair<std::size_t, double>> own;
    for (const std::size_t row : moved) {
      if (rows.contains(row)) own.emplace_back(row - rows.first, levels()[row]);
    }
    if (own.empty()) continue;
    const bool is_solved = moved_.emplace_back(evaluator.get())->try_levels(own, scrutiny);
    const Effect effect = evaluator->effect();
    add_work_off_roster(effect.work_off_roster);
    for (const auto& [constraint, change] : effect.headroom) {
      set_headroom(first_constraint + constraint, evaluator->headroom()[constraint]);
    }
    if (!is_solved) return false;
  }
  return true;
}

void SeparateQueues::end_moves(bool are_kept) {
  for (Evaluator* const evaluator : moved_) are_kept ? evaluator->commit() : evaluator->roll_back();
  moved_.clear();
}

}  // namespace queuecell
