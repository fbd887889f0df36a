#include "search/evaluation/linear_model.hpp"

#include <algorithm>
#include <cmath>

namespace queuecell {
namespace {

// Stands in for the slope of a constraint that is so far off, either way, that one server does not
// show.
constexpr double least_slope = 1e-3;

}  // namespace

const std::optional<Effect>& LinearModel::effect(std::size_t run, int step, int next_step) {
  const auto [found, is_new] = effects_.try_emplace({run, step, next_step});
  if (!is_new) return found->second;
  std::vector moves{Move{runs_[run], static_cast<double>(step)}};
  if (next_step != 0) {
    moves.push_back({runs_[(run + 1) % runs_.size()], static_cast<double>(next_step)});
  }
  if (plan_.try_moves(moves, Scrutiny::rough)) {
    Effect effect = plan_.effect();
    const auto is_finite = [](const auto& change) { return std::isfinite(change.second); };
    if (std::ranges::all_of(effect.headroom, is_finite)) found->second = std::move(effect);
  }
  plan_.roll_back();
  return found->second;
}

void LinearModel::forget_near(std::size_t run) {
  for (const std::size_t offset : {runs_.size() - 1, runs_.size(), runs_.size() + 1}) {
    const std::size_t near = (run + offset) % runs_.size();
    effects_.erase(effects_.lower_bound({near, -unlimited, 0}),
                   effects_.upper_bound({near, unlimited, 0}));
  }
}

LinearModel::Slopes LinearModel::slopes() {
  const Levels& levels = plan_.levels();
  const std::vector<Constraint>& constraints = plan_.constraints();
  Slopes slopes{levels, std::vector<std::vector<Slopes::Term>>(levels.size()),
                Levels(levels.size()), std::vector<double>(constraints.size())};
  for (std::size_t run = 0; run < runs_.size(); ++run) {
    const Run rows = runs_[run];
    const auto size = static_cast<double>(rows.size());
    // The last to go would close an interval.
    const bool can_fall = std::ranges::min(std::span(levels).subspan(rows.first, rows.size())) >= 2;
    Effect difference;
    Effect second_difference;
    double steps = 0;
    for (const int step : {1, -1}) {
      if ((step < 0 && !can_fall) || !effect(run, step)) continue;
      difference.add(*effect(run, step), step / size);
      second_difference.add(*effect(run, step), -1 / size);
      ++steps;
    }
    for (std::size_t row = rows.first; steps > 0 && row < rows.end; ++row) {
      slopes.work_off_roster[row] = difference.work_off_roster / steps;
      for (const auto& [constraint, change] : difference.headroom) {
        if (change == 0) continue;
        // Headroom is nearly straight in a constraint's only row, but not in one of its many.
        const bool bends = steps == 2 && constraints[constraint].rows.size() > 1;
        slopes.terms[row].push_back(
            {constraint, change / steps,
             bends ? std::max(second_difference.headroom[constraint], 0.0) : 0});
        slopes.scale[constraint] += std::max(change / steps, 0.0);
      }
    }
  }
  for (std::size_t constraint = 0; constraint < constraints.size(); ++constraint) {
    if (slopes.scale[constraint] >= least_slope) continue;
    slopes.scale[constraint] = least_slope;
    const Run rows = constraints[constraint].rows;
    for (std::size_t row = rows.first; row < rows.end; ++row) {
      slopes.terms[row].push_back({constraint, least_slope / static_cast<double>(rows.size()), 0});
    }
  }
  return slopes;
}

}  // namespace queuecell
