#include "search/rosters/needs.hpp"

#include <array>
#include <cmath>

namespace queuecell {
namespace {

constexpr std::array shares_of_first_needs{1.0, 0.95, 0.85, 0.7, 0.5, 0.0};
// In people. Where shifts are on duty for whole intervals, any rise is a whole person.
constexpr double least_rise = 0.25;
// An interval that goes on missing gets ever more, from ever more of its neighbours.
constexpr int patient_misses = 3;
constexpr int most_doublings = 16;
constexpr int most_rounds = 60;

/// Headroom is nearly straight over about the square root of a level.
double longest_step(double level) { return 1 + std::sqrt(level); }

}  // namespace

NeedSearch::NeedSearch(Trials& trials)
    : trials_(trials), problem_(trials.problem), solver_(problem_.shifts, trials.budget) {}

bool NeedSearch::try_cover(std::vector<double> needs, cover::Effort effort, double cutoff) {
  std::vector<cover::Row> rows = problem_.shifts.rows;
  for (std::size_t k = 0; k < rows.size(); ++k) {
    const double most = problem_.is_reached[k] ? std::floor(rows[k].most + level_tolerance) : 0;
    rows[k].need = needs[k] = std::max(rows[k].need, std::min(needs[k], most));
    // Spare people do most good spread out, and where customers come.
    if (problem_.interval(k).arrivals > 0) rows[k].spare_worth = {1, 0.5, 0.25};
  }
  solver_.set_rows(std::move(rows));
  std::optional<cover::Cover> found;
  try {
    found = solver_.solve(effort, cutoff);
  } catch (const cover::Uncoverable& failure) {
    obstacle_ = failure;
  }
  if (!found) return false;
  needs_ = std::move(needs);
  latest_ = trials_.run(std::move(found->people));
  return true;
}

void NeedSearch::start(std::span<const double> needs) {
  for (const double share : shares_of_first_needs) {
    std::vector<double> part(needs.begin(), needs.end());
    for (double& need : part) need *= share;
    if (try_cover(std::move(part), cover::Effort::quick)) return;
  }
  throw cover::Uncoverable(obstacle_.value());
}

double NeedSearch::spare(std::size_t index) {
  if (!slopes_) slopes_.emplace(problem_, latest_.levels, trials_.budget);
  if (std::isinf(latest_.headroom[index])) return latest_.headroom[index] > 0 ? infinity : -1;
  return latest_.headroom[index] / slopes_->scale[index];
}

std::vector<double> NeedSearch::raised_needs(std::vector<int>& misses) {
  const std::size_t length = problem_.day_length();
  std::vector<double> needs = needs_;
  for (std::size_t index = 0; index < misses.size(); ++index) {
    if (latest_.headroom[index] >= 0) continue;
    const int doublings = std::clamp(++misses[index] - patient_misses, 0, most_doublings);
    const std::size_t radius = (std::size_t{1} << doublings) - 1;
    const double rise = std::max(-spare(index), std::ldexp(least_rise, doublings));
    const bool is_total = index >= needs.size();
    const std::size_t day = is_total ? index - needs.size() : index / length;
    for (std::size_t k = day * length; k < (day + 1) * length; ++k) {
      const bool helps =
          is_total ? problem_.interval(k).arrivals > 0 : k + radius >= index && k <= index + radius;
      if (!helps) continue;
      const double from = is_total ? needs_[k] : latest_.levels[k];
      const double step = doublings > 0 ? rise : std::min(rise, longest_step(from));
      needs[k] = std::max(needs[k], from + std::min(step, from + 1));
    }
  }
  return needs;
}

void NeedSearch::raise_until_met(double deadline) {
  std::vector<int> misses(latest_.headroom.size());
  for (int round = 0; round < most_rounds && !latest_.is_met(); ++round) {
    const std::optional<Trial>& best = trials_.best();
    if (best && trials_.budget.spent() > deadline) return;
    if (std::ranges::max(misses) > patient_misses + most_doublings) return;
    if (!try_cover(raised_needs(misses), cover::Effort::quick, best ? best->cost : infinity)) {
      return;
    }
  }
}

void NeedSearch::revise(cover::Effort effort) {
  std::vector<double> needs = needs_;
  for (std::size_t k = 0; k < needs.size(); ++k) {
    const double for_total = needs[k] - spare(needs.size() + k / problem_.day_length());
    const double step = longest_step(needs[k]);
    needs[k] = std::clamp(std::max(latest_.levels[k] - spare(k), for_total), needs[k] - step,
                          latest_.levels[k] + step);
  }
  try_cover(std::move(needs), effort);
}

}  // namespace queuecell
