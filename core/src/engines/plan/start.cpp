#include "engines/plan/start.hpp"

#include <cmath>

#include "engines/plan/cycle.hpp"

namespace queuecell {
namespace {

constexpr double cost_of_steady_state = 10;

// A steady state is cut off where its probabilities have fallen to exp(-45), or 3e-20, of the peak.
constexpr double steady_state_log_range = 45;

QueueState steady_state(const Timeline& timeline, NumericContext& context) {
  const Segment& first = timeline[0];
  const double staffing = first.staffing;
  if (first.arrival_rate == 0) return {StateDistribution::of(0)};
  const Rules& rules = timeline.rules();
  const auto ratio = [&](int n) {
    const double births = first.arrival_rate + first.contagion_rate * std::max(n - staffing, 0.0);
    return births / (std::min(n + 1.0, staffing) * first.service_rate +
                     std::max(n + 1 - staffing, 0.0) * rules.abandon_rate);
  };
  // Contagion with limited lines can make a second peak, so look as far as the lines go.
  const bool two_peaks = first.contagion_rate > rules.abandon_rate;
  std::vector<double> logs{0};
  double peak = 0;
  for (int n = 0; n < rules.lines && (two_peaks || logs.back() > peak - steady_state_log_range);
       ++n) {
    if (n >= context.highest_state) throw Unsolvable(Obstacle::over_memory);
    if (std::isinf(ratio(n))) return {StateDistribution::of(rules.lines)};
    logs.push_back(logs.back() + std::log(ratio(n)));
    peak = std::max(peak, logs.back());
  }
  context.budget.spend(cost_of_steady_state * static_cast<double>(logs.size()));
  MassVector masses{0, std::move(logs)};
  for (double& mass : masses.mass) mass = std::exp(mass - peak);
  masses.scale(1 / masses.total());
  context.lost += masses.trim(context.accuracy.negligible);
  return {{{std::move(masses)}}};
}

}  // namespace

double overload_factor(const Plan& plan, const Timeline& timeline, NumericContext& context) {
  if (plan.rules.cyclic) return cycle_overload_factor(timeline, context);
  const Segment& first = timeline[0];
  const double growth = first.contagion_rate - plan.rules.abandon_rate;
  if (!plan.steady_start || first.arrival_rate == 0 || plan.rules.lines != unlimited ||
      growth < 0) {
    return infinity;
  }
  return growth > 0 ? 0 : first.staffing * first.service_rate / first.arrival_rate;
}

bool is_overloaded(const Plan& plan, const Timeline& timeline, NumericContext& context) {
  // A cycle's flows are sums over many intervals, and so have more rounding.
  const double lost_in_rounding = plan.rules.cyclic ? 1e12 : 1e14;
  return mean_backlog(overload_factor(plan, timeline, context)) >=
         std::min(lost_in_rounding, context.accuracy.longest_backlog);
}

Obstacle obstacle_of_overload(const Rules& rules) {
  if (rules.contagion > 0) return Obstacle::runaway;
  return rules.cyclic ? Obstacle::no_cycle : Obstacle::no_steady_state;
}

QueueState starting_state(const Plan& plan, const Timeline& timeline, NumericContext& context) {
  if (is_overloaded(plan, timeline, context)) throw Unsolvable(obstacle_of_overload(plan.rules));
  if (plan.rules.cyclic) {
    return find_cycle_start(timeline, {StateDistribution::of(0)}, context).state;
  }
  return plan.steady_start ? steady_state(timeline, context)
                           : QueueState{StateDistribution::of(plan.present)};
}

}  // namespace queuecell
