#include "search/cover/first_order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "numerics/random.hpp"

namespace queuecell::cover {

namespace {

// Iterations between restarts. Early epochs are short, since their working columns are poor.
constexpr int first_epoch = 30;
constexpr int first_warm_epoch = 150;
constexpr int longest_epoch = 400;
constexpr double near_enough = 2e-5;  // The gap between the cost and the bound, as a share.

/// The columns in use, and for each start the few that come nearest to being worth their cost.
/// Taken on merit alone, the newcomers would all be variants of one shift.
std::vector<std::size_t> working_columns(const Formulation& formulation, const PrimalDual& point,
                                         Random& random, Work& work) {
  constexpr double tie_break = 1e-6;
  constexpr std::size_t newcomers = 4;
  using Newcomer = std::pair<double, std::size_t>;  // Its merit, and its column.
  const Program& program = formulation.program;
  PrefixSums sums;
  sums.assign(point.prices);
  std::vector<std::size_t> columns;
  std::vector<std::vector<Newcomer>> best(program.rows());
  for (std::size_t j = 0; j < program.columns(); ++j) {
    if (point.values[j] > 0) {
      columns.push_back(j);
      continue;
    }
    const double merit = sums.times(program.column(j)) - program.costs()[j];
    std::vector<Newcomer>& rivals = best[program.column(j).back().first];
    const Newcomer newcomer{merit + tie_break * random.uniform(), j};
    if (rivals.size() < newcomers) {
      rivals.push_back(newcomer);
    } else {
      Newcomer& worst = *std::min_element(rivals.begin(), rivals.end());
      worst = std::max(worst, newcomer);
    }
  }
  for (const std::vector<Newcomer>& rivals : best) {
    for (const Newcomer& newcomer : rivals) columns.push_back(newcomer.second);
  }
  std::sort(columns.begin(), columns.end());
  work.count(program.entries() + 10 * program.columns());
  return columns;
}

/// The iterations between one restart and the next, on a program of the working columns.
class Epoch {
 public:
  Epoch(const Formulation& formulation, std::vector<std::size_t> columns, PrimalDual& point)
      : columns_(std::move(columns)), point_(point), rows_(formulation.limits.size()), sum_(rows_) {
    const Program& whole = formulation.program;
    program_ =
        Program({whole.ranges.begin(), whole.ranges.begin() + static_cast<std::ptrdiff_t>(rows_)});
    for (const std::size_t j : columns_) {
      const Entries column = formulation.duty(j);  // Its running total limits nothing.
      program_.add_column(column, whole.costs()[j], whole.ranges[whole.rows() + j]);
      double size = 0;
      for (const Entry& run : column) size += run.amount * (run.end - run.first);
      sum_.add(column, 1);
      sizes_.push_back(size);
    }
    sizes_.insert(sizes_.begin(), rows_, 0);
    sum_.move_to(sizes_);
    for (double& size : sizes_) size = std::max(size, 1.0);
    anchor_.assign(point.prices.begin(), point.prices.begin() + static_cast<std::ptrdiff_t>(rows_));
    for (const std::size_t j : columns_) anchor_.push_back(point.values[j]);
  }

  void run(int iterations, double deadline, Work& work) {
    if (point_.balance == 0) point_.balance = first_balance();
    for (std::size_t v = 0; v < sizes_.size(); ++v) {
      steps_.push_back((v < rows_ ? 1 / point_.balance : point_.balance) / sizes_[v]);
    }
    now_ = next_ = anchor_;
    for (int k = 0; k < iterations && (k < first_epoch || work.done() < deadline); ++k) {
      step();
      // Reflect through the new point, and lean towards the anchor, less each time.
      const double lean = 1.0 / (k + 2);
      for (std::size_t v = 0; v < now_.size(); ++v) {
        now_[v] = (1 - lean) * (2 * next_[v] - now_[v]) + lean * anchor_[v];
      }
      work.count(2 * program_.entries() + 4 * now_.size());
    }
    rebalance();
    std::copy_n(next_.begin(), rows_, point_.prices.begin());
    for (std::size_t k = 0; k < columns_.size(); ++k) point_.values[columns_[k]] = next_[rows_ + k];
  }

