#include "search/evaluation/evaluator.hpp"

#include <algorithm>
#include <cassert>

namespace queuecell {

void Effect::add(const Effect& other, double weight) {
  work_off_roster += weight * other.work_off_roster;
  for (const auto& [constraint, change] : other.headroom) headroom[constraint] += weight * change;
}

void Evaluator::evaluate(const Levels& levels) {
  assert(levels_.changes().empty());
  if (is_from_scratch_ && levels == this->levels()) return;
  is_from_scratch_ = false;  // If it throws.
  levels_.assign(levels);
  headroom_.assign(std::vector(constraints_.size(), -infinity));
  work_off_roster_ = 0;
  solve();
  commit();
  is_from_scratch_ = true;
}

void Evaluator::move_to(const Levels& levels) {
  if (levels_.size() == 0) return evaluate(levels);
  std::vector<std::pair<std::size_t, double>> changed;
  for (std::size_t row = 0; row < levels.size(); ++row) {
    if (levels[row] != levels_[row]) changed.emplace_back(row, levels[row]);
  }
  if (changed.empty() || try_levels(changed, Scrutiny::whole)) return commit();
  roll_back();
  evaluate(levels);
}

bool Evaluator::try_moves(std::span<const Move> moves, Scrutiny scrutiny) {
  std::vector<std::pair<std::size_t, double>> changed;
  for (const auto& [rows, by] : moves) {
    for (std::size_t row = rows.first; row < rows.end; ++row) {
      changed.emplace_back(row, levels_[row] + by);
    }
  }
  return try_levels(changed, scrutiny);
}

bool Evaluator::try_levels(std::span<const std::pair<std::size_t, double>> levels,
                           Scrutiny scrutiny) {
  assert(levels_.changes().empty());
  std::vector<std::size_t> rows;
  for (const auto& [row, level] : levels) {
    assert(level >= 0);
    levels_.set(rows.emplace_back(row), level);
  }
  return solve_moves(rows, scrutiny);
}

Effect Evaluator::effect() const {
  Effect effect{work_off_roster_ - committed_work_};
  // A constraint's first change is from the headroom that was committed.
  for (const auto& [constraint, before] : headroom_.changes()) {
    const double now = headroom_[constraint];
    effect.headroom.try_emplace(constraint, now == before ? 0 : now - before);
  }
  return effect;
}

std::optional<std::size_t> Evaluator::miss() const {
  for (const auto& change : headroom_.changes()) {
    if (headroom_[change.index] < 0) return change.index;
  }
  return std::nullopt;
}

void Evaluator::commit() {
  if (!levels_.changes().empty()) is_from_scratch_ = false;
  levels_.commit();
  headroom_.commit();
  committed_work_ = work_off_roster_;
  end_moves(true);
}

void Evaluator::roll_back() {
  levels_.roll_back();
  headroom_.roll_back();
  work_off_roster_ = committed_work_;
  end_moves(false);
}

}  // namespace queuecell
