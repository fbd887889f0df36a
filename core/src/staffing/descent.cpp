#include "staffing/descent.hpp"

#include <array>
#include <cmath>
#include <set>

namespace queuecell {
namespace {

using Move = Ledger::Move;

bool stays_met(Ledger& ledger, std::initializer_list<Move> moves) {
  return ledger.apply(moves) && ledger.total_slack() >= 0;
}

/// Keeps the moves if the plan is still met and costs less.
bool try_saving(Ledger& ledger, std::initializer_list<Move> moves) {
  const Ledger::Mark mark = ledger.mark();
  const double cost = ledger.cost();
  if (stays_met(ledger, moves) && ledger.costs_less_than(cost)) return true;
  ledger.roll_back(mark);
  return false;
}

class Exchanger {
 public:
  Exchanger(Ledger& ledger, double work_limit)
      : ledger_(ledger),
        work_limit_(work_limit),
        blocks_(static_cast<long>(ledger.levels().size())) {}

  /// One pass over the plan, with chains of up to `length` transfers within `radius` blocks.
  bool pass(long radius, int length) {
    bool saved = false;
    for (long centre = 0; centre < blocks_ && has_time(); ++centre) {
      const std::vector<std::size_t> near = neighbours(centre, radius);
      visited_.clear();
      const auto block = static_cast<std::size_t>(centre);
      saved |= reshape(block, near) || transfer({&block, 1}, near, length, ledger_.cost());
      ledger_.commit();
    }
    return saved;
  }

  [[nodiscard]] bool has_time() const { return ledger_.work() < work_limit_; }

 private:
  [[nodiscard]] std::vector<std::size_t> neighbours(long centre, long radius) const {
    std::vector<std::size_t> near;
    for (long block = centre - radius; block <= centre + radius; ++block) {
      if (!ledger_.brief().plan.rules.cyclic && (block < 0 || block >= blocks_)) continue;
      const auto wrapped = static_cast<std::size_t>((block % blocks_ + blocks_) % blocks_);
      if (std::ranges::find(near, wrapped) == near.end()) near.push_back(wrapped);
    }
    return near;
  }

  /// Under `finish`, filling a trough or lowering a plateau can save more overtime than it costs.
  bool reshape(std::size_t block, std::span<const std::size_t> near) {
    if (ledger_.brief().plan.rules.policy != Policy::finish) return false;
    if (try_saving(ledger_, {{block, 1}})) return true;
    return std::ranges::any_of(near, [&](std::size_t other) {
      return other == block + 1 && try_saving(ledger_, {{block, -1}, {other, -1}});
    });
  }

  bool transfer(std::span<const std::size_t> takers, std::span<const std::size_t> near, int length,
                double cost) {
    for (const std::size_t taker : takers) {
      for (const std::size_t giver : near) {
        if (giver == taker || !has_time() || !is_new(taker, giver, near)) continue;
        const Ledger::Mark mark = ledger_.mark();
        if (stays_met(ledger_, {{taker, 1}, {giver, -1}})) {
          for (const std::size_t block : near) {
            while (block != taker && try_saving(ledger_, {{block, -1}})) {
            }
          }
          if (ledger_.costs_less_than(cost)) return true;
          if (length > 1 && transfer(near, near, length - 1, cost)) return true;
        }
        ledger_.roll_back(mark);
      }
    }
    return false;
  }

  bool is_new(std::size_t taker, std::size_t giver, std::span<const std::size_t> near) {
    Levels local;
    for (const std::size_t block : near) {
      local.push_back(ledger_.levels()[block] + (block == taker ? 1 : block == giver ? -1 : 0));
    }
    return visited_.insert(std::move(local)).second;
  }

  Ledger& ledger_;
  double work_limit_;
  long blocks_;
  std::set<Levels> visited_;
};

struct Margin {
  std::size_t block;
  double slack_per_cost;
};

/// What one server more, or fewer, in each block does for the total. The lowest first.
std::vector<Margin> margins(Ledger& ledger, int by) {
  const double slack = ledger.total_slack();
  const double cost = ledger.cost();
  std::vector<Margin> result;
  for (std::size_t block = 0; block < ledger.levels().size(); ++block) {
    if (ledger.apply(std::array{Move{block, by}}) && (ledger.cost() - cost) * by > 0) {
      const double ratio = (ledger.total_slack() - slack) / (ledger.cost() - cost);
      if (std::isfinite(ratio)) result.push_back({block, ratio});
    }
    ledger.roll_back(0);
  }
  std::ranges::stable_sort(result, {}, &Margin::slack_per_cost);
  return result;
}

}  // namespace

void trim(Ledger& ledger, int stride) {
  const std::size_t blocks = ledger.levels().size();
  for (; stride > 0; stride /= 2) {
    for (std::size_t block = 0, failures = 0; failures < blocks; block = (block + 1) % blocks) {
      failures = try_saving(ledger, {{block, -stride}}) ? 0 : failures + 1;
      ledger.commit();
    }
  }
}

bool exchange(Ledger& ledger, double work_limit) {
  struct Neighbourhood {
    long radius;
    int length;
  };
  Exchanger exchanger(ledger, work_limit);
  bool saved = false;
  for (const auto [radius, length] : {Neighbourhood{1, 1}, {3, 1}, {2, 2}, {3, 4}}) {
    while (exchanger.has_time() && exchanger.pass(radius, length)) saved = true;
  }
  return saved;
}

void balance(Ledger& ledger) {
  for (bool moved = true; moved;) {
    moved = false;
    const std::vector<Margin> givers = margins(ledger, -1);
    std::vector<Margin> takers = margins(ledger, 1);
    for (const Margin& giver : givers) {
      if (try_saving(ledger, {{giver.block, -1}})) {
        moved = true;
      } else if (!takers.empty() && takers.back().slack_per_cost > giver.slack_per_cost) {
        const double slack = ledger.total_slack();
        const double cost = ledger.cost();
        const bool made = ledger.apply(std::array{Move{takers.back().block, 1}}) &&
                          ledger.apply(std::array{Move{giver.block, -1}});
        const bool better = ledger.costs_less_than(cost) ? ledger.total_slack() >= 0
                                                         : ledger.cost() <= cost * (1 + 1e-12) &&
                                                               ledger.total_slack() > slack + 1e-9;
        if (made && better) {
          moved = true;
        } else {
          ledger.roll_back(0);
        }
        takers.pop_back();
      } else {
        break;
      }
      ledger.commit();
    }
  }
}

}  // namespace queuecell