 private:
  void step() {
    sums_.assign({now_.data(), rows_});
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      const std::size_t v = rows_ + k;
      const double reduced = program_.costs()[k] - sums_.times(program_.column(k));
      next_[v] = std::clamp(now_[v] - steps_[v] * reduced, 0.0, program_.ranges[v].upper);
      if (const double ahead = 2 * next_[v] - now_[v]; ahead != 0) {
        sum_.add(program_.column(k), ahead);
      }
    }
    sum_.move_to(next_);
    for (std::size_t i = 0; i < rows_; ++i) {
      const double level = next_[i];
      next_[i] = std::max(now_[i] + steps_[i] * (program_.ranges[i].lower - level), 0.0) +
                 std::min(now_[i] + steps_[i] * (program_.ranges[i].upper - level), 0.0);
    }
  }

  [[nodiscard]] double first_balance() const {
    double needs = 0;
    double costs = 0;
    for (std::size_t i = 0; i < rows_; ++i) {
      needs += program_.ranges[i].lower * program_.ranges[i].lower / sizes_[i];
    }
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      costs += program_.costs()[k] * program_.costs()[k] / sizes_[rows_ + k];
    }
    return needs > 0 && costs > 0 ? std::sqrt(needs / costs) : 1;
  }

  /// Halfway to the ratio of how far the values and the prices went (Applegate and others, 2021).
  void rebalance() {
    double by_prices = 0;
    double by_values = 0;
    for (std::size_t v = 0; v < next_.size(); ++v) {
      const double move = next_[v] - anchor_[v];
      (v < rows_ ? by_prices : by_values) += sizes_[v] * move * move;
    }
    if (by_prices == 0 || by_values == 0) return;
    const double ratio = std::sqrt(by_values / by_prices) / point_.balance;
    point_.balance *= std::clamp(std::sqrt(ratio), 0.5, 2.0);
  }

  std::vector<std::size_t> columns_;
  PrimalDual& point_;
  std::size_t rows_;
  Program program_;
  ColumnSum sum_;
  PrefixSums sums_;
  // For each row's price, and then each column's value.
  std::vector<double> sizes_;  ///< The sum of the entries.
  std::vector<double> steps_;
  std::vector<double> anchor_;
  std::vector<double> now_;
  std::vector<double> next_;
};

/// Lowers prices until no column is worth more than it costs, so that they give a useful bound.
std::vector<double> dual_feasible(const Formulation& formulation, std::vector<double> prices,
                                  Work& work) {
  const Program& program = formulation.program;
  PrefixSums sums;
  sums.assign(prices);
  std::vector<double> positive = prices;
  for (double& price : positive) price = std::max(price, 0.0);
  PrefixSums positive_sums;
  positive_sums.assign(positive);

  std::vector<double> cuts(prices.size());  // The share of each positive price that must go.
  for (std::size_t j = 0; j < formulation.problem.columns.size(); ++j) {
    const Entries duty = formulation.duty(j);
    const double excess = sums.times(duty) - program.costs()[j];
    if (excess <= 0 || program.ranges[program.rows() + j].upper == 0) continue;
    const double cut = excess / std::max(positive_sums.times(duty), excess);
    for (const Entry& run : duty) {
      for (std::size_t i = run.first; i < run.end; ++i) cuts[i] = std::max(cuts[i], cut);
      work.count(run.end - run.first);
    }
  }
  for (std::size_t i = 0; i < prices.size(); ++i) prices[i] -= cuts[i] * positive[i];
  work.count(program.entries());
  return prices;
}

}  // namespace

DualBound approach_optimum(const Formulation& formulation, PrimalDual& point, double deadline,
                           Work& work) {
  const Program& program = formulation.program;
  int iterations = point.values.empty() ? first_epoch : first_warm_epoch;
  point.values.resize(program.columns());
  point.prices.resize(program.rows());
  Random random(1);
  DualBound best{-infinity, {}};
  for (;; iterations = std::min(iterations * 4 / 3, longest_epoch)) {
    Epoch epoch(formulation, working_columns(formulation, point, random, work), point);
    epoch.run(iterations, deadline, work);
    DualBound bound =
        dual_bound(program, program.ranges, dual_feasible(formulation, point.prices, work));
    work.count(3 * program.entries());
    const double cost =
        std::inner_product(point.values.begin(), point.values.end(), program.costs().begin(), 0.0);
    const bool is_near = std::abs(cost - bound.value) <= near_enough * cost;
    if (bound.value > best.value) best = std::move(bound);
    if (is_near || work.done() >= deadline) return best;
  }
}

}  // namespace queuecell::cover
