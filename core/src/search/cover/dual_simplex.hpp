// The dual simplex method for bounded variables (Lemke, 1954), with steepest edge pricing. Every
// range is finite, so any basis is dual feasible once each variable is at the right end of its
// range, and there is no first phase. A copy is a snapshot, to which a search can return.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "common/work.hpp"
#include "numerics/random.hpp"
#include "search/cover/basis.hpp"
#include "search/cover/program.hpp"
#include "search/cover/ratio_test.hpp"

namespace queuecell::cover {

class DualSimplex {
 public:
  enum class Outcome { optimal, infeasible, too_dear, unfinished };

  /// `random` breaks ties between costs. The program and `work` must outlive it.
  DualSimplex(const Program& program, Random& random, Work& work);

  /// Stops early once the cost must be above `cutoff`, or the work done has reached `deadline`.
  Outcome solve(double cutoff, double deadline);
  /// A range can only narrow.
  void narrow(std::size_t variable, Range range);

  [[nodiscard]] const Program& program() const { return *program_; }
  [[nodiscard]] const Basis& basis() const { return basis_; }
  [[nodiscard]] const std::vector<Range>& ranges() const { return ranges_; }
  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  /// Of each row.
  [[nodiscard]] std::vector<double> prices() const;
  /// After `infeasible`, the multiples of the rows that show it.
  [[nodiscard]] std::vector<double> ray() const;
  [[nodiscard]] std::size_t bytes() const;

 private:
  void find_reduced_costs();
  void find_values();
  [[nodiscard]] std::size_t choose_leaving() const;
  void find_rates(std::size_t leaving);
  [[nodiscard]] bool pivot(std::size_t leaving, double target, const RatioTest::Step& step);
  void flip(std::span<const Breakpoint> passed);
  void move(const Direction& direction, double distance);

  const Program* program_;
  Work* work_;
  std::vector<double> costs_;
  Basis basis_;
  std::vector<Range> ranges_;
  std::vector<double> values_;
  std::vector<double> reduced_costs_;  ///< Not kept up for a column that is fixed.
  std::vector<std::size_t> unfixed_;   ///< Columns.
  double cost_ = 0;
  bool values_are_stale_ = true;
  bool unfixed_is_stale_ = false;

  /// What one iteration finds. A snapshot has no use for it, so it is not copied.
  struct Iteration {
    Iteration() = default;
    Iteration(const Iteration& /*other*/) {}
    Iteration(Iteration&&) = default;
    Iteration& operator=(const Iteration& /*other*/) { return *this; }  // NOLINT: copies nothing.
    Iteration& operator=(Iteration&&) = default;
    ~Iteration() = default;

    double sign = 1;                  ///< Of the move that the leaving variable must make.
    std::vector<double> row;          ///< Its rates in the tight rows, by place.
    std::vector<double> multiples;    ///< Of the rows, that sum to its equation.
    PrefixSums sums;                  ///< Of those multiples.
    std::vector<std::size_t> movers;  ///< The variables that it depends on,
    std::vector<double> rates;        ///< and its rate in each.
    RatioTest ratio_test;
    Direction direction;
  } now_;
};

}  // namespace queuecell::cover
