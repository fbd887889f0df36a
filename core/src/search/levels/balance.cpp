#include "search/levels/balance.hpp"

#include <cmath>

#include "search/evaluation/linear_model.hpp"

// Marginal allocation for a target on the total. At the least cost, a server's worth of staff time
// adds the same to the total's slack in every block. So each round measures that ratio for a rise
// and a fall in each block, and moves servers from the lowest ratios to the highest. A move is kept
// only if it saves, or gains slack at no cost, so the rounds end.

namespace queuecell {
namespace {

struct Margin {
  std::size_t block;
  double headroom_per_cost;
};

/// The rounds at one stride.
class Rounds {
 public:
  Rounds(Candidate& plan, int stride)
      : plan_(plan),
        model_(plan.evaluator, plan.problem.blocks),
        stride_(stride),
        total_(plan.evaluator.constraints().size() - 1) {}

  /// Returns whether anything moved.
  bool run_one() {
    const std::vector<Margin> givers = margins(-stride_);
    std::vector<Margin> takers = margins(stride_);
    bool moved = false;
    for (const Margin& giver : givers) {
      if (plan_.try_saving(std::array{move(giver.block, -stride_)})) {
        model_.forget_near(giver.block);
        moved = true;
      } else if (plan_.last_miss() != total_) {
        continue;
      } else if (!takers.empty() && takers.back().headroom_per_cost > giver.headroom_per_cost) {
        moved |= try_transfer(giver.block, takers.back().block);
        takers.pop_back();
      } else {
        break;
      }
    }
    return moved;
  }

 private:
  [[nodiscard]] Move move(std::size_t block, int by) const {
    return {model_.runs()[block], static_cast<double>(by)};
  }

  /// What a step in each open block that may take it does for the total, in rising order.
  std::vector<Margin> margins(int step) {
    std::vector<Margin> all;
    for (std::size_t block = 0; block < model_.runs().size(); ++block) {
      const Move each = move(block, step);
      if (plan_.levels()[each.rows.first] == 0 || !plan_.allows({&each, 1})) continue;
      const std::optional<Effect>& effect = model_.effect(block, step);
      const double cost = effect ? plan_.cost_of({&each, 1}, *effect) : 0;
      if (cost * step > 0) all.push_back({block, effect->headroom.at(total_) / cost});
    }
    std::ranges::stable_sort(all, {}, &Margin::headroom_per_cost);
    return all;
  }

  /// Keeps a transfer that saves, or gains headroom at no cost.
  bool try_transfer(std::size_t giver, std::size_t taker) {
    const double headroom = plan_.evaluator.headroom()[total_];
    const double rounding = 1e-9 * plan_.cost();
    const auto is_gain = [&](double added) {
      return added < -rounding ||
             (added <= rounding && plan_.evaluator.headroom()[total_] > headroom + 1e-6);
    };
    if (giver == taker ||
        !plan_.try_moves(std::array{move(taker, stride_), move(giver, -stride_)}, is_gain)) {
      return false;
    }
    model_.forget_near(giver);
    model_.forget_near(taker);
    return true;
  }

  Candidate& plan_;
  LinearModel model_;
  int stride_;
  std::size_t total_;  ///< Its constraint.
};

}  // namespace

void balance(Candidate& plan) {
  // Service levels respond to staffing on the scale of its square root.
  const double highest = std::ranges::max(plan.levels());
  for (int stride = 1 + static_cast<int>(std::sqrt(highest) / 6);; stride = (stride + 2) / 3) {
    Rounds rounds(plan, stride);
    while (rounds.run_one()) {
    }
    if (stride == 1) return;
  }
}

}  // namespace queuecell
