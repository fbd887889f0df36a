#include "engines/simulation/margins.hpp"

#include <cmath>

#include "numerics/special.hpp"

namespace queuecell {
namespace {

/// What one more spell would add to a measure. It makes late about as many as are present, n, but
/// no more than a run has. Its queue is about sqrt(n) long, for about a service time.
double effect_of_spell(Measure measure, const Tally& all, double runs, double service_time) {
  // A session's customers have no time of their own to count those present over.
  const double of_run = all.arrivals() / runs;
  const double present = all.duration > 0 ? all.value(Measure::in_system) : of_run;
  const double late = std::max(std::min(present, of_run), 1.0);
  const double queue = std::sqrt(late);
  switch (measure) {
    case Measure::queue:
    case Measure::in_system:
      return share(queue * service_time, all.duration);
    case Measure::occupancy:  // A spell of idleness is a queue's mirror image.
      return share(queue * service_time, all.duty_time);
    case Measure::overtime:
      return service_time / runs;
    case Measure::backlog:
      return queue / runs;
    case Measure::wait_sd: {
      const double spread = all.value(measure);
      return std::sqrt(spread * spread + service_time * service_time / all.arrivals()) - spread;
    }
    case Measure::abandon:
    case Measure::blocked:
      return queue / all.arrivals();
    default:
      return (is_share(measure) ? late : queue * service_time) / all.arrivals();
  }
}

/// Wilson's interval reaches further from 0 by about margin^2 / (2 figure). Ours is symmetric, so
/// it hardly ever misses towards 0, and half of that is enough for a count. A sum of waits grows
/// with the square of a spell's length, and a sum of their squares with the cube. The factors were
/// set by counting the margins that hold the exact figure.
double skew_of(Measure measure) {
  if (is_share(measure) || measure == Measure::backlog) return 0.25;
  return measure == Measure::wait_sd ? 2 : 1;
}

}  // namespace

Estimate with_margin(double value, std::size_t batches,
                     const std::function<double(std::size_t)>& without) {
  if (batches < 2) return {value, undefined};
  const auto count = static_cast<double>(batches);
  double sum = 0;
  double squares = 0;
  for (std::size_t batch = 0; batch < batches; ++batch) {
    const double shift = without(batch) - value;
    sum += shift;
    squares += shift * shift;
  }
  const double variance = (count - 1) / count * std::max(squares - sum * sum / count, 0.0);
  return {value, student_95(count - 1) * std::sqrt(variance)};
}

// Not std::hypot, whose newest version would need glibc 2.35.
double in_quadrature(double margin, double other) {
  return std::sqrt(margin * margin + other * other);
}

bool never_varied(Estimate estimate) { return estimate.margin <= 1e-12 * std::abs(estimate.value); }

double unseen_margin(Measure measure, double trials, double service_time) {
  const double chance = std::min(3 / trials, 1.0);
  const double size = is_duration(measure) ? service_time : 1;
  return size * (measure == Measure::wait_sd ? std::sqrt(chance) : chance);
}

double margin_over_spells(Measure measure, Estimate sampled, const Tally& all, double runs,
                          double service_time) {
  const auto [value, margin] = sampled;
  const double seen = is_share(measure) ? std::min(value, 1 - value) : value;
  const double skewed = margin * (1 + skew_of(measure) * std::min(share(margin, seen), 2.0));
  // The rule of three, in spells.
  const double unseen = 3 * effect_of_spell(measure, all, runs, service_time);
  const double widened = in_quadrature(skewed, unseen);
  return is_share(measure) ? std::min(widened, 1.0) : widened;
}

}  // namespace queuecell
