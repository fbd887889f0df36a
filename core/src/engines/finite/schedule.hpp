#pragma once

#include "engines/finite/schedule_cost.hpp"

namespace queuecell {

struct Schedule {
  std::vector<double> times;
  double cost;
};

/// The times, from 0, that have these gaps between them.
std::vector<double> times_after(const std::vector<double>& gaps);

/// The times, from 0, with the least expected cost; on multiples of `slot` if that is positive.
/// The session's own times are not used.
Schedule best_schedule(const Session& session, Costs costs, double slot, Budget& budget);

}  // namespace queuecell
