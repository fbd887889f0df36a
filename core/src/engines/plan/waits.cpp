#include "engines/plan/waits.hpp"

namespace queuecell {
namespace {

// Fewer arrivals than this cannot be scaled up to 1 without overflow, and count for nothing.
constexpr double fewest_arrivals = 1e-250;

/// Follows arrivals as a distribution, so that what is negligible is relative to their number.
std::size_t tally_scaled(DelayedArrivals arrivals, double weight, const TallyFields& fields,
                         double wait, const Timeline& timeline, NumericContext& context,
                         Tally& tally) {
  const double total = arrivals.ahead.total();
  if (total < fewest_arrivals) return 0;
  arrivals.ahead.scale(1 / total);
  for (MassVector& masses : arrivals.ahead.layers) {
    context.lost += masses.trim(context.accuracy.negligible);
  }
  arrivals.ahead.compact();
  return tally_waits(arrivals, weight * total, fields, wait, timeline, context, tally);
}

/// Adds who is late and who in time. Returns the most later segments that any wait reached.
std::size_t tally_deadlines(const QueueSolution::Samples& samples, const Request& request,
                            const Timeline& timeline, NumericContext& context, Tally& tally) {
  const TallyFields deadline{.late = request.fields.late,
                             .served_in_time = request.fields.served_in_time,
                             .excess = request.fields.excess};
  std::size_t reached = 0;
  for (const QueueSolution::Sample& sample : samples.nodes) {
    reached = std::max(reached, tally_scaled(sample.arrivals, sample.weight, deadline, request.wait,
                                             timeline, context, tally));
  }
  if (samples.count_only_late) {
    tally.in_time = tally.served_in_time = std::max(tally.admitted - tally.late, 0.0);
  }
  return reached;
}

}  // namespace

IntervalSolution solve_waits(const Timeline& timeline, const QueueSolution& queue,
                             const Request& request, NumericContext& context) {
  IntervalSolution solution{.tally = queue.tally,
                            .instants = {},
                            .present_at_end = queue.end.mean_present(),
                            .interrupted = queue.interrupted,
                            .overtime_after_end = queue.overtime_after_end};
  solution.tally.overtime += queue.overtime_after_end;
  const auto reached = [&](std::size_t segments_ahead) {
    solution.segments_ahead = std::max(solution.segments_ahead, segments_ahead);
  };
  reached(tally_deadlines(queue.samples[0], request, timeline, context, solution.tally));
  if (request.second_wait) {
    reached(tally_deadlines(queue.samples[1], request.second(), timeline, context,
                            solution.at_second_wait.emplace(queue.tally)));
  }
  const auto followed = [&](Cohort cohort) {
    cohort.follow(infinity, timeline, context);
    reached(cohort.segments_ahead);
    return cohort;
  };
  if (queue.potential) {
    followed(*queue.potential).tally_potential_waits(solution.tally, queue.unit);
  }
  if (queue.actual) followed(*queue.actual).tally_actual_waits(solution.tally, queue.unit);
  solution.tally.served_service = solution.tally.served * queue.service_time;
  for (const auto& run : queue.instants) {
    solution.instants.emplace_back();
    for (const QueueSolution::Instant& instant : run) {
      Tally tally = instant.tally;
      reached(tally_scaled(instant.arrivals, 1, *request.at_instants, request.wait, timeline,
                           context, tally));
      tally.served_service = tally.served * queue.service_time;
      solution.instants.back().push_back({instant.time, tally});
    }
  }
  return solution;
}

}  // namespace queuecell
