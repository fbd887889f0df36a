#pragma once

#include <array>
#include <optional>

#include "engines/delay/cohort.hpp"
#include "engines/plan/request.hpp"

/// The first of the two steps that solve an interval: its state probabilities, which do not depend
/// on later staffing. The second, in waits.hpp, follows its arrivals into the intervals after.
namespace queuecell {

/// All that one interval hands to the next.
struct QueueState {
  StateDistribution distribution{};
  double finishing = 0;  ///< Mean number still with servers who have gone off duty.

  [[nodiscard]] double mean_present() const;
};

double distance(const QueueState& a, const QueueState& b);

struct QueueSolution {
  /// A node of the quadrature over the time of arrival.
  struct Sample {
    DelayedArrivals arrivals;
    double weight;
  };
  /// For the measures that depend on an acceptable wait.
  struct Samples {
    std::vector<Sample> nodes;
    /// They are enough to count the late, but not all who wait; the rest are then in time.
    bool count_only_late = false;
  };
  struct Instant {
    double time;
    DelayedArrivals arrivals;
    Tally tally;  ///< Rates: all but the fate of those who must wait.
  };

  QueueState end;
  Tally tally;  ///< All but the fate of those who must wait.
  double service_time = 0;
  double interrupted = 0;          ///< Services that its start cuts off, if nobody arrives in it.
  double overtime_after_end = 0;   ///< Of the plan's last interval, if overtime is requested.
  std::array<Samples, 2> samples;  ///< For the request's wait, and for its second.
  /// For mean waits: the interval's arrivals that are still waiting at its end, without and with
  /// their own abandonment.
  std::optional<Cohort> potential, actual;
  /// The cohorts are counted in multiples of this, so that a trickle of arrivals is not dropped as
  /// negligible.
  double unit = 1;
  /// In runs over which every measure is a smooth function of the time.
  std::vector<std::vector<Instant>> instants;
};

QueueSolution solve_queue(const Timeline& timeline, std::size_t interval, QueueState start,
                          const Request& request, NumericContext& context);

}  // namespace queuecell
