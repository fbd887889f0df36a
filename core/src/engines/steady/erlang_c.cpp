#include "engines/steady/erlang_c.hpp"

#include <algorithm>
#include <cmath>

#include "engines/steady/free_states.hpp"
#include "numerics/special.hpp"

namespace queuecell {

// Up to the acceptable wait t, waits have the density early * spare * exp(-spare x) under both
// disciplines. Under MPW (Legros 2016, theorem 2), early = delay / (1 - rho exp(-spare t)).
double patient_measure(const SteadyQueue& queue, Measure measure, MeasureParameters parameters,
                       Budget& budget) {
  const FreeStates free_states(queue, budget);
  const double capacity = queue.capacity();
  const double spare = capacity - queue.load;
  const double log_odds = free_states.log_weight + std::log(spare / capacity);
  const double delay = 1 / (1 + std::exp(log_odds));
  const double free = 1 / (1 + std::exp(-log_odds));

  const bool mpw = queue.in_time_first;
  const double t = parameters.wait;
  const double reached = -std::expm1(-spare * t);
  const double early = mpw ? delay * capacity / (spare + queue.load * reached) : delay;
  const double late = early * std::exp(-spare * t) * (mpw ? spare / capacity : 1);
  const double in_time = free + early * reached;
  const double lateness = (mpw ? 1 + queue.load * t : 1) / spare;

  switch (measure) {
    case Measure::sl:
    case Measure::sl_potential:
    case Measure::sl_answered:
    case Measure::sl_no_short:
      return in_time;
    case Measure::tail:
      return late;
    case Measure::delay:
      return delay;
    case Measure::abandon:
    case Measure::blocked:
      return 0;
    case Measure::asa:
    case Measure::wait:
    case Measure::wait_potential:
      return delay / spare;
    case Measure::wait_sd:
      return mpw ? undefined : std::sqrt(delay * (2 - delay)) / spare;
    case Measure::quantile:
      if (!mpw) return std::max(0.0, std::log(delay / (1 - parameters.quantile_level))) / spare;
      if (parameters.quantile_level > in_time) return undefined;
      return parameters.quantile_level <= free
                 ? 0
                 : -std::log1p((free - parameters.quantile_level) / early) / spare;
    case Measure::excess:
      return late * lateness;
    case Measure::wait_in_time:
      return early * gamma_p(2, spare * t) / spare / in_time;
    case Measure::wait_late:
      return t + lateness;
    case Measure::sojourn:
      return delay / spare + free_states.in_service(free, 1) / queue.load;
    case Measure::state: {
      const double waiting = parameters.present - free_states.places;
      const double log_weight = waiting < 0 ? free_states.log_weight_of(queue, parameters.present)
                                            : waiting * std::log(queue.load / capacity);
      return spare / capacity * std::exp(log_weight - log_sum(0, log_odds));
    }
    case Measure::occupancy:
      return free_states.occupancy(queue, free, 1);
    case Measure::queue:
      return queue.load * delay / spare;
    case Measure::in_system:
      return queue.load * delay / spare + free_states.in_service(free, 1);
    default:
      return undefined;
  }
}

}  // namespace queuecell
