#include "engines/finite/schedule.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "numerics/stalling.hpp"

namespace queuecell {
namespace {

// The moves tried on a grid: all subsets of a short list, all runs of a longer one, and otherwise
// short runs. These sizes keep a pass to one or two thousand evaluations.
constexpr int most_for_all_subsets = 11;
constexpr int most_for_all_runs = 32;
constexpr int longest_run_otherwise = 3;
constexpr int roundings = 16;
// The least that the descent was seen to need for a long book: in values of a loose one, and in
// steps.
constexpr double fewest_free_values = 40;
constexpr double fewest_free_steps = 16;
// A longer book starts loose, since at full load its queue would be costly to follow. It
// also stops at gains that are small, before they are lost in the rounding of so long a sum.
constexpr std::size_t most_for_tight_start = 3000;
constexpr double least_gain_of_long_book = 1e-11;

/// Values a loose book, which is cheaper to follow than the best one, and counts the fewest values
/// that the search could need: some dozens for free times, and two for each short run on a grid.
void foresee_search(ScheduleCost& cost, const Session& session, bool on_grid, Budget& budget) {
  const Projection projection(
      budget,
      fewest_free_values + (on_grid ? 2.0 * longest_run_otherwise * session.customers() : 0));
  std::vector<double> gaps(session.service_times.begin(), session.service_times.end() - 1);
  for (double& gap : gaps) gap *= 2.0 / session.servers;
  cost.value(gaps);
  projection.check(1);
}

std::vector<double> best_free_times(ScheduleCost& cost, const Session& session, Budget& budget) {
  const std::size_t customers = session.service_times.size();
  std::vector<double> gaps(session.service_times.begin(), session.service_times.end() - 1);
  const bool is_long = customers > most_for_tight_start;
  for (double& gap : gaps) gap = gap * (is_long ? 2 : 1) / session.servers;
  const Projection projection(budget);
  double steps = 0;
  const auto gradient = [&](std::span<const double> point, std::span<double> slopes) {
    cost.gradient(point, slopes);
    projection.check(std::min(++steps / fewest_free_steps, 1.0));
  };
  const Objective objective{[&](auto point) { return cost.value(point); }, gradient};
  gaps = is_long ? minimise_until_stalled(objective, gaps, 1, least_gain_of_long_book)
                 : minimise_non_negative(objective, gaps);
  return times_after(gaps);
}

/// A descent over times counted in slots. With one server the cost is multimodular (Kaandorp and
/// Koole 2007), so a schedule is optimal if no set of customers gains by moving one slot together.
class GridSearch {
 public:
  GridSearch(ScheduleCost& cost, double slot, Budget& budget)
      : cost_(cost), slot_(slot), budget_(budget) {}

  std::vector<double> from(const std::vector<double>& free_times) {
    for (int rounding = 0; rounding < roundings; ++rounding) {
      std::vector<double> slots = free_times;
      for (double& time : slots) time = std::floor(time / slot_ + (rounding + 0.5) / roundings);
      consider(slots);
    }
    while (move_runs() || move_subsets()) {
    }
    for (double& time : best_) time *= slot_;
    return best_;
  }

 private:
  bool consider(const std::vector<double>& slots) {
    std::vector<double> gaps;
    for (std::size_t next = 1; next < slots.size(); ++next) {
      if (slots[next] < slots[next - 1]) return false;
      gaps.push_back((slots[next] - slots[next - 1]) * slot_);
    }
    const double value = cost_.value(gaps);
    if (!best_.empty() && !(value < least_ - 1e-12 * std::abs(least_))) return false;
    least_ = value;
    best_ = slots;
    return true;
  }

  template <class Moves>
  bool move(Moves moves) {
    return std::ranges::any_of(std::array{-1, 1}, [&](int direction) {
      std::vector<double> slots = best_;
      for (int customer = 1; customer < std::ssize(slots); ++customer) {
        if (moves(customer)) slots[customer] += direction;
      }
      return consider(slots);
    });
  }

  bool move_runs() {
    const int customers = static_cast<int>(best_.size());
    bool improved = false;
    const Projection this_pass(budget_);
    const Projection with_another(budget_, 2);  // Which must follow any gain.
    for (int first = 1; first < customers; ++first) {
      for (int end = first + 1; end <= customers; ++end) {
        if (customers > most_for_all_runs && end - first > longest_run_otherwise) end = customers;
        improved |= move([&](int customer) { return customer >= first && customer < end; });
      }
      (improved ? with_another : this_pass).check(first / (customers - 1.0));
    }
    return improved;
  }

  bool move_subsets() {
    if (best_.size() > most_for_all_subsets) return false;
    bool improved = false;
    for (unsigned subset = 1; subset < 1U << (best_.size() - 1); ++subset) {
      improved |= move([&](int customer) { return (subset >> (customer - 1) & 1U) != 0; });
    }
    return improved;
  }

  ScheduleCost& cost_;
  double slot_;
  Budget& budget_;
  std::vector<double> best_;
  double least_ = 0;
};

}  // namespace

std::vector<double> times_after(const std::vector<double>& gaps) {
  std::vector<double> times(gaps.size() + 1);
  std::partial_sum(gaps.begin(), gaps.end(), times.begin() + 1);
  return times;
}

Schedule best_schedule(const Session& session, Costs costs, double slot, Budget& budget) {
  ScheduleCost cost(session, costs, budget);
  std::vector<double> times(session.service_times.size());
  // Unless waiting costs something, nothing beats booking everyone at once.
  if (costs.wait > 0 && times.size() > 1) {
    foresee_search(cost, session, slot > 0, budget);
    times = best_free_times(cost, session, budget);
    if (slot > 0) times = GridSearch(cost, slot, budget).from(times);
  }
  std::vector<double> gaps(times.size());
  std::adjacent_difference(times.begin(), times.end(), gaps.begin());
  return {times, cost.value(std::span(gaps).subspan(1))};
}

}  // namespace queuecell
