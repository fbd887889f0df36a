#include "search/cover/dual_simplex.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <utility>

namespace queuecell::cover {

namespace {

// A pivot is found twice, from its row and from its column. If they differ by more, the inverse has
// gathered too much error.
constexpr double pivot_error = 1e-7;
// A smaller reduced cost of the wrong sign is not worth moving a variable across its range.
constexpr double wrong_sign = 1e-9;
// Equal costs would make it stall, so each is lowered by up to this share. Prices that suit the
// lower costs suit the true ones too.
constexpr double perturbation = 5e-7;

}  // namespace

DualSimplex::DualSimplex(const Program& program, Random& random, Work& work)
    : program_(&program),
      work_(&work),
      costs_(program.costs()),
      basis_(program, work),
      ranges_(program.ranges),
      values_(ranges_.size()),
      reduced_costs_(ranges_.size()),
      unfixed_(program.columns()),
      unfixed_is_stale_(true) {
  for (double& cost : costs_) cost *= 1 - perturbation * random.uniform();
  std::iota(unfixed_.begin(), unfixed_.end(), 0);
  find_reduced_costs();
}

DualSimplex::Outcome DualSimplex::solve(double cutoff, double deadline) {
  const std::size_t rows = program_->rows();
  if (std::exchange(unfixed_is_stale_, false)) {
    std::erase_if(unfixed_,
                  [&](auto j) { return ranges_[rows + j].lower == ranges_[rows + j].upper; });
  }
  for (bool just_inverted = false;;) {
    if (std::exchange(values_are_stale_, false)) find_values();
    if (cost_ > cutoff) return Outcome::too_dear;
    const std::size_t leaving = choose_leaving();
    if (leaving == none) return Outcome::optimal;
    assert(basis_.is_basic(leaving));
    if (work_->done() >= deadline) return Outcome::unfinished;

    const double target =
        std::clamp(values_[leaving], ranges_[leaving].lower, ranges_[leaving].upper);
    now_.sign = target > values_[leaving] ? 1 : -1;
    find_rates(leaving);
    const auto step = now_.ratio_test.choose(std::abs(target - values_[leaving]), *work_);
    if (!step) return Outcome::infeasible;
    if (pivot(leaving, target, *step)) {
      just_inverted = false;
    } else {
      if (std::exchange(just_inverted, true)) return Outcome::unfinished;
      basis_.reinvert();
      find_reduced_costs();
    }
  }
}

void DualSimplex::narrow(std::size_t variable, Range range) {
  assert(range.lower >= ranges_[variable].lower && range.upper <= ranges_[variable].upper);
  ranges_[variable] = range;
  unfixed_is_stale_ = unfixed_is_stale_ || range.lower == range.upper;
  if (basis_.is_basic(variable)) return;
  const double value = std::clamp(values_[variable], range.lower, range.upper);
  values_are_stale_ = values_are_stale_ || value != values_[variable];
  values_[variable] = value;
}

std::vector<double> DualSimplex::prices() const {
  std::vector<double> prices(program_->rows());
  for (const std::size_t i : basis_.tight_rows()) {
    // A wrong sign is rounding error, which the far end of the range would magnify.
    const double price = reduced_costs_[i];
    if (values_[i] == (price > 0 ? ranges_[i].lower : ranges_[i].upper)) prices[i] = price;
  }
  return prices;
}

std::vector<double> DualSimplex::ray() const {
  std::vector<double> ray = now_.multiples;
  for (double& multiple : ray) multiple *= std::abs(multiple) < least_pivot ? 0 : -now_.sign;
  return ray;
}

std::size_t DualSimplex::bytes() const {
  constexpr std::size_t numbers_for_a_variable = 8;
  return basis_.bytes() + ranges_.size() * numbers_for_a_variable * sizeof(double);
}

/// Also puts each variable that is not basic at the end of its range that its reduced cost favours.
void DualSimplex::find_reduced_costs() {
  const std::size_t rows = program_->rows();
  basis_.find_prices(costs_, now_.row);
  std::fill(reduced_costs_.begin(), reduced_costs_.end(), 0);
  for (std::size_t t = 0; t < now_.row.size(); ++t) {
    reduced_costs_[basis_.tight_rows()[t]] = now_.row[t];
  }
  now_.sums.assign({reduced_costs_.data(), rows});
  for (std::size_t v = 0; v < ranges_.size(); ++v) {
    if (basis_.is_basic(v)) continue;
    if (v >= rows) {
      reduced_costs_[v] = costs_[v - rows] - now_.sums.times(program_->column(v - rows));
    }
    values_[v] = reduced_costs_[v] < -wrong_sign ? ranges_[v].upper : ranges_[v].lower;
  }
  values_are_stale_ = true;
  work_->count(2 * ranges_.size() + program_->entries());
}

void DualSimplex::find_values() {
  now_.movers.clear();
  now_.rates.clear();
  for (std::size_t v = 0; v < values_.size(); ++v) {
    if (basis_.is_basic(v)) values_[v] = 0;
    if (values_[v] == 0) continue;
    now_.movers.push_back(v);
    now_.rates.push_back(values_[v]);
  }
  basis_.find_direction(now_.movers, now_.rates, now_.direction);
  move(now_.direction, 1);
  const auto columns = values_.begin() + static_cast<std::ptrdiff_t>(program_->rows());
  cost_ = std::inner_product(costs_.begin(), costs_.end(), columns, 0.0);
  work_->count(2 * values_.size());
}

std::size_t DualSimplex::choose_leaving() const {
  std::size_t steepest = none;
  double steepness = 0;
  const auto consider = [&](std::size_t v) {
    const double outside = std::max(ranges_[v].lower - values_[v], values_[v] - ranges_[v].upper);
    if (outside > RatioTest::primal_tolerance && outside * outside > steepness * basis_.weight(v)) {
      steepness = outside * outside / basis_.weight(v);
      steepest = v;
    }
  };
  const std::size_t rows = program_->rows();
  for (std::size_t i = 0; i < rows; ++i) consider(i);
  for (const std::size_t j : basis_.columns()) consider(rows + j);
  work_->count(rows + basis_.columns().size());
  return steepest;
}

/// The leaving variable's row of the tableau, and the breakpoints in it.
void DualSimplex::find_rates(std::size_t leaving) {
  const std::size_t rows = program_->rows();
  now_.movers.clear();
  now_.rates.clear();
  now_.ratio_test.clear();
  const auto note = [&](std::size_t v, double rate) {
    now_.movers.push_back(v);
    now_.rates.push_back(rate);
    const double way = values_[v] == ranges_[v].lower ? 1 : -1;
    const double reach = ranges_[v].upper - ranges_[v].lower;
    const double help = way * now_.sign * rate;
    if (help > least_pivot && reach > 0) {
      now_.ratio_test.add({v, help, std::max(way * reduced_costs_[v], 0.0), reach});
    }
  };

  basis_.find_row(leaving, now_.row);
  now_.multiples.assign(rows, 0);
  if (leaving < rows) now_.multiples[leaving] = -1;
  for (std::size_t t = 0; t < now_.row.size(); ++t) {
    if (now_.row[t] == 0) continue;
    now_.multiples[basis_.tight_rows()[t]] = now_.row[t];
    note(basis_.tight_rows()[t], now_.row[t]);
  }
  now_.sums.assign(now_.multiples);
  std::size_t runs = 0;
  for (const std::size_t j : unfixed_) {
    const Entries column = program_->column(j);
    const double rate = -now_.sums.times(column);
    if (std::abs(rate) > KernelInverse::negligible && !basis_.is_basic(rows + j)) {
      note(rows + j, rate);
    }
    runs += column.size();
  }
  work_->count(rows + unfixed_.size() + runs + 8 * now_.movers.size());
}

/// Returns false, having changed nothing, if the inverse is no longer accurate.
bool DualSimplex::pivot(std::size_t leaving, double target, const RatioTest::Step& step) {
  const std::size_t entering = step.entering.variable;
  basis_.find_direction(entering, now_.direction);
  const double element = basis_.rate_of(leaving, now_.direction);
  if (std::abs(std::abs(element) - step.entering.rate) > pivot_error * step.entering.rate) {
    return false;
  }

  flip(step.passed);
  const double distance = (target - values_[leaving]) / element;
  move(now_.direction, distance);
  values_[entering] += distance;
  values_[leaving] = target;
  cost_ += reduced_costs_[entering] * distance;

  const double price = now_.sign * step.entering.price / step.entering.rate;
  for (std::size_t k = 0; k < now_.movers.size(); ++k) {
    reduced_costs_[now_.movers[k]] -= price * now_.rates[k];
  }
  reduced_costs_[entering] = 0;
  reduced_costs_[leaving] = price;
  basis_.exchange(entering, leaving, now_.row, now_.direction);
  return true;
}

void DualSimplex::flip(std::span<const Breakpoint> passed) {
  if (passed.empty()) return;
  std::vector<std::size_t> variables;
  std::vector<double> moves;
  for (const Breakpoint& point : passed) {
    const std::size_t v = point.variable;
    const bool rises = values_[v] == ranges_[v].lower;
    values_[v] = rises ? ranges_[v].upper : ranges_[v].lower;
    variables.push_back(v);
    moves.push_back(rises ? point.reach : -point.reach);
    cost_ += reduced_costs_[v] * moves.back();
  }
  Direction direction;
  basis_.find_direction(variables, moves, direction);
  move(direction, 1);
}

void DualSimplex::move(const Direction& direction, double distance) {
  const std::size_t rows = program_->rows();
  for (std::size_t i = 0; i < rows; ++i) {
    values_[i] += basis_.is_basic(i) ? distance * direction.rows[i] : 0;
  }
  for (std::size_t s = 0; s < direction.columns.size(); ++s) {
    values_[rows + basis_.columns()[s]] += distance * direction.columns[s];
  }
  work_->count(rows + direction.columns.size());
}

}  // namespace queuecell::cover
