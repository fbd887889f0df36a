#pragma once

#include <array>
#include <functional>
#include <span>

#include "common/budget.hpp"
#include "engines/mixture/factor.hpp"

namespace queuecell {

/// A rule for the mean of a function of the factor, which gains nodes where the function is steep.
/// Between two nodes it integrates the polynomial through the six nearest, so every node that has
/// been solved stays in use, and where the function is straight it needs hardly any.
class AdaptiveRule {
 public:
  struct Term {
    std::size_t node;
    double weight;
  };
  using ErrorTest = std::function<bool(std::span<const Term>)>;

  /// The nodes go from `lowest` to `highest`. The weights sum to `chance`, and the two end nodes
  /// take what lies beyond them.
  AdaptiveRule(const ForecastFactor& factor, double lowest, double highest, double chance);

  /// In the order in which they were added.
  [[nodiscard]] Scenarios nodes() const;

  /// Halves each gap whose error, a weighted sum of the function's values, is too large. Returns
  /// whether there was any.
  bool refine(const ErrorTest& is_too_large, Budget& budget);

 private:
  static constexpr std::size_t stencil = 6;

  struct Gap {
    std::size_t left;  ///< The node at its lower end.
    int halvings = 0;
    std::array<Term, stencil> integral{};
    std::array<Term, stencil + 1> error{};
    bool is_checked = false;
  };

  [[nodiscard]] std::size_t node_at(std::size_t position) const;
  void weigh(std::size_t position);

  ForecastFactor factor_;
  double highest_;
  double chance_below_;
  double chance_;
  std::vector<double> roots_;  ///< Each node's cube root, in which the density is nearly normal.
  std::vector<Gap> gaps_;      ///< In rising order.
};

}  // namespace queuecell
