#include <cmath>

#include "staffing/descent.hpp"

namespace queuecell {
namespace {

struct Margin {
  std::size_t block;
  double slack_per_cost;
};

/// What changing a block by `by` servers does for the total. Undefined if that is not allowed.
double slack_per_cost(Ledger& ledger, std::size_t block, int by) {
  const double slack = ledger.total_slack();
  const double cost = ledger.cost();
  const bool allowed =
      ledger.apply({{block, by}}, Ledger::roughly_faded) && (ledger.cost() - cost) * by > 0;
  const double ratio =
      allowed ? (ledger.total_slack() - slack) / (ledger.cost() - cost) : undefined;
  ledger.roll_back(0);
  return ratio;
}

/// Keeps a transfer that saves and still meets the total, or gains slack at no cost.
bool try_transfer(Ledger& ledger, std::size_t giver, std::size_t taker, int servers) {
  const double slack = ledger.total_slack();
  const double cost = ledger.cost();
  if (ledger.apply({{taker, servers}}) && ledger.apply({{giver, -servers}})) {
    if (ledger.costs_less_than(cost) && ledger.total_slack() >= 0) return true;
    if (ledger.cost() <= cost * (1 + 1e-12) && ledger.total_slack() > slack + 1e-7) return true;
  }
  ledger.roll_back(0);
  return false;
}

bool balance_once(Ledger& ledger, int stride, const Levels& start) {
  std::vector<Margin> givers;
  std::vector<Margin> takers;
  for (std::size_t block = 0; block < ledger.levels().size(); ++block) {
    const double gain = slack_per_cost(ledger, block, stride);
    const double loss = slack_per_cost(ledger, block, -stride);
    if (std::isfinite(gain)) takers.push_back({block, gain});
    // A block gives no more once it has given about a standard deviation of its load, or once each
    // server matters less than the last: both lead on to giving it up.
    const double given = start[block] - ledger.levels()[block] + stride;
    if (std::isfinite(loss) && !(loss < gain) && given <= 0.5 + 0.6 * std::sqrt(start[block])) {
      givers.push_back({block, loss});
    }
  }
  std::ranges::stable_sort(givers, {}, &Margin::slack_per_cost);
  std::ranges::stable_sort(takers, {}, &Margin::slack_per_cost);
  bool moved = false;
  for (const Margin& giver : givers) {
    if (ledger.try_saving({{giver.block, -stride}})) {
      moved = true;
    } else if (!takers.empty() && takers.back().slack_per_cost > giver.slack_per_cost) {
      moved |= try_transfer(ledger, giver.block, takers.back().block, stride);
      takers.pop_back();
    } else {
      break;
    }
    ledger.commit();
  }
  return moved;
}

}  // namespace

void balance(Ledger& ledger) {
  // Service levels respond to staffing on the scale of its square root.
  const Levels start = ledger.levels();
  const int highest = std::ranges::max(start);
  for (int stride = 1 + static_cast<int>(std::sqrt(highest) / 5); stride > 0; stride /= 2) {
    while (balance_once(ledger, stride, start)) {
    }
  }
}

}  // namespace queuecell
