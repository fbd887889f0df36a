#include "search/rosters/sketch.hpp"

#include <cmath>

namespace queuecell {
namespace {

constexpr double cost_of_effect = 1.2;
constexpr double cost_of_row = 2;
constexpr double rounding_error = 1e-9;

/// The people by which a level may change before the queue is asked again.
double trusted_change(double level) { return 2 + std::sqrt(level) / 4; }

}  // namespace

Sketch::Sketch(const ShiftProblem& problem, const Slopes& slopes, const Trial& anchor)
    : problem_(problem),
      slopes_(slopes),
      people_(anchor.people),
      in_group_(problem.shifts.groups.size()),
      full_cost_(std::isfinite(anchor.full_cost) ? anchor.full_cost : anchor.cost),
      levels_(anchor.levels),
      range_weights_(levels_.size(), 1) {
  std::vector<double> off_roster_before{0};
  for (std::size_t k = 0; k < levels_.size(); ++k) {
    const cover::Row& row = problem.shifts.rows[k];
    lowest_.push_back(std::max(row.need, levels_[k] - trusted_change(levels_[k])));
    highest_.push_back(std::min(row.most, levels_[k] + trusted_change(levels_[k])));
    off_roster_before.push_back(off_roster_before.back() + slopes.of_level[k].off_roster);
  }
  for (std::size_t index = 0; index < anchor.headroom.size(); ++index) {
    // A goal that is far off is approached a person at a time.
    headroom_.push_back(std::max(anchor.headroom[index], -slopes.scale[index]));
    weights_.push_back(1 / slopes.scale[index]);
  }
  for (std::size_t j = 0; j < people_.size(); ++j) {
    const cover::Column& column = problem.shifts.columns[j];
    double off_roster = 0;
    for (const cover::Run& run : column.runs) {
      off_roster +=
          run.amount * (off_roster_before[run.first + run.count] - off_roster_before[run.first]);
    }
    prices_.push_back(column.cost + problem.off_roster_price * off_roster);
    in_group_[column.group] += people_[j];
    if (people_[j] > 0) in_use_.push_back(j);
    work_ += cost_of_row * static_cast<double>(column.runs.size() + 2);
  }
}

bool Sketch::may_move(std::size_t column, int change) const {
  const std::size_t group = problem_.shifts.columns[column].group;
  const cover::Group& limits = problem_.shifts.groups[group];
  return change > 0 ? in_group_[group] + 1 <= limits.most : people_[column] > 0;
}

void Sketch::move(std::size_t column, int change) {
  if (people_[column] == 0) in_use_.push_back(column);
  people_[column] += change;
  if (people_[column] == 0) std::erase(in_use_, column);
  in_group_[problem_.shifts.columns[column].group] += change;
  full_cost_ += change * prices_[column];
  const bool holds_total = problem_.holds_total();
  std::size_t effects = 0;
  for_each_duty(problem_.shifts.columns[column], [&](std::size_t k, double amount) {
    const Slopes::OfLevel& slope = slopes_.of_level[k];
    const double step = change * amount;
    for (const Slopes::Effect& effect : slope.effects) {
      headroom_[effect.interval] += step * effect.headroom;
    }
    if (holds_total) {
      const double midway = levels_[k] + step / 2 - slopes_.levels[k];
      headroom_[levels_.size() + k / problem_.day_length()] +=
          step * (slope.total - slope.total_curvature * midway);
    }
    levels_[k] += step;
    effects += slope.effects.size() + 3;
  });
  work_ += cost_of_effect * static_cast<double>(effects);
}

double Sketch::out_of_range(std::size_t k) const {
  return std::max(std::max(lowest_[k] - levels_[k], levels_[k] - highest_[k]) - level_tolerance,
                  0.0);
}

double Sketch::penalty() const {
  double penalty = 0;
  for (std::size_t index = 0; index < headroom_.size(); ++index) {
    penalty += weights_[index] * std::max(-headroom_[index] - rounding_error, 0.0);
  }
  for (std::size_t k = 0; k < levels_.size(); ++k) penalty += range_weights_[k] * out_of_range(k);
  for (std::size_t group = 0; group < in_group_.size(); ++group) {
    // Someone too few on a row of shifts counts as someone too few in every interval.
    penalty += static_cast<double>(levels_.size()) *
               std::max(problem_.shifts.groups[group].fewest - in_group_[group], 0.0);
  }
  work_ += cost_of_row * static_cast<double>(2 * levels_.size() + in_group_.size());
  return penalty;
}

void Sketch::raise_weights() {
  for (std::size_t index = 0; index < headroom_.size(); ++index) {
    if (headroom_[index] < -rounding_error) weights_[index] += 1 / slopes_.scale[index];
  }
  for (std::size_t k = 0; k < levels_.size(); ++k) {
    if (out_of_range(k) > 0) ++range_weights_[k];
  }
}

std::vector<double> Sketch::summed_gains() const {
  const auto gain_of = [&](std::size_t index, double slope) {
    if (headroom_[index] >= 0) return 0.0;
    return weights_[index] * slope * std::min(-headroom_[index] / slopes_.scale[index], 1.0);
  };
  std::vector<double> sums(levels_.size() + 1);
  for (std::size_t k = 0; k < levels_.size(); ++k) {
    const Slopes::OfLevel& slope = slopes_.of_level[k];
    double gain = gain_of(levels_.size() + k / problem_.day_length(),
                          slope.total - slope.total_curvature * (levels_[k] - slopes_.levels[k]));
    for (const Slopes::Effect& effect : slope.effects) {
      gain += gain_of(effect.interval, effect.headroom);
    }
    gain += range_weights_[k] * (std::clamp(lowest_[k] - levels_[k], 0.0, 1.0) -
                                 std::clamp(levels_[k] + 1 - highest_[k], 0.0, 1.0));
    sums[k + 1] = sums[k] + gain;
    work_ += 2 * cost_of_row * static_cast<double>(slope.effects.size() + 3);
  }
  return sums;
}

}  // namespace queuecell
