#include "search/cover/penalty.hpp"

#include <algorithm>
#include <cmath>

namespace queuecell::cover {

namespace {

constexpr double first_weight = 5;    // Weights rise by 1.
constexpr double group_weight = 1e9;  // No gain in the rows makes up for a group's limit.

}  // namespace

Penalty::Penalty(const Formulation& formulation, const Assignment& assignment, Work& work)
    : formulation_(formulation), assignment_(assignment), work_(work) {
  reset_weights();
}

void Penalty::reset_weights() {
  weights_.assign(formulation_.problem.rows.size(), first_weight);
  weights_.resize(formulation_.limits.size(), group_weight);
}

void Penalty::raise_weights() {
  for (const std::size_t i : assignment_.broken_rows()) ++weights_[i];
  work_.count(assignment_.broken_rows().size());
}

void Penalty::ease_weights() {
  for (std::size_t i = 0; i < formulation_.problem.rows.size(); ++i) {
    weights_[i] = std::max(std::floor(weights_[i] / 2), first_weight);
  }
  work_.count(weights_.size());
}

double Penalty::change(Entries runs, int times) const {
  double change = 0;
  std::size_t rows = 0;
  for (const Entry& run : runs) {
    for (std::size_t i = run.first; i < run.end; ++i) change += row_change(i, times * run.amount);
    rows += run.end - run.first;
  }
  work_.count(10 + 3 * rows);
  return change;
}

void Penalty::tabulate(double sign) {
  sign_ = sign;
  by_row_.resize(weights_.size());
  for (std::size_t i = 0; i < by_row_.size(); ++i) by_row_[i] = row_change(i, sign);
  row_changes_.assign(by_row_);
  work_.count(3 * by_row_.size());
}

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
  work_.count(4 + column.size() + 3 * rows);
  return change;
}

double Penalty::row_change(std::size_t row, double amount) const {
  const Range& limit = formulation_.limits[row];
  const auto outside = [&](double level) {
    return std::max(std::max(limit.lower - level, level - limit.upper), 0.0);
  };
  const double level = assignment_.levels()[row];
  return weights_[row] * (outside(level + amount) - outside(level));
}

}  // namespace queuecell::cover
