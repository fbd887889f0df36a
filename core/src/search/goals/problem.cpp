#include "search/goals/problem.hpp"

#include <algorithm>
#include <cmath>

#include "common/unsolvable.hpp"

namespace queuecell {
namespace {

Measure tallied(Measure measure) { return measure == Measure::quantile ? Measure::tail : measure; }

}  // namespace

Plan StaffingProblem::staffed(std::span<const double> levels) const {
  Plan result = plan;
  for (std::size_t k = 0; k < intervals(); ++k) {
    result.intervals[k].staffing = levels[k] * presence(k);
  }
  return result;
}

StaffingProblem StaffingProblem::at_work() const {
  StaffingProblem result = *this;
  result.shrinkage.clear();
  result.plan.rules.whole_places = true;
  return result;
}

std::vector<Constraint> StaffingProblem::constraints() const {
  std::vector<Constraint> all;
  for (std::size_t k = 0; k < intervals(); ++k) {
    for (std::size_t limit = hold == Hold::total ? 1 : 0; limit < goals[k].limits.size(); ++limit) {
      all.push_back({{k, k + 1}, limit});
    }
  }
  if (hold == Hold::total) all.push_back({{0, intervals()}, 0});
  return all;
}

std::vector<Measure> StaffingProblem::measures() const {
  std::vector<Measure> measures;
  for (const Limit& limit : goals.front().limits) {
    const Measure measure = tallied(limit.measure);
    if (std::ranges::count(measures, measure) == 0) measures.push_back(measure);
  }
  return measures;
}

bool StaffingProblem::needs_second_wait(std::size_t interval, const Limit& limit) const {
  return limit.bound < infinity && wait_of(limit) != wait_of(target(interval)) &&
         TallyFields().include(tallied(limit.measure)).deadline();
}

Request StaffingProblem::request(std::size_t interval) const {
  Request request{.wait = wait_of(target(interval)), .is_mixed = plan.forecast_error > 0};
  (hold == Hold::instant ? request.at_instants.emplace() : request.fields)
      .include(tallied(target(interval).measure));
  for (const Limit& limit : std::span(goals[interval].limits).subspan(1)) {
    if (needs_second_wait(interval, limit)) {
      request.second_wait = wait_of(limit);
      request.at_second_wait.include(tallied(limit.measure));
    } else if (limit.bound < infinity) {
      request.fields.include(tallied(limit.measure));
    }
  }
  return request;
}

double StaffingProblem::slack(const Limit& limit, const Tally& tally) const {
  if (std::isinf(limit.bound) || (tally.arrivals() == 0 && !is_by_the_clock(limit.measure))) {
    return infinity;
  }
  if (limit.measure != Measure::quantile) return limit.slack(tally.value(limit.measure));
  return tally.admitted > 0 ? 1 - parameters.quantile_level - tally.late / tally.admitted
                            : -infinity;
}

double StaffingProblem::headroom(const Limit& limit, double slack) const {
  const Limit on_tail{Measure::tail, 1 - parameters.quantile_level};
  return (limit.measure == Measure::quantile ? on_tail : limit).headroom(slack);
}

std::vector<Constraint> constraints_of(Queues queues) {
  std::vector<Constraint> all;
  std::size_t first = 0;
  for (const StaffingProblem& queue : queues) {
    for (const auto& [rows, limit] : queue.constraints()) {
      all.push_back({{first + rows.first, first + rows.end}, limit});
    }
    first += queue.intervals();
  }
  return all;
}

LevelBounds::LevelBounds(const StaffingProblem& problem) {
  const Plan& plan = problem.plan;
  for (const Run block : problem.blocks) {
    double fewest = 0;
    double most = most_plan_servers;
    for (std::size_t k = block.first; k < block.end; ++k) {
      const Goal& goal = problem.goals[k];
      const std::size_t next = (k + 1) % problem.intervals();
      // Nobody can go off duty who was not on.
      const double leaving = next > 0 || plan.rules.cyclic ? plan.intervals[next].leaving : 0;
      const bool needs_someone = plan.intervals[k].arrivals > 0 && goal.most >= 1;
      fewest = std::ceil(std::max({fewest, goal.fewest, leaving, needs_someone ? 1.0 : 0.0}));
      most = std::floor(std::min(most, goal.most));
      if (fewest > most) throw Unsolvable(Obstacle::interval_unreachable, k);
    }
    lowest.resize(block.end, fewest);
    highest.resize(block.end, most);
  }
}

void level_blocks(Levels& levels, std::span<const Run> blocks) {
  for (const Run block : blocks) {
    const std::span rows = std::span(levels).subspan(block.first, block.size());
    std::ranges::fill(rows, std::ranges::max(rows));
  }
}

}  // namespace queuecell
