#include "search/rosters/needs.hpp"

#include <array>
#include <cmath>

#include "search/evaluation/repair.hpp"

namespace queuecell {
namespace {

constexpr std::array shares_of_first_needs{1.0, 0.95, 0.85, 0.7, 0.5, 0.0};
// In people. Where shifts are on duty for whole intervals, any rise is a whole person.
constexpr double least_rise = 0.25;

/// Headroom is nearly straight over about the square root of a level.
double longest_step(double level) { return 1 + std::sqrt(level); }

}  // namespace

NeedSearch::NeedSearch(Incumbent& incumbent)
    : incumbent_(incumbent),
      problem_(incumbent.problem),
      constraints_(constraints_of(problem_.days)),
      solver_(problem_.shifts, incumbent.work) {}

bool NeedSearch::try_cover(Levels needs, double cutoff) {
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
    found = solver_.solve(cover::Effort::quick, cutoff);
  } catch (const cover::Uncoverable& failure) {
    obstacle_ = failure;
  }
  if (!found) return false;
  needs_ = std::move(needs);
  latest_ = incumbent_.offer(std::move(found->people));
  return true;
}

void NeedSearch::start(std::span<const double> needs) {
  for (const double share : shares_of_first_needs) {
    std::vector<double> part(needs.begin(), needs.end());
    for (double& need : part) need *= share;
    if (try_cover(std::move(part))) return;
  }
  throw cover::Uncoverable(obstacle_.value());
}

double NeedSearch::spare(std::size_t constraint) {
  if (!slopes_) slopes_ = incumbent_.slopes_at(latest_.levels);
  const double headroom = latest_.headroom[constraint];
  if (std::isinf(headroom)) return -1;
  const double step = longest_step(latest_.levels[constraints_[constraint].rows.first]);
  return headroom < most_headroom ? std::max(headroom / slopes_->scale[constraint], -step)
                                  : infinity;
}

void NeedSearch::raise_until_met(double deadline) {
  const auto supply = [&](const Levels& needs) -> std::optional<Evaluation> {
    const std::optional<Roster>& best = incumbent_.best();
    if (best && incumbent_.work.done() > deadline) return std::nullopt;
    if (!try_cover(needs, best ? best->wages : infinity)) return std::nullopt;
    return latest_;
  };
  const auto shortfall = [&](std::size_t constraint) { return -spare(constraint); };
  queuecell::raise_until_met(problem_.days, latest_, needs_, {supply, least_rise, shortfall});
}

void NeedSearch::revise() {
  Levels needs = needs_;
  for (double& need : needs) need -= longest_step(need);
  for (std::size_t constraint = 0; constraint < constraints_.size(); ++constraint) {
    const Run rows = constraints_[constraint].rows;
    // The spare people of one of several rows count for the others too.
    const Levels& from = rows.size() > 1 ? needs_ : latest_.levels;
    for (std::size_t row = rows.first; row < rows.end; ++row) {
      needs[row] = std::max(needs[row], from[row] - spare(constraint));
    }
  }
  try_cover(std::move(needs));
}

}  // namespace queuecell
