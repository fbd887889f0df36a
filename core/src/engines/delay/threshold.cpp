#include "engines/delay/threshold.hpp"

#include <cmath>

#include "common/measure.hpp"
#include "common/time_tolerance.hpp"

// While a customer waits, all s servers are busy, so those ahead leave at the rate s mu. The
// customer is in time if their number falls below s at any moment up to the deadline. So there is a
// threshold: the most that the customer can find present and still be in time. It is random, and
// follows a Lindley recursion backward from the deadline, where it is s - 1:
//
//   across a stretch of time,       add its Poisson number of departures;
//   across a change of staff,       add those who leave with their servers, under `finish`,
//                                   and raise it to the earlier s - 1 if it is lower.
//
// Raising it matters only soon after a fall in staffing. Elsewhere the Poisson numbers of many
// stretches add up to one, so a wait of a whole day takes a single convolution.

namespace queuecell {
namespace {

constexpr double cost_of_stretch = 15;
constexpr double cost_of_poisson_term = 6;
constexpr double cost_of_product = 0.3;

/// A part of the wait in which staffing is constant.
struct Stretch {
  int servers;
  double leavers;     ///< Who take their customers away at its start; a fraction is a chance.
  double departures;  ///< The mean number.
};

/// Chernoff's bound on a Poisson number N with mean m: P(N < m - x) < exp(-x^2 / 2m).
class PoissonFloor {
 public:
  explicit PoissonFloor(double negligible) : deviations_(std::sqrt(-2 * std::log(negligible))) {}

  [[nodiscard]] double surely_reached(double mean) const {
    return std::max(mean - deviations_ * std::sqrt(mean), 0.0);
  }
  [[nodiscard]] double mean_to_reach(double count) const {
    const double root = deviations_ / 2 + std::sqrt(deviations_ * deviations_ / 4 + count);
    return count > 0 ? root * root : 0;
  }

 private:
  double deviations_;
};

struct Wait {
  std::vector<Stretch> stretches;
  std::size_t segments_ahead = 0;
};

/// Up to the deadline, or until even a customer who finds `most_present` is sure to be served.
Wait cut_into_stretches(int most_present, TimePoint now, double wait, const Timeline& timeline,
                        const NumericContext& context) {
  const PoissonFloor floor(context.accuracy.negligible);
  const double tolerance = time_tolerance(wait, timeline[now.segment].begin);
  Wait cut{{{timeline[now.segment].servers, 0, 0}}};
  for (double departures = 0;; ++cut.segments_ahead) {
    const Segment& segment = timeline[now.segment];
    const double enough = floor.mean_to_reach(most_present + 1 - segment.servers) - departures;
    const double here = segment.servers * segment.service_rate * std::min(now.left, wait);
    cut.stretches.back().departures += std::min(here, std::max(enough, 0.0));
    departures += here;
    if (here >= enough || !std::isfinite(now.left) || now.left > wait + tolerance) return cut;

    context.budget.spend(cost_of_stretch);
    wait = std::max(wait - now.left, 0.0);
    const std::size_t index = timeline.next(now.segment);
    const Segment& next = timeline[index];
    now = {index, next.length};
    const double leavers = timeline.rules().policy == Policy::finish ? next.leaving : 0;
    if (next.servers == segment.servers && leavers == 0) continue;
    Budget::foresee_memory(3.0 * sizeof(Stretch) * static_cast<double>(cut.stretches.size()));
    cut.stretches.push_back({next.servers, leavers, 0});
  }
}

MassVector plus_poisson(const MassVector& masses, double mean, NumericContext& context) {
  const MassVector poisson = poisson_masses(mean, context.accuracy.negligible);
  context.budget.spend(poisson.size() * (cost_of_poisson_term + cost_of_product * masses.size()));
  MassVector sum = convolution(masses, poisson);
  context.lost += 2 * context.accuracy.negligible;
  if (masses.size() > 1) context.lost += sum.trim(context.accuracy.negligible / sum.size());
  return sum;
}

MassVector threshold_of(std::span<const Stretch> stretches, NumericContext& context) {
  const PoissonFloor floor(context.accuracy.negligible);
  MassVector threshold{stretches.back().servers - 1, {1.0}};
  double departures = stretches.back().departures;  // Not yet added.
  for (std::size_t index = stretches.size() - 1; index-- > 0;) {
    const double leavers = stretches[index + 1].leavers;
    const double one_more = leavers - std::floor(leavers);
    if (one_more > 0) threshold = convolution({0, {1 - one_more, one_more}}, threshold);
    threshold.first += static_cast<int>(leavers);

    const int lowest = stretches[index].servers - 1;
    if (threshold.first + floor.surely_reached(departures) < lowest) {
      threshold = plus_poisson(threshold, departures, context);
      departures = 0;
      if (threshold.first < lowest) threshold.add(lowest, threshold.cut_below(lowest));
    }
    departures += stretches[index].departures;
  }
  return plus_poisson(threshold, departures, context);
}

}  // namespace

Punctuality punctuality(const MassVector& present, TimePoint now, double wait,
                        const Timeline& timeline, NumericContext& context) {
  if (timeline.never_staffed()) return {.late = present.total()};
  const Wait cut = cut_into_stretches(present.end() - 1, now, wait, timeline, context);
  const MassVector threshold = threshold_of(cut.stretches, context);
  context.budget.spend(present.size());

  // Each is summed from its own small end, so that far tails keep their digits.
  Punctuality result{.segments_ahead = cut.segments_ahead};
  const int first = std::clamp(threshold.first, present.first, present.end());
  const int end = std::clamp(threshold.end(), present.first, present.end());
  double at_most = present.total_of(present.first, first);
  double above = present.total_of(end, present.end());
  for (int low = threshold.first, high = threshold.end() - 1; low < threshold.end();
       ++low, --high) {
    at_most += present.at(low);
    result.in_time += threshold.at(low) * at_most;
    result.late += threshold.at(high) * above;
    above += present.at(high);
  }
  return result;
}

// The number that an arrival finds, less the departures until its deadline, changes by a Poisson
// process for the arrivals and another for the departures just before the deadline. An idle server
// would spoil that, but then the arrival is in time anyway. All the departures between blur it.
std::optional<Smoothness> smoothness(int most_present, TimePoint now, double duration, double wait,
                                     const Timeline& timeline, const NumericContext& context) {
  const Segment& own = timeline[now.segment];
  if (timeline.never_staffed() || wait < now.left) return std::nullopt;
  const std::vector<Stretch> stretches =
      cut_into_stretches(most_present, now, wait, timeline, context).stretches;
  const PoissonFloor floor(context.accuracy.quadrature / 100);
  double departures = 0;
  double fall = 0;
  int most_servers = 0;
  for (std::size_t index = stretches.size(); index-- > 0;) {
    const int servers = stretches[index].servers;
    fall = std::max(fall, servers - stretches.back().servers - floor.surely_reached(departures));
    most_servers = std::max(most_servers, servers);
    departures += stretches[index].departures;
  }
  const double between =
      departures - own.servers * own.service_rate * now.left - floor.mean_to_reach(most_servers);
  const double arrivals = floor.mean_to_reach(own.arrival_rate * duration + own.servers);
  if (between <= floor.mean_to_reach(arrivals)) return std::nullopt;
  const Segment& last = timeline[timeline.locate(own.begin + own.length - now.left + wait).segment];
  return Smoothness{share(floor.mean_to_reach(fall), last.servers * last.service_rate),
                    std::sqrt(between)};
}

}  // namespace queuecell
