#include "search/levels/balance.hpp"

#include <cmath>

// Marginal allocation for a target on the total. At the least cost, a server's worth of staff time
// adds the same to the total's slack in every block. So each round measures that ratio for a rise
// and a fall in each block, and moves servers from the lowest ratios to the highest. A move is kept
// only if it saves, or gains slack at no cost, so the rounds end.

namespace queuecell {
namespace {

struct Margin {
  std::size_t block;
  double slack_per_cost;
};

/// What changing a block by `by` servers does for the total. Undefined if that is not allowed.
double slack_per_cost(SolvedPlan& plan, std::size_t block, int by) {
  if (plan.levels()[block] == 0) return undefined;
  const Move move{block, block + 1, by};
  std::optional<Effect> effect = plan.effect_of({&move, 1});
  if (!effect || effect->cost * by <= 0) return undefined;
  return effect->headroom[plan.total_constraint()] / effect->cost;
}

/// Keeps a transfer that saves and still meets the total, or gains slack at no cost.
bool try_transfer(SolvedPlan& plan, std::size_t giver, std::size_t taker, int servers) {
  const double headroom = plan.headroom(plan.total_constraint());
  const double cost = plan.cost();
  bool gains = false;
  if (giver != taker &&
      plan.apply(std::array{Move{taker, taker + 1, servers}, Move{giver, giver + 1, -servers}})) {
    const double left = plan.headroom(plan.total_constraint());
    gains = plan.costs_less_than(cost) ? left >= 0
                                       : plan.cost() <= cost * (1 + 1e-9) && left > headroom + 1e-6;
  }
  gains ? plan.commit() : plan.roll_back();
  return gains;
}

/// The rounds at one stride. A block's margins are measured again only once it or a neighbour has
/// moved, since little else changes them.
class Rounds {
 public:
  Rounds(SolvedPlan& plan, int stride, const Levels& start)
      : plan_(plan), stride_(stride), start_(start), gains_(start.size()), losses_(start.size()) {}

  /// Returns whether anything moved.
  bool run_one() {
    measure();
    std::vector<Margin> givers;
    std::vector<Margin> takers;
    for (std::size_t block = 0; block < start_.size(); ++block) {
      if (std::isfinite(gains_[block])) takers.push_back({block, gains_[block]});
      if (may_give(block)) givers.push_back({block, losses_[block]});
    }
    std::ranges::stable_sort(givers, {}, &Margin::slack_per_cost);
    std::ranges::stable_sort(takers, {}, &Margin::slack_per_cost);
    bool moved = false;
    for (const Margin& giver : givers) {
      if (plan_.try_saving(std::array{Move{giver.block, giver.block + 1, -stride_}})) {
        moved = true;
      } else if (!takers.empty() && takers.back().slack_per_cost > giver.slack_per_cost) {
        moved |= try_transfer(plan_, giver.block, takers.back().block, stride_);
        takers.pop_back();
      } else {
        break;
      }
    }
    return moved;
  }

 private:
  void measure() {
    const Levels& levels = plan_.levels();
    const std::size_t blocks = levels.size();
    const auto has_moved = [&](std::size_t block) {
      return measured_at_.empty() || measured_at_[block % blocks] != levels[block % blocks];
    };
    for (std::size_t block = 0; block < blocks; ++block) {
      if (!has_moved(block + blocks - 1) && !has_moved(block) && !has_moved(block + 1)) continue;
      gains_[block] = slack_per_cost(plan_, block, stride_);
      losses_[block] = slack_per_cost(plan_, block, -stride_);
    }
    measured_at_ = levels;
  }

  /// A block gives no more once it has given about a standard deviation of its load, or once each
  /// server matters less than the last: both lead on to giving it up.
  [[nodiscard]] bool may_give(std::size_t block) const {
    const double given = start_[block] - plan_.levels()[block] + stride_;
    return std::isfinite(losses_[block]) && !(losses_[block] < gains_[block]) &&
           given <= 0.5 + 0.6 * std::sqrt(start_[block]);
  }

  SolvedPlan& plan_;
  int stride_;
  const Levels& start_;
  Levels measured_at_;
  std::vector<double> gains_;   ///< Of each block, for a rise.
  std::vector<double> losses_;  ///< For a fall.
};

}  // namespace

void balance(SolvedPlan& plan) {
  // Service levels respond to staffing on the scale of its square root.
  const Levels start = plan.levels();
  const int highest = std::ranges::max(start);
  for (int stride = 1 + static_cast<int>(std::sqrt(highest) / 6);; stride = (stride + 2) / 3) {
    Rounds rounds(plan, stride, start);
    while (rounds.run_one()) {
    }
    if (stride == 1) return;
  }
}

}  // namespace queuecell
