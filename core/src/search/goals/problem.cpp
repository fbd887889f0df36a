#include "search/goals/problem.hpp"

#include <cmath>

#include "common/unsolvable.hpp"
#include "numerics/special.hpp"

namespace queuecell {
namespace {

// Shares this close to 0 or 1 are rounding and truncation.
constexpr double unresolved = 1e-12;
constexpr double most_headroom = 10;
// 52% against a target of 80%, or a mean wait of 2.2 times its target.
constexpr double headroom_far_short = -0.8;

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

double least_slack_of_instants(const Limit& limit, const IntervalSolution& solution,
                               double quantile_level) {
  double least = infinity;
  for (const auto& run : solution.instants) {
    std::vector<double> times;
    std::vector<double> slacks;
    for (const IntervalSolution::Instant& instant : run) {
      times.push_back(instant.time);
      slacks.push_back(tally_slack(limit, instant.tally, quantile_level));
    }
    least = std::min(least, least_of_curve(times, slacks));
  }
  return least;
}

/// A slack as a difference of normal quantiles for a share, and of logarithms otherwise. In the
/// regime of square-root staffing, both are nearly linear in the number of servers.
double as_headroom(Limit limit, double slack, double quantile_level) {
  if (std::isinf(slack)) return slack > 0 ? most_headroom : slack;
  if (limit.measure == Measure::quantile) limit = {Measure::tail, 1 - quantile_level};
  const auto scaled = [&](double value) {
    return is_share(limit.measure) ? normal_quantile(std::clamp(value, unresolved, 1 - unresolved))
                                   : std::log(std::max(value, std::numeric_limits<double>::min()));
  };
  const double value = limit.bound + (is_service_level(limit.measure) ? slack : -slack);
  const double size =
      std::clamp(std::abs(scaled(value) - scaled(limit.bound)), unresolved, most_headroom);
  return slack >= 0 ? size : -size;
}

Measure tallied(Measure measure) { return measure == Measure::quantile ? Measure::tail : measure; }

}  // namespace

double tally_slack(const Limit& limit, const Tally& tally, double quantile_level) {
  if (limit.measure != Measure::quantile) return limit.slack(tally.value(limit.measure));
  if (tally.arrivals() == 0) return 0;
  return tally.admitted > 0 ? 1 - quantile_level - tally.late / tally.admitted : -infinity;
}

Plan StaffingProblem::staffed(const Levels& levels) const {
  Plan result = plan;
  for (std::size_t k = 0; k < intervals(); ++k) {
    result.intervals[k].staffing = levels[block_of(k)];
  }
  return result;
}

std::vector<Measure> StaffingProblem::measures() const {
  std::vector<Measure> measures;
  for (const Limit& limit : goals.front().limits) measures.push_back(tallied(limit.measure));
  return measures;
}

Request StaffingProblem::request(std::size_t interval) const {
  const std::vector<Limit>& limits = goals[interval].limits;
  const Limit& target = limits.front();
  Request request{.wait = target.measure == Measure::quantile ? target.bound : parameters.wait,
                  .is_mixed = plan.forecast_error > 0};
  for (const Limit& limit : std::span(limits).subspan(1)) request.fields.include(limit.measure);
  (hold == Hold::instant ? request.at_instants.emplace() : request.fields)
      .include(tallied(target.measure));
  if (request.fields.served_in_time && request.wait != parameters.wait) {
    request.sl_wait = parameters.wait;
  }
  return request;
}

double StaffingProblem::headroom(std::size_t interval, const Timeline& timeline,
                                 const IntervalSolution& solution) const {
  const Goal& goal = goals[interval];
  const Limit& target = goal.limits.front();
  const Segment& segment = timeline[timeline.first_segment(interval)];
  if (segment.announced_leaving > 0 && (interval > 0 || plan.rules.cyclic)) {
    const int before = timeline[(interval > 0 ? interval : intervals()) - 1].rostered;
    if (before - segment.rostered > segment.announced_leaving) return -infinity;
  }
  const double quantile_level = parameters.quantile_level;
  double least = most_headroom;
  if (hold == Hold::instant) {
    least = as_headroom(target, least_slack_of_instants(target, solution, quantile_level),
                        quantile_level);
  }
  for (const Limit& limit : std::span(goal.limits).subspan(hold == Hold::interval ? 0 : 1)) {
    if (solution.tally.arrivals() == 0 && !is_by_the_clock(limit.measure)) continue;
    least = std::min(least, as_headroom(limit, tally_slack(limit, solution.tally, quantile_level),
                                        quantile_level));
  }
  return least;
}

double StaffingProblem::total_headroom(const Tally& total) const {
  const Limit& target = goals.front().limits.front();
  return as_headroom(target, tally_slack(target, total, parameters.quantile_level),
                     parameters.quantile_level);
}

bool StaffingProblem::is_far_short(const Tally& tally) const {
  const double headroom = total_headroom(tally);
  // A measure of those served hardly worsens as more are lost.
  const bool hides_the_lost =
      is_any_of(goals.front().limits.front().measure, {Measure::sl_answered, Measure::asa});
  const bool loses_most = hides_the_lost && tally.served < tally.arrivals() / 2;
  return headroom < (loses_most ? 0 : headroom_far_short);
}

OffRoster::OffRoster(const Plan& plan) : plan_(plan) {
  for (std::size_t k = 0; k < plan.intervals.size(); ++k) {
    if (plan.intervals[k].arrivals > 0) last_arrivals_ = k;
  }
}

double OffRoster::in(std::size_t interval, const IntervalSolution& solution) const {
  const Rules& rules = plan_.rules;
  const bool ends_plan = interval + 1 == plan_.intervals.size() && !rules.cyclic;
  double services = ends_plan ? solution.present_at_end : 0;
  // No target protects these, so one token server would otherwise stand in for the closing.
  if (rules.closing == Closing::every || (interval > last_arrivals_ && !rules.cyclic)) {
    services += solution.interrupted;
  }
  return solution.tally.overtime - solution.overtime_after_end +
         services / (plan_.intervals[interval].service_rate * rules.concurrency);
}

LevelBounds::LevelBounds(const StaffingProblem& problem)
    : lowest(problem.blocks()), highest(problem.blocks(), most_plan_servers) {
  for (std::size_t k = 0; k < problem.intervals(); ++k) {
    const std::size_t block = problem.block_of(k);
    const std::size_t next = (k + 1) % problem.intervals();
    // Nobody can go off duty who was not on.
    const double leaving =
        next > 0 || problem.plan.rules.cyclic ? problem.plan.intervals[next].leaving : 0;
    const bool needs_someone = problem.plan.intervals[k].arrivals > 0 && problem.goals[k].most >= 1;
    const double fewest =
        std::ceil(std::max({problem.goals[k].fewest, leaving, needs_someone ? 1.0 : 0.0}));
    lowest[block] = std::max(lowest[block], static_cast<int>(fewest));
    highest[block] = static_cast<int>(std::min<double>(highest[block], problem.goals[k].most));
    if (lowest[block] > highest[block]) throw Unsolvable(Obstacle::interval_unreachable, k);
  }
}

}  // namespace queuecell
