#include "search/evaluation/instants.hpp"

#include <algorithm>

namespace queuecell {
namespace {

/// The least of a smooth function known at some points: where three of them bracket a dip, the
/// bottom of the parabola through them.
double least_of_curve(std::span<const double> times, std::span<const double> values) {
  double least = *std::ranges::min_element(values);
  for (std::size_t middle = 1; middle + 1 < values.size(); ++middle) {
    const double before = times[middle] - times[middle - 1];
    const double after = times[middle + 1] - times[middle];
    const double fall = (values[middle] - values[middle - 1]) / before;
    const double rise = (values[middle + 1] - values[middle]) / after;
    if (!(fall < 0 && rise > 0)) continue;
    const double curvature = (rise - fall) / (before + after);
    const double slope = fall + curvature * before;
    least = std::min(least, values[middle] - slope * slope / (4 * curvature));
  }
  return least;
}

}  // namespace

double least_slack_of_instants(const StaffingProblem& problem, const Limit& limit,
                               const IntervalSolution& solution) {
  double least = infinity;
  for (const auto& run : solution.instants) {
    std::vector<double> times;
    std::vector<double> slacks;
    for (const IntervalSolution::Instant& instant : run) {
      times.push_back(instant.time);
      slacks.push_back(problem.slack(limit, instant.tally));
    }
    least = std::min(least, least_of_curve(times, slacks));
  }
  return least;
}

}  // namespace queuecell
