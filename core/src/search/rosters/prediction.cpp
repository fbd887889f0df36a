#include "search/rosters/prediction.hpp"

#include <cmath>

namespace queuecell {
namespace {

constexpr std::size_t steps_of_a_row = 2;
constexpr double rounding_error = 1e-9;

/// The people by which a level may change before the queue is asked again.
double trusted_change(double level) { return 2 + std::sqrt(level) / 4; }

}  // namespace

Prediction::Prediction(const ShiftProblem& problem, const LinearModel::Slopes& slopes,
                       const Roster& anchor, Work& work)
    : problem_(problem),
      slopes_(slopes),
      work_(work),
      people_(anchor.people),
      in_group_(problem.shifts.groups.size()),
      cost_(std::isfinite(anchor.cost) ? anchor.cost : anchor.wages),
      levels_(anchor.levels),
      range_weights_(levels_.size(), 1) {
  std::vector<double> off_roster_before{0};
  for (std::size_t k = 0; k < levels_.size(); ++k) {
    const cover::Row& row = problem.shifts.rows[k];
    lowest_.push_back(std::max(row.need, levels_[k] - trusted_change(levels_[k])));
    highest_.push_back(std::min(row.most, levels_[k] + trusted_change(levels_[k])));
    off_roster_before.push_back(off_roster_before.back() + slopes.work_off_roster[k]);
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
    work_.count(steps_of_a_row * (column.runs.size() + 2));
  }
}

bool Prediction::may_move(std::size_t column, int change) const {
  const std::size_t group = problem_.shifts.columns[column].group;
  const cover::Group& limits = problem_.shifts.groups[group];
  return change > 0 ? in_group_[group] + 1 <= limits.most : people_[column] > 0;
}

void Prediction::move(std::size_t column, int change) {
  if (people_[column] == 0) in_use_.push_back(column);
  people_[column] += change;
  if (people_[column] == 0) std::erase(in_use_, column);
  in_group_[problem_.shifts.columns[column].group] += change;
  cost_ += change * prices_[column];
  std::size_t steps = 0;
  for_each_duty(problem_.shifts.columns[column], [&](std::size_t k, double amount) {
    const double step = change * amount;
    const double midway = levels_[k] + step / 2 - slopes_.levels[k];
    for (const auto& [constraint, slope, curvature] : slopes_.terms[k]) {
      headroom_[constraint] += step * (slope - curvature * midway);
    }
    levels_[k] += step;
    steps += slopes_.terms[k].size() + 3;
  });
  work_.count(steps);
}

double Prediction::out_of_range(std::size_t k) const {
  return std::max(std::max(lowest_[k] - levels_[k], levels_[k] - highest_[k]) - level_tolerance,
                  0.0);
}

double Prediction::penalty() const {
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
  work_.count(steps_of_a_row * (headroom_.size() + levels_.size() + in_group_.size()));
  return penalty;
}

void Prediction::raise_weights() {
  for (std::size_t index = 0; index < headroom_.size(); ++index) {
    if (headroom_[index] < -rounding_error) weights_[index] += 1 / slopes_.scale[index];
  }
  for (std::size_t k = 0; k < levels_.size(); ++k) {
    if (out_of_range(k) > 0) ++range_weights_[k];
  }
}

std::vector<double> Prediction::summed_gains() const {
  const auto gain_of = [&](std::size_t index, double slope) {
    if (headroom_[index] >= 0) return 0.0;
    return weights_[index] * slope * std::min(-headroom_[index] / slopes_.scale[index], 1.0);
  };
  std::vector<double> sums(levels_.size() + 1);
  for (std::size_t k = 0; k < levels_.size(); ++k) {
    double gain = 0;
    for (const auto& [constraint, slope, curvature] : slopes_.terms[k]) {
      gain += gain_of(constraint, slope - curvature * (levels_[k] - slopes_.levels[k]));
    }
    gain += range_weights_[k] * (std::clamp(lowest_[k] - levels_[k], 0.0, 1.0) -
                                 std::clamp(levels_[k] + 1 - highest_[k], 0.0, 1.0));
    sums[k + 1] = sums[k] + gain;
    work_.count(2 * steps_of_a_row * (slopes_.terms[k].size() + 3));
  }
  return sums;
}

}  // namespace queuecell
