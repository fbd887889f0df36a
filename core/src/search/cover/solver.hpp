// The stages of a solve, and the work that each may do: relax, search for whole people, tidy.
#pragma once

#include <optional>
#include <vector>

#include "search/cover/cover.hpp"
#include "search/cover/search.hpp"

namespace queuecell::cover {

/// `CoverSolver`, for a problem that someone else keeps.
class Solver {
 public:
  Solver(const CoverProblem& problem, Work& work) : problem_(problem), work_(work) {}

  /// To be called whenever the problem's rows change.
  void forget_rows();
  double bound();
  std::optional<Cover> solve(Effort effort, double cutoff);

 private:
  void prepare(Effort effort);
  void search_harder(Incumbent& incumbent);
  std::vector<int> tidy(std::vector<int> people, std::vector<std::size_t> columns, double steps,
                        double saved);

  const CoverProblem& problem_;
  Work& work_;
  Random random_{1};
  PrimalDual point_;             ///< Where the last approximate relaxation ended.
  std::vector<int> last_cover_;  ///< Empty if there has been none.

  // For the present rows.
  std::optional<Formulation> formulation_;
  std::optional<Relaxation> relaxation_;
  Effort relaxed_with_ = Effort::quick;
};

}  // namespace queuecell::cover
