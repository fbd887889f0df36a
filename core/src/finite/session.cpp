#include "finite/session.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace queuecell {

bool Session::equal_services() const {
  return std::ranges::adjacent_find(service_times, std::not_equal_to()) == service_times.end();
}

double Session::expected_work() const {
  return (1 - no_show) * std::accumulate(service_times.begin(), service_times.end(), 0.0);
}

bool is_of_whole_session(Measure measure) {
  return is_by_the_clock(measure) || measure == Measure::makespan || measure == Measure::idle;
}

double SessionTotals::value(Measure measure, int servers) const {
  const auto per_time = [&](double amount) { return makespan > 0 ? amount / makespan : 0; };
  switch (measure) {
    case Measure::makespan:
      return makespan;
    case Measure::overtime:
      return overtime;
    case Measure::idle:
      return std::max(servers * makespan - work, 0.0);
    case Measure::occupancy:
      return per_time(work / servers);
    case Measure::queue:
      return per_time(waiting);
    case Measure::in_system:
      return per_time(waiting + work);
    default:
      return undefined;
  }
}

bool has_exact_method(const Session& session, Measure measure) {
  // Overtime after random gaps depends on the last arrival's time and the queue together.
  if (measure == Measure::overtime && session.arrival_cv > 0) return false;
  return session.servers == 1 || session.equal_services();
}

}  // namespace queuecell
