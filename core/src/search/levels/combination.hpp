#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "common/work.hpp"

/// A small integer program that predicts which combination of moves is worth trying. It knows
/// nothing of queues.
namespace queuecell {

/// What a move adds to the cost, and to the headroom of the constraints that it affects.
struct PricedEffect {
  double cost = 0;
  std::map<std::size_t, double> headroom{};
};

/// Each variable is a run of blocks that takes one of a few steps, or none. Effects add up, but for
/// the interactions given.
struct CombinationProblem {
  struct Term {
    std::size_t variable;
    int step;
    PricedEffect effect;
  };
  /// What two terms add to the sum of their effects when both are taken.
  struct Interaction {
    std::size_t earlier_term;
    std::size_t later_term;
    PricedEffect effect;
  };

  std::size_t variables = 0;
  std::vector<Term> terms{};  ///< The steps allowed, other than 0.
  std::vector<Interaction> interactions{};
  std::map<std::size_t, double> headroom{};  ///< Now, of every constraint that an effect has.
};

struct Combination {
  std::vector<int> steps;  ///< Of each variable.
  PricedEffect effect;
};

/// The cheapest combination that costs more than `cost_floor`, less than nothing, and leaves no
/// constraint without headroom. By branch and bound.
std::optional<Combination> best_combination(const CombinationProblem& problem, double cost_floor,
                                            Work& work);

}  // namespace queuecell
