#include "search/levels/candidate.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <exception>

namespace queuecell {

Candidate::Candidate(const StaffingProblem& problem, const LevelBounds& bounds,
                     const Levels& levels, Precision precision, Work& work, double evaluations)
    : problem(problem),
      bounds(bounds),
      work(work),
      evaluator(problem, precision, work, evaluations),
      level_cost_(problem) {
  evaluate(levels);
}

Candidate::~Candidate() {
  assert(std::uncaught_exceptions() > 0 ||
         std::abs(cost_from_scratch() - cost_) <= 1e-6 * (1 + cost_));
}

double Candidate::cost_from_scratch() const {
  return level_cost_.of(levels()) + problem.costs.overtime * evaluator.work_off_roster();
}

void Candidate::evaluate(const Levels& levels) {
  evaluator.evaluate(levels);
  cost_ = cost_from_scratch();
}

bool Candidate::allows(std::span<const Move> moves) const {
  for (const auto& [rows, by] : moves) {
    for (std::size_t row = rows.first; row < rows.end; ++row) {
      const double level = levels()[row] + by;
      if (level < bounds.lowest[row] || level > bounds.highest[row]) return false;
    }
  }
  return true;
}

double Candidate::cost_of(std::span<const Move> moves, const Effect& effect) const {
  return level_cost_.of(moves, levels()) + problem.costs.overtime * effect.work_off_roster;
}

bool Candidate::try_moves(std::span<const Move> moves, const std::function<bool(double)>& is_gain) {
  last_miss_.reset();
  if (!allows(moves)) return false;
  const double work_before = evaluator.work_off_roster();
  double added = level_cost_.of(moves, levels());
  const bool is_solved = evaluator.try_moves(moves, Scrutiny::until_a_miss);
  added += problem.costs.overtime * (evaluator.work_off_roster() - work_before);
  last_miss_ = evaluator.miss();
  if (!is_solved || last_miss_ || !is_gain(added)) {
    evaluator.roll_back();
    return false;
  }
  evaluator.commit();
  cost_ += added;
  return true;
}

bool Candidate::try_saving(std::span<const Move> moves) {
  return try_moves(moves, [&](double added) { return added < -1e-9 * cost_; });
}

}  // namespace queuecell
