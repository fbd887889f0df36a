#include "search/evaluation/simulated.hpp"

#include <algorithm>
#include <cmath>

namespace queuecell {
namespace {

constexpr double steps_of_a_customer = 20;

Tally tally_of(const Batches& batches, Run rows) {
  Tally tally;
  for (const Record& record : batches.records) {
    tally.add(sum(std::span(record.tallies).subspan(rows.first, rows.size())));
  }
  return tally;
}

/// Overtime, and a service for each who still waits when the plan ends.
double work_off_roster_of(const Plan& plan, const Batches& batches) {
  const std::size_t intervals = plan.intervals.size();
  const double left = plan.rules.cyclic ? 0 : tally_of(batches, {intervals - 1, intervals}).backlog;
  return (tally_of(batches, {0, intervals}).overtime +
          left / plan.intervals.back().service_rate / plan.rules.concurrency) /
         batches.runs();
}

}  // namespace

SimulatedEvaluator::SimulatedEvaluator(Queues queues, Network network, Replication replication,
                                       Work& work)
    : Evaluator(queues),
      queues_(queues),
      network_(std::move(network)),
      replication_(replication),
      work_(work),
      margins_(constraints().size()) {}

void SimulatedEvaluator::solve() {
  std::size_t row = 0;
  for (std::size_t station = 0; station < queues_.size(); ++station) {
    std::vector<Interval>& intervals = network_.nodes[station].plan.intervals;
    for (std::size_t k = 0; k < intervals.size(); ++k) {
      intervals[k].staffing = levels()[row++] * queues_[station].presence(k);
    }
  }
  Simulation simulation(network_, replication_, work_.budget());

  std::size_t constraint = 0;
  for (std::size_t station = 0; station < queues_.size(); ++station) {
    const StaffingProblem& queue = queues_[station];
    for (const auto& [rows, index] : queue.constraints()) {
      const Limit& limit = queue.goals[rows.first].limits[index];
      const Batches& batches = simulation.batches_for(limit.measure)[station];
      // Arrivals that were too rare to occur have no figure, and no staff would give them one.
      const bool has_figure =
          is_by_the_clock(limit.measure) || tally_of(batches, rows).arrivals() > 0;
      const Estimate seen =
          batches.estimate(rows.first, rows.end, limit.measure, queue.parameters.quantile_level);
      const double slack = has_figure ? limit.slack(seen.value) : infinity;
      const double headroom = limit.headroom(slack);
      const double margin = headroom - limit.headroom(slack - seen.margin);
      margins_[constraint] = std::isfinite(margin) ? margin : 0;
      set_headroom(constraint++, headroom);
    }
    const Batches& batches = simulation.batches_for(queue.target().measure)[station];
    add_work_off_roster(work_off_roster_of(queue.plan, batches));
    work_.count_evaluation(steps_of_a_customer *
                           tally_of(batches, {0, queue.intervals()}).arrivals());
  }
}

bool SimulatedEvaluator::solve_moves(std::span<const std::size_t> /*rows*/, Scrutiny /*scrutiny*/) {
  add_work_off_roster(-work_off_roster());
  solve();
  return true;
}

}  // namespace queuecell
