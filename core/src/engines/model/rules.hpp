#pragma once

#include "numerics/birth_death.hpp"

namespace queuecell {

/// What a busy server does when the shift ends: Konrad's (2023) preemptive, exhaustive completion
/// and exhaustive handoff policies.
enum class Policy { preempt, finish, handoff };
/// Under `finish`, who goes off duty: any server, or the idle ones first.
enum class Leavers { scheduled, idle };
/// When the last servers stay on to clear the queue.
enum class Closing { last, every, never };

/// What holds throughout a plan.
struct Rules {
  Policy policy = Policy::preempt;
  double abandon_rate = 0;
  double requeue_rate = 0;  ///< Abandonment of the customers that `preempt` returns.
  Leavers leavers = Leavers::scheduled;
  Closing closing = Closing::last;
  bool cyclic = false;
  int lines = unlimited;  ///< The most customers present.
  double contagion = 0;   ///< Arrivals per interval that each waiting customer causes.
  /// Customers that an agent holds at once. Staffing counts agents, and a timeline's servers are
  /// their places.
  double concurrency = 1;
  bool whole_places = false;  ///< For a search: a fraction of a place is left out.
};

}  // namespace queuecell
