#include "search/cover/penalty.hpp"

#include <algorithm>
#include <cmath>

namespace queuecell::cover {

namespace {

constexpr double first_weight = 5;    // Weights rise by 1.
constexpr double group_weight = 1e9;  // No gain in the rows makes up for a group's limit.

}  // namespace

Penalty::Penalty(const Formulation& formulation, const Draft& draft, Work& work)
    : formulation_(formulation),
      draft_(draft),
      work_(work),
      counts_worth_(formulation.least_worth > 0) {
  reset_weights();
}

void Penalty::reset_weights() {
  weights_.assign(formulation_.problem.rows.size(), first_weight);
  weights_.resize(formulation_.limits.size(), group_weight);
  worth_weight_ = first_weight;
}

void Penalty::raise_weights() {
  for (const std::size_t i : draft_.broken_rows()) ++weights_[i];
  if (draft_.worth_lacking() > 0) ++worth_weight_;
  work_.count(draft_.broken_rows().size());
}

void Penalty::ease_weights() {
  const auto ease = [](double& weight) { weight = std::max(std::floor(weight / 2), first_weight); };
  for (std::size_t i = 0; i < formulation_.problem.rows.size(); ++i) ease(weights_[i]);
  ease(worth_weight_);
  work_.count(weights_.size());
}

double Penalty::change(Entries runs, int times) const {
  double change = 0;
  double gain = 0;
  std::size_t rows = 0;
  for (const Entry& run : runs) {
    for (std::size_t i = run.first; i < run.end; ++i) {
      change += row_change(i, times * run.amount);
      gain += worth_gain(i, times * run.amount);
    }
    rows += run.end - run.first;
  }
  work_.count(10 + rows * (counts_worth_ ? 8 : 3));
  return change + worth_change(gain);
}

void Penalty::tabulate(double sign) {
  sign_ = sign;
  by_row_.resize(weights_.size());
  for (std::size_t i = 0; i < by_row_.size(); ++i) by_row_[i] = row_change(i, sign);
  row_changes_.assign(by_row_);
  work_.count(3 * by_row_.size());
  if (!counts_worth_) return;
  for (std::size_t i = 0; i < by_row_.size(); ++i) by_row_[i] = worth_gain(i, sign);
  worth_gains_.assign(by_row_);
  work_.count(6 * by_row_.size());
}

/// The worth of a part of a person is taken pro rata, which is near enough to choose by.
double Penalty::tabulated_change(Entries column) const {
  double change = 0;
  std::size_t rows = 0;
  for (const Entry& run : column) {
    if (run.amount == 1) {
      change += row_changes_.over(run);
      continue;
    }
    for (std::size_t i = run.first; i < run.end; ++i) change += row_change(i, sign_ * run.amount);
    rows += run.end - run.first;
  }
  work_.count(4 + column.size() * (counts_worth_ ? 2 : 1) + 3 * rows);
  return change + (counts_worth_ ? worth_change(worth_gains_.times(column)) : 0);
}

double Penalty::row_change(std::size_t row, double amount) const {
  const Range& limit = formulation_.limits[row];
  const auto outside = [&](double level) {
    return std::max(std::max(limit.lower - level, level - limit.upper), 0.0);
  };
  const double level = draft_.levels()[row];
  return weights_[row] * (outside(level + amount) - outside(level));
}

double Penalty::worth_gain(std::size_t row, double amount) const {
  if (!counts_worth_ || row >= formulation_.problem.rows.size()) return 0;
  const double level = draft_.levels()[row];
  return formulation_.worth_at(row, level + amount) - formulation_.worth_at(row, level);
}

double Penalty::worth_change(double gain) const {
  if (!counts_worth_) return 0;
  const double lacking = draft_.worth_lacking();
  return worth_weight_ / formulation_.worth_unit *
         (std::max(lacking - gain, 0.0) - std::max(lacking, 0.0));
}

}  // namespace queuecell::cover
