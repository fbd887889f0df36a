#pragma once

#include "common/unsolvable.hpp"
#include "engines/model/timeline.hpp"
#include "engines/plan/request.hpp"

namespace queuecell {

/// Operations up to the start of each interval, and last of all to the plan's end.
struct WorkEstimate {
  std::vector<double> queue;  ///< It is low, so a plan that it does not fit can be refused.
  std::vector<double> waits;  ///< It is rougher: a quarter of it is safely low.
};

/// From the plan's fluid limit. Throws if the queue is plainly too long to count.
WorkEstimate estimate_work(const Plan& plan, const Timeline& timeline, const Request& request = {});

/// Refuses a plan that will be over the budget as soon as that shows: before it starts, or from
/// what its first intervals have taken, set against their part of the estimate.
class WorkProjection {
 public:
  /// The caller will do about `passes` times the work of this one pass.
  WorkProjection(const Plan& plan, const Timeline& timeline, const Request& request, double passes,
                 Budget& budget);

  void check(std::size_t queues_solved, std::size_t waits_solved) const;
  /// By the estimate, or by what the pass has taken so far.
  [[nodiscard]] bool is_worth_threads(std::size_t queues_solved, std::size_t waits_solved) const;

 private:
  [[nodiscard]] double done(std::size_t queues_solved, std::size_t waits_solved) const;

  WorkEstimate estimate_;
  Budget& budget_;
  double spent_before_;
  Projection projection_;
};

/// What makes a plan costly, if it is.
Burden main_burden(const Plan& plan, const Request& request);

/// The logarithm of the factor by which contagion, net of abandonment, can grow a long queue.
double contagious_growth(const Plan& plan);

/// The highest state worth following. Where contagion outpaces abandonment it is far lower than
/// usual, so that a runaway queue is noticed early.
int highest_state(const Plan& plan);

/// Runs `solve`. If that outgrows its limits, it blames contagion where that can feed the queue,
/// and otherwise `burden`, unless the failure knows better.
template <class Solve>
auto explaining_failure(const Plan& plan, Burden burden, Solve solve) {
  try {
    return blaming(burden, solve);
  } catch (const Unsolvable& failure) {
    // A queue that can grow twentyfold, exp(3), is a likelier cause than the plan's size.
    const double growth = contagious_growth(plan);
    if ((failure.obstacle == Obstacle::over_memory && growth > 0) ||
        (failure.obstacle == Obstacle::over_budget && growth > 3)) {
      throw Unsolvable(Obstacle::runaway);
    }

    throw;
  }
}

}  // namespace queuecell
