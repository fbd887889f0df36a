#include "search/cover/row_weighting.hpp"

#include <cstdint>
#include <utility>

namespace queuecell::cover {

namespace {

constexpr std::size_t tabu_steps = 3;  // For which a move may not be undone.
constexpr double least_cost = 1e-9;    // Keeps a gain for each unit of cost finite.

constexpr int crowd = 20;  // From so many, people leave a column several at a time.
// In each step. Replacing someone by anyone else takes far longer to weigh than a transfer does.
constexpr double replacing_chance = 0.02;
constexpr double easing_chance = 3e-4;

/// The least score so far; of equals, the one left alone longest.
struct Choice {
  std::size_t index = none;
  double score = infinity;
  std::size_t last_moved = 0;

  void consider(std::size_t candidate, double its_score, std::size_t its_last_move) {
    if (its_score < score || (its_score == score && its_last_move < last_moved)) {
      *this = {candidate, its_score, its_last_move};
    }
  }
};

}  // namespace

RowWeighting::RowWeighting(const Formulation& formulation, std::vector<std::size_t> columns,
                           Random& random, Work& work)
    : formulation_(formulation),
      random_(random),
      work_(work),
      transfers_(formulation, std::move(columns), work),
      assignment_(formulation, std::vector<int>(formulation.problem.columns.size()), work),
      penalty_(formulation, assignment_, work),
      hired_at_(formulation.problem.columns.size()),
      dismissed_at_(formulation.problem.columns.size()) {}

void RowWeighting::start_from(const Assignment& assignment) {
  assignment_ = assignment;
  work_.count(assignment.people().size() / 2 + assignment.levels().size());
  penalty_.reset_weights();
  step_ += tabu_steps;
}

bool RowWeighting::complete(double deadline) {
  limits_ = {};
  hire_until(deadline);
  return assignment_.is_cover();
}

bool RowWeighting::repair(const Limits& limits, double deadline) {
  limits_ = limits;
  for (const std::size_t j : assignment_.used_columns()) transfers_.open(j);
  work_.count(assignment_.used_columns().size());
  for (;; ++step_) {
    const bool too_dear = assignment_.cost() > limits_.cost;
    if (assignment_.is_cover() && !too_dear) return true;
    if (work_.done() >= deadline) return false;
    work_.count(20);
    if (random_.uniform() < easing_chance) penalty_.ease_weights();
    if (too_dear) {
      dismiss();
    } else if (random_.uniform() < replacing_chance) {
      dismiss();
      hire_until(deadline);
      for (const std::size_t j : assignment_.used_columns()) transfers_.open(j);
      penalty_.raise_weights();
    } else if (!transfer_for(choose_row())) {
      penalty_.raise_weights();
    }
  }
}

void RowWeighting::vacate(std::size_t column, const Limits& limits) {
  limits_ = limits;
  while (assignment_.people()[column] > 0) {
    Choice best;
    for (const std::size_t index : transfers_.open(column)) {
      const Transfer& transfer = transfers_[index];
      if (assignment_.people()[transfer.to] > 0 && movers(transfer) > 0) {
        best.consider(transfer.to, penalty_.change(transfer.change, 1), dismissed_at_[transfer.to]);
      }
    }
    const int count = 1 + assignment_.people()[column] / crowd;
    add(column, -count);
    if (best.index != none) add(best.index, count);
  }
}

void RowWeighting::add(std::size_t column, int count) {
  assignment_.add(column, count);
  (count > 0 ? hired_at_ : dismissed_at_)[column] = step_;
}

/// A broken one, at random.
std::size_t RowWeighting::choose_row() {
  const std::vector<std::size_t>& broken = assignment_.broken_rows();
  return broken[random_.below(broken.size())];
}

/// How many may make it: one, or nobody, or where a new column must take the old one's place, all.
int RowWeighting::movers(const Transfer& transfer) const {
  const std::vector<int>& people = assignment_.people();
  if (people[transfer.from] == 0) return 0;
  const bool has_place =
      people[transfer.to] > 0 || assignment_.used_columns().size() < limits_.used_columns;
  const int count = has_place ? 1 : people[transfer.from];
  const std::vector<double>& costs = formulation_.program.costs();
  const double cost = assignment_.cost() + count * (costs[transfer.to] - costs[transfer.from]);
  return cost <= limits_.cost ? count : 0;
}

/// Makes the best transfer that helps the row, unless it does harm. Returns whether it did good.
bool RowWeighting::transfer_for(std::size_t row) {
  const bool raise = assignment_.levels()[row] <= formulation_.limits[row].upper;
  const std::vector<std::uint32_t>& candidates = transfers_.changing(row, raise);
  Choice best;
  for (const std::size_t index : candidates) {
    const Transfer& transfer = transfers_[index];
    const int count = movers(transfer);
    if (count == 0 || step_ - dismissed_at_[transfer.to] < tabu_steps) continue;
    best.consider(index, penalty_.change(transfer.change, count), dismissed_at_[transfer.to]);
  }
  work_.count(2 * candidates.size());
  if (best.score > 0) return false;
  const std::size_t to = transfers_[best.index].to;
  const int count = movers(transfers_[best.index]);
  add(transfers_[best.index].from, -count);
  add(to, count);
  transfers_.open(to);
  return best.score < 0;
}

void RowWeighting::hire_until(double deadline) {
  while (!assignment_.is_cover() && work_.done() < deadline && hire_for(choose_row())) ++step_;
}

/// Returns false if nobody within the limits would help.
bool RowWeighting::hire_for(std::size_t row) {
  const bool is_short = assignment_.levels()[row] < formulation_.limits[row].lower;
  const bool may_open = assignment_.used_columns().size() < limits_.used_columns;
  const double most_cost = limits_.cost - assignment_.cost();
  penalty_.tabulate(1);
  Choice best;
  for (const std::size_t j : transfers_.columns()) {
    const double cost = formulation_.program.costs()[j];
    if (cost > most_cost || step_ - dismissed_at_[j] < tabu_steps) continue;
    if (!may_open && assignment_.people()[j] == 0) continue;
    const Entries duty = formulation_.duty(j);
    if (is_short && amount_in(duty, row) == 0) continue;
    const double change = penalty_.tabulated_change(duty);
    if (change < 0) best.consider(j, change / (cost + least_cost), dismissed_at_[j]);
  }
  work_.count(5 * transfers_.columns().size());
  if (best.index != none) add(best.index, 1);
  return best.index != none;
}

/// Whoever is missed least for what they cost.
void RowWeighting::dismiss() {
  penalty_.tabulate(-1);
  Choice best;
  for (const std::size_t j : assignment_.used_columns()) {
    if (step_ - hired_at_[j] < tabu_steps) continue;
    const double cost = formulation_.program.costs()[j];
    const double change = penalty_.tabulated_change(formulation_.duty(j));
    best.consider(j, change / (cost + least_cost), hired_at_[j]);
  }
  if (best.index != none) add(best.index, -1);
}

}  // namespace queuecell::cover
