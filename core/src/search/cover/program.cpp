#include "search/cover/program.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace queuecell::cover {

namespace {

DualBound bound_from(const Program& program, std::span<const Range> ranges,
                     std::span<const double> prices, double weight_of_costs) {
  const std::size_t rows = program.rows();
  DualBound bound{0, std::vector<double>(ranges.size())};
  std::copy(prices.begin(), prices.end(), bound.reduced_costs.begin());
  PrefixSums sums;
  sums.assign(prices);

  // A sum of n terms is off by at most n epsilon / 2 times the sum of their sizes, and a run takes
  // two such sums. No column goes below 0, so it is safe to understate its reduced cost.
  constexpr double epsilon = std::numeric_limits<double>::epsilon();
  double size_of_prices = 0;
  for (const double price : prices) size_of_prices += std::abs(price);
  const double error_of_sums = epsilon * static_cast<double>(rows + 2) * size_of_prices;
  for (std::size_t j = 0; j < program.columns(); ++j) {
    if (ranges[rows + j].upper == 0) continue;
    double reduced = weight_of_costs * program.costs()[j] * (1 - 2 * epsilon);
    for (const Entry& run : program.column(j)) {
      reduced -= run.amount * sums.over(run) + std::abs(run.amount) * error_of_sums;
    }
    bound.reduced_costs[rows + j] = reduced;
  }

  double size_of_terms = 0;
  for (std::size_t v = 0; v < ranges.size(); ++v) {
    const double reduced = bound.reduced_costs[v];
    const double term = reduced * (reduced > 0 ? ranges[v].lower : ranges[v].upper);
    bound.value += term;
    size_of_terms += std::abs(term);
  }
  bound.value -= epsilon * static_cast<double>(ranges.size()) * size_of_terms;
  return bound;
}

}  // namespace

Program::Program(std::vector<Range> rows) : ranges(std::move(rows)), rows_(ranges.size()) {}

void Program::add_column(Entries entries, double cost, Range range) {
  entries_.insert(entries_.end(), entries.begin(), entries.end());
  starts_.push_back(entries_.size());
  costs_.push_back(cost);
  ranges.push_back(range);
}

void PrefixSums::assign(std::span<const double> values) {
  sums_.resize(values.size() + 1);
  double sum = 0;
  for (std::size_t i = 0; i < values.size(); ++i) sums_[i + 1] = sum += values[i];
}

void ColumnSum::move_to(std::span<double> levels) {
  double level = 0;
  for (std::size_t i = 0; i + 1 < differences_.size(); ++i) levels[i] = level += differences_[i];
  std::fill(differences_.begin(), differences_.end(), 0);
}

double amount_in(Entries column, std::size_t row) {
  for (const Entry& run : column) {
    if (row < run.end) return row >= run.first ? run.amount : 0;
  }
  return 0;
}

DualBound dual_bound(const Program& program, std::span<const Range> ranges,
                     std::span<const double> prices) {
  return bound_from(program, ranges, prices, 1);
}

DualBound farkas_bound(const Program& program, std::span<const Range> ranges,
                       std::span<const double> ray) {
  return bound_from(program, ranges, ray, 0);
}

}  // namespace queuecell::cover
