#include "engines/plan/separate_days.hpp"

#include "common/measure.hpp"
#include "common/parallel.hpp"
#include "common/unsolvable.hpp"

namespace queuecell {
namespace {

// A day may take this many times its share of the work, so that very large days are refused soon.
constexpr double unevenness = 5;
// These are solved first, and show whether there is room for the rest.
constexpr std::size_t sample_days = 2;

}  // namespace

SeparateDays::SeparateDays(std::span<const Plan> days, Budget& budget) : whole_(budget) {
  if (days.size() == 1) return;
  double arrivals = 0;
  for (const Plan& day : days) arrivals += day.arrivals();
  for (const Plan& day : days) {
    const double part =
        std::max(1 / static_cast<double>(days.size()), share(day.arrivals(), arrivals));
    if (budgets_.size() < sample_days) share_of_sample_ += part;
    budgets_.emplace_back(budget, std::min(unevenness * part, 1.0), 1);
  }
}

void SeparateDays::for_each(const std::function<void(std::size_t, Budget&)>& task) {
  if (budgets_.empty()) return task(0, whole_);
  const auto solve = [&](std::size_t day) {
    try {
      task(day, budgets_[day]);
    } catch (Unsolvable& failure) {
      if (failure.obstacle != Obstacle::over_budget) {
        failure.day = day + 1;
      } else if (failure.burden == Burden::large_queue) {
        failure.burden = Burden::many_intervals;
      }
      throw;
    }
  };
  const Projection projection(whole_);
  parallel_for(sample_days, whole_.threads(), solve);
  blaming(Burden::many_intervals, [&] { projection.check(std::min(share_of_sample_, 1.0)); });
  parallel_for(budgets_.size() - sample_days, whole_.threads(),
               [&](std::size_t index) { solve(sample_days + index); });
}

}  // namespace queuecell
