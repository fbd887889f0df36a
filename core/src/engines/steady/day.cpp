#include "engines/steady/day.hpp"

#include <cmath>

#include "engines/steady/erlang_c.hpp"
#include "numerics/roots.hpp"

namespace queuecell {
namespace {

double overloaded_measure(Measure measure) {
  if (is_service_level(measure) ||
      is_any_of(measure, {Measure::abandon, Measure::blocked, Measure::state})) {
    return 0;
  }
  return is_share(measure) ? 1 : infinity;
}

/// Attempts, first and repeated, at which those who leave for good balance the fresh load.
double load_with_redials(const SteadyQueue& fresh, Budget& budget) {
  SteadyQueue queue = fresh;
  const auto surplus = [&](double repeats) {
    queue.load = fresh.load + repeats;
    const double served = ErlangA(queue, budget).served();
    return queue.load * (1 - fresh.redial + fresh.redial * served) - fresh.load;
  };
  return fresh.load + least_real(surplus, fresh.load, 1e15 * fresh.load).value_or(infinity);
}

}  // namespace

SteadyDay::SteadyDay(SteadyQueue queue, Budget& budget)
    : queue_(std::move(queue)), budget_(budget) {
  if (queue_.keeps_everyone()) return;
  if (queue_.redial > 0) queue_.load = load_with_redials(queue_, budget);
  if (std::isfinite(queue_.load)) impatient_.emplace(queue_, budget);
}

double SteadyDay::value(Measure measure, MeasureParameters parameters) const {
  if (queue_.overloaded()) return overloaded_measure(measure);
  if (queue_.keeps_everyone()) return patient_measure(queue_, measure, parameters, budget_);
  return impatient_ ? impatient_->value(measure, parameters) : undefined;
}

}  // namespace queuecell
