#include "numerics/minimise.hpp"

#include <Eigen/Core>
#include <deque>

namespace queuecell {
namespace {

using Vector = Eigen::VectorXd;

constexpr std::size_t remembered_steps = 30;
constexpr int most_halvings = 40;
constexpr double sufficient_decrease = 1e-4;

struct Step {
  Vector move;
  Vector slope_change;
};

/// The two-loop recursion, over the coordinates that `free` marks with 1.
Vector descent(const Vector& slopes, const Vector& free, const std::deque<Step>& steps,
               double first_length) {
  Vector direction = -slopes.cwiseProduct(free);
  double scale = first_length / direction.cwiseAbs().maxCoeff();
  std::vector<std::pair<Step, double>> used;
  for (const Step& whole : steps) {
    const Step step{whole.move.cwiseProduct(free), whole.slope_change.cwiseProduct(free)};
    const double curvature = step.move.dot(step.slope_change);
    if (!(curvature > 0)) continue;
    if (used.empty()) scale = curvature / step.slope_change.squaredNorm();
    used.emplace_back(step, step.move.dot(direction) / curvature);
    direction -= used.back().second * step.slope_change;
  }
  direction *= scale;
  for (; !used.empty(); used.pop_back()) {
    const auto& [step, forth] = used.back();
    const double back = step.slope_change.dot(direction) / step.move.dot(step.slope_change);
    direction += (forth - back) * step.move;
  }
  return direction;
}

std::span<double> view(Vector& vector) {
  return {vector.data(), static_cast<std::size_t>(vector.size())};
}

}  // namespace

std::vector<double> minimise_non_negative(const Objective& objective,
                                          const std::vector<double>& start) {
  Vector point = Eigen::Map<const Vector>(start.data(), std::ssize(start));
  const double first_length = point.mean() / 4;
  Vector slopes(point.size());
  double value = objective.value(view(point));
  objective.gradient(view(point), view(slopes));
  std::deque<Step> steps;  // The latest first.
  for (;;) {
    const Vector free = (point.array() > 0 || slopes.array() < 0).cast<double>();
    if (slopes.cwiseProduct(free).isZero(0)) break;
    const Vector direction = descent(slopes, free, steps, first_length);
    if (-slopes.dot(direction) < 1e-15 * std::abs(value)) break;
    Vector trial;
    bool better = false;
    double length = 1;
    for (int halving = 0; halving < most_halvings && !better; ++halving, length /= 2) {
      trial = (point + length * direction).cwiseMax(0);
      const double promised = std::min(sufficient_decrease * slopes.dot(trial - point), 0.0);
      const double trial_value = objective.value(view(trial));
      better = trial_value < value + promised;
      if (better) value = trial_value;
    }
    if (!better) {
      if (steps.empty()) break;
      steps.clear();
      continue;
    }
    Vector trial_slopes(point.size());
    objective.gradient(view(trial), view(trial_slopes));
    steps.push_front({trial - point, trial_slopes - slopes});
    if (steps.size() > remembered_steps) steps.pop_back();
    point = trial;
    slopes = trial_slopes;
  }
  return {point.begin(), point.end()};
}

}  // namespace queuecell
