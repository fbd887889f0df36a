#include "engines/finite/session.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "common/time_tolerance.hpp"

namespace queuecell {

bool Session::equal_services() const {
  return std::ranges::adjacent_find(service_times, std::not_equal_to()) == service_times.end();
}

double Session::expected_work() const {
  return (1 - no_show) * std::accumulate(service_times.begin(), service_times.end(), 0.0);
}

double Session::time_tolerance() const {
  return queuecell::time_tolerance(times.back() - times.front() + expected_work(), times.front());
}

bool is_of_whole_session(Measure measure) {
  return is_by_the_clock(measure) || measure == Measure::makespan || measure == Measure::idle;
}

double SessionTotals::value(Measure measure, int servers) const {
  switch (measure) {
    case Measure::makespan:
      return makespan;
    case Measure::overtime:
      return overtime;
    case Measure::idle:
      return std::max(servers * makespan - work, 0.0);
    case Measure::occupancy:
      return share(work / servers, makespan);
    case Measure::queue:
      return share(waiting, makespan);
    case Measure::in_system:
      return share(waiting + work, makespan);
    default:
      return undefined;
  }
}

}  // namespace queuecell
