#include "search/cover/basis.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace queuecell::cover {

namespace {

constexpr double least_weight = 1e-4;  // Rounding errors could take a weight to 0 or below.

}  // namespace

Basis::Basis(const Program& program, Work& work)
    : program_(&program),
      work_(&work),
      places_(program.ranges.size(), none),
      weights_(program.ranges.size(), 1),
      sum_(program.rows()) {}

/// Gauss-Jordan elimination with partial pivoting.
void Basis::reinvert() {
  std::vector<std::size_t> in_order = columns_;  // Neighbours in turn keep the inverse sparse.
  std::sort(in_order.begin(), in_order.end());
  std::vector<std::size_t> unused = tight_rows_;
  *this = Basis(*program_, *work_);
  Direction direction;
  std::vector<double> row;
  for (const std::size_t j : in_order) {
    find_direction(program_->rows() + j, direction);
    const auto size = [&](std::size_t i) { return std::abs(direction.rows[i]); };
    const auto largest = std::max_element(unused.begin(), unused.end(),
                                          [&](auto a, auto b) { return size(a) < size(b); });
    if (size(*largest) < least_pivot) continue;
    find_row(*largest, row);
    exchange(program_->rows() + j, *largest, row, direction);
    unused.erase(largest);
  }
}

double Basis::rate_of(std::size_t basic, const Direction& direction) const {
  return basic < program_->rows() ? direction.rows[basic] : direction.columns[places_[basic]];
}

void Basis::find_prices(std::span<const double> costs, std::vector<double>& prices) {
  by_place_.clear();
  for (const std::size_t j : columns_) by_place_.push_back(costs[j]);
  inverse_.left_times(by_place_, prices, *work_);
}

void Basis::find_row(std::size_t basic, std::vector<double>& rates) {
  by_place_.assign(columns_.size(), 0);
  if (basic < program_->rows()) {
    for (std::size_t s = 0; s < columns_.size(); ++s) {
      by_place_[s] = amount_in(program_->column(columns_[s]), basic);
    }
  } else {
    by_place_[places_[basic]] = 1;
  }
  inverse_.left_times(by_place_, rates, *work_);
}

void Basis::find_direction(std::size_t entering, Direction& direction) {
  const double rise = 1;
  find_direction({&entering, 1}, {&rise, 1}, direction);
}

void Basis::find_direction(std::span<const std::size_t> variables, std::span<const double> moves,
                           Direction& direction) {
  const std::size_t rows = program_->rows();
  const auto add_columns = [&] {
    for (std::size_t k = 0; k < variables.size(); ++k) {
      if (variables[k] >= rows) sum_.add(program_->column(variables[k] - rows), moves[k]);
    }
  };
  // The basic columns make up the difference between what the tight rows are to get and do get.
  add_columns();
  direction.rows.resize(rows);
  sum_.move_to(direction.rows);
  by_place_.resize(tight_rows_.size());
  for (std::size_t t = 0; t < tight_rows_.size(); ++t) {
    by_place_[t] = -direction.rows[tight_rows_[t]];
  }
  for (std::size_t k = 0; k < variables.size(); ++k) {
    if (variables[k] < rows) by_place_[places_[variables[k]]] += moves[k];
  }
  inverse_.times(by_place_, direction.columns, *work_);
  add_columns();
  add_rows_to(direction);
  work_->count(rows + 4 * variables.size());
}

/// Adds the basic columns' moves to the sum so far, which gives the rows' moves.
void Basis::add_rows_to(Direction& direction) {
  std::size_t runs = 0;
  for (std::size_t s = 0; s < columns_.size(); ++s) {
    if (std::abs(direction.columns[s]) < KernelInverse::negligible) {
      direction.columns[s] = 0;
      continue;
    }
    const Entries column = program_->column(columns_[s]);
    sum_.add(column, direction.columns[s]);
    runs += column.size();
  }
  direction.rows.resize(program_->rows());
  sum_.move_to(direction.rows);
  work_->count(program_->rows() + columns_.size() + 2 * runs);
}

void Basis::exchange(std::size_t entering, std::size_t leaving, std::span<const double> row,
                     const Direction& direction) {
  const std::size_t rows = program_->rows();
  update_weights(entering, leaving, row, direction);
  inverse_.update({.row = row,
                   .column = direction.columns,
                   .element = rate_of(leaving, direction),
                   .leaving_column = places_[leaving],
                   .entering_row = places_[entering]},
                  *work_);
  if (entering >= rows) {
    places_[entering] = columns_.size();
    columns_.push_back(entering - rows);
  }
  if (leaving < rows) {
    places_[leaving] = tight_rows_.size();
    tight_rows_.push_back(leaving);
  }
  if (entering < rows) remove(tight_rows_, 0, entering);
  if (leaving >= rows) remove(columns_, rows, leaving);
}

/// Each row r of the inverse becomes r - ratio p, where p is the leaving variable's.
void Basis::update_weights(std::size_t entering, std::size_t leaving, std::span<const double> row,
                           const Direction& direction) {
  const std::size_t rows = program_->rows();
  inverse_.times(row, overlaps_.columns, *work_);
  add_rows_to(overlaps_);
  double own = leaving < rows ? 1 : 0;
  for (const double rate : row) own += rate * rate;
  const double reciprocal = 1 / rate_of(leaving, direction);
  const auto update = [own, reciprocal](double& weight, double rate, double overlap) {
    const double ratio = rate * reciprocal;
    weight = std::max(weight + ratio * (ratio * own - 2 * overlap), least_weight);
  };
  for (std::size_t i = 0; i < rows; ++i) update(weights_[i], direction.rows[i], overlaps_.rows[i]);
  for (std::size_t s = 0; s < columns_.size(); ++s) {
    update(weights_[rows + columns_[s]], direction.columns[s], overlaps_.columns[s]);
  }
  weights_[entering] = std::max(own * reciprocal * reciprocal, least_weight);
  work_->count(rows + 2 * columns_.size());
}

/// `offset` turns an item of the list into its variable.
void Basis::remove(std::vector<std::size_t>& list, std::size_t offset, std::size_t variable) {
  const std::size_t place = places_[variable];
  list[place] = list.back();
  places_[offset + list.back()] = place;
  list.pop_back();
  places_[variable] = none;
}

}  // namespace queuecell::cover
