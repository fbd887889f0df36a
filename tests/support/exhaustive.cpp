#include "support/exhaustive.hpp"

#include <algorithm>

#include "engines/plan/waits.hpp"

namespace support {
namespace {

using namespace queuecell;

/// Depth first, an interval at a time. Intervals not yet chosen have the highest level, which is
/// the best that the earlier ones can hope for.
class Search {
 public:
  Search(const CostedPlan& costed, int highest)
      : costed_(costed),
        intervals_(costed.plan.intervals),
        highest_(highest),
        request_{TallyFields().include(Measure::sl), costed.wait},
        timeline_(intervals_, costed.plan.rules),
        queues_(intervals_.size()) {
    for (std::size_t k = 0; k < intervals_.size(); ++k) timeline_.restaff(k, highest);
  }

  /// What interval k adds to the cost at this level, once those before it have been chosen.
  double choose(std::size_t k, int level) {
    timeline_.restaff(k, level);
    queues_[k] =
        solve_queue(timeline_, k, k > 0 ? queues_[k - 1].end : empty(), request_, context_);
    const double left = k + 1 == intervals_.size() ? work_left(k) : 0;
    const int rise = k > 0 ? std::max(level - timeline_[k - 1].rostered, 0) : 0;
    return level * intervals_[k].length + costed_.change_cost * rise +
           costed_.overtime_cost * (queues_[k].tally.overtime + left);
  }

  bool can_be_met(std::size_t chosen) {
    double allowed_misses = 0;
    for (const Interval& interval : intervals_) {
      allowed_misses += (1 - costed_.target) * interval.arrivals;
    }
    for (std::size_t k = chosen; k-- > 0;) {
      const double sl = service_level(queues_[k]);
      allowed_misses -= (1 - sl) * intervals_[k].arrivals;
      if (costed_.hold_total ? allowed_misses < 0 : sl < costed_.target) return false;
    }
    return true;
  }

  double least(double best) {
    best_ = best;
    least_from_.assign(intervals_.size() + 1, 0);
    for (std::size_t k = intervals_.size(); k-- > 0;) {
      least_from_[k] = least_from_[k + 1] + fewest(k) * intervals_[k].length;
    }
    branch(0, 0);
    return best_;
  }

 private:
  static QueueState empty() { return {StateDistribution::of(0)}; }

  double service_level(const QueueSolution& queue) {
    return solve_waits(timeline_, queue, request_, context_).tally.value(Measure::sl);
  }

  [[nodiscard]] double work_left(std::size_t k) const {
    return queues_[k].end.mean_present() / intervals_[k].service_rate;
  }

  /// What the interval needs even if it starts empty.
  int fewest(std::size_t k) {
    int level = 1;
    for (; !costed_.hold_total && level < highest_; ++level) {
      timeline_.restaff(k, level);
      if (service_level(solve_queue(timeline_, k, empty(), request_, context_)) >= costed_.target) {
        break;
      }
    }
    timeline_.restaff(k, highest_);
    return level;
  }

  /// If nobody abandons, all work is paid for: on the roster, or off it at no lower rate.
  [[nodiscard]] double least_after(std::size_t k) const {
    if (k + 1 == intervals_.size()) return 0;
    double work = work_left(k);
    for (const Interval& later : std::span(intervals_).subspan(k + 1)) {
      work += later.arrivals / later.service_rate;
    }
    return std::max(least_from_[k + 1], costed_.plan.rules.abandon_rate == 0 ? work : 0);
  }

  void branch(std::size_t k, double cost) {
    if (k == intervals_.size()) {
      best_ = cost;
      return;
    }
    for (int level = 1;
         level <= highest_ && cost + level * intervals_[k].length + least_from_[k + 1] < best_;
         ++level) {
      const double with_it = cost + choose(k, level);
      if (with_it + least_after(k) < best_ && can_be_met(k + 1)) branch(k + 1, with_it);
    }
    timeline_.restaff(k, highest_);
  }

  const CostedPlan& costed_;
  const std::vector<Interval>& intervals_;
  int highest_;
  Request request_;
  Timeline timeline_;
  Budget budget_{1e6};
  NumericContext context_{budget_, {1e-10}};
  std::vector<QueueSolution> queues_;
  std::vector<double> least_from_;  ///< A bound on the rostered time from each interval on.
  double best_ = 0;
};

}  // namespace

double cost_of(const CostedPlan& costed, const std::vector<double>& levels) {
  Search search(costed, 1);
  double cost = 0;
  for (std::size_t k = 0; k < levels.size(); ++k) {
    cost += search.choose(k, static_cast<int>(levels[k]));
  }
  return search.can_be_met(levels.size()) ? cost : infinity;
}

double least_cost(const CostedPlan& costed, int highest, double best) {
  return Search(costed, highest).least(best);
}

}  // namespace support
