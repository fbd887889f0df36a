// The search for whole people, from the relaxation's fractions. Three methods take turns, since
// each is best somewhere: local search with row weights, when many covers cost the same; branch and
// bound with most people held where they are, when costs differ; and branch and bound on the whole
// problem, which alone can prove a cover the cheapest, or that there is none.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "numerics/random.hpp"
#include "search/cover/assignment.hpp"
#include "search/cover/core.hpp"
#include "search/cover/relaxation.hpp"
#include "search/cover/row_weighting.hpp"

namespace queuecell::cover {

class Search {
 public:
  /// The arguments must outlive it.
  Search(const Formulation& formulation, const Relaxation& relaxation, Incumbent& incumbent,
         Random& random, Work& work);

  /// Improves the incumbent for about so many steps, or until nothing can.
  void run(double steps);

  /// No cover costs less, in the formulation's unit; infinite if there is none.
  [[nodiscard]] double bound() const { return bound_; }
  /// Columns that a cover as cheap as the incumbent may have, in order.
  [[nodiscard]] std::vector<std::size_t> columns_of_equals();

 private:
  [[nodiscard]] bool is_settled() const;
  [[nodiscard]] Shortlist best_columns(std::size_t for_a_row, double most_cost);
  [[nodiscard]] Assignment rounded_relaxation();
  void start_locally();
  void search_locally(double deadline);
  void search_neighbourhood(double deadline);
  void search_tree(double deadline);

  const Formulation& formulation_;
  const Relaxation& relaxation_;
  Incumbent& incumbent_;
  Random& random_;
  Work& work_;
  double bound_;
  std::optional<RowWeighting> local_;
  double local_restart_ = 0;   ///< The work that local search may still do in vain.
  double local_patience_ = 0;  ///< What that is after a success.
  std::size_t neighbourhoods_ = 0;
  std::size_t trees_ = 0;
};

}  // namespace queuecell::cover
