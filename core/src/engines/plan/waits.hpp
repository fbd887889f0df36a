#pragma once

#include "engines/plan/queue.hpp"

namespace queuecell {

struct IntervalSolution {
  struct Instant {
    double time;
    Tally tally;
  };

  Tally tally;
  std::vector<std::vector<Instant>> instants;  ///< In the runs of `QueueSolution::instants`.
  /// The most later segments that any of its arrivals waited into.
  std::size_t segments_ahead = 0;
  // As in `QueueSolution`, for the cost of the plan.
  double present_at_end = 0;
  double interrupted = 0;
  double overtime_after_end = 0;
  std::optional<Tally> every_instant{};   ///< In place of `instants`, on an overloaded day.
  std::optional<Tally> at_second_wait{};  ///< If that was requested, and makes a difference.

  [[nodiscard]] const Tally& second_tally() const {
    return at_second_wait ? *at_second_wait : tally;
  }
};

/// Completes an interval: follows those of its arrivals who must wait through the later staffing.
IntervalSolution solve_waits(const Timeline& timeline, const QueueSolution& queue,
                             const Request& request, NumericContext& context);

}  // namespace queuecell
