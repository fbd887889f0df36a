#include "engines/plan/sampling.hpp"

#include <cmath>

#include "engines/delay/threshold.hpp"
#include "numerics/poisson_sum.hpp"
#include "numerics/uniformization.hpp"

namespace queuecell {
namespace {

/// The highest rate of events in the queue, or in a wait that ends in `deadline`. It bounds how
/// fast the integrand can vary, and so sets the number of Gauss nodes.
double event_rate(const StateDistribution& queue, const Segment& segment, const Segment& deadline,
                  const Rules& rules) {
  const int top = top_state(queue.layers) + 3;  // An empty queue has rates too.
  std::vector<BirthDeath> processes;
  append_queue_processes(processes, segment, rules, queue.depth());
  append_waiting_processes(processes, deadline, rules, 1, rules.abandon_rate);
  return std::max(fastest_rate(processes, top), 2 * segment.arrival_rate);
}

std::optional<Smoothness> smoothness_of(const Timeline& timeline, std::size_t index,
                                        const Piece& piece, const StateDistribution& queue,
                                        const Request& request, const NumericContext& context) {
  const Rules& rules = timeline.rules();
  if (!has_threshold(rules) || rules.contagion > 0 || rules.lines != unlimited ||
      request.fields.excess) {
    return std::nullopt;
  }
  const Segment& segment = timeline[index];
  // Generous, so that the nodes still serve if a search lowers later staffing.
  const double most_present =
      2 * (top_state(queue.layers) + 2 * segment.arrival_rate * piece.length) + 100;
  return smoothness(static_cast<int>(std::min<double>(most_present, most_states)),
                    {index, segment.length - piece.begin}, piece.length, request.wait, timeline,
                    context);
}

/// A long wait blurs the integrand, so that few nodes will do for most of the piece.
Sampling quadrature_of(const Segment& segment, const Segment& deadline, const Piece& piece,
                       std::optional<Smoothness> smooth, double event_rate, double error) {
  if (!smooth || smooth->rough_time > piece.length / 2) {
    return {quadrature_times(0, piece.length, event_rate * piece.length, error)};
  }
  Sampling sampling{.counts_only_late = true};
  if (smooth->rough_time > 0) {
    sampling.times = quadrature_times(0, smooth->rough_time, event_rate * smooth->rough_time,
                                      error * piece.length / smooth->rough_time);
  }
  const double arrivals = segment.arrival_rate * piece.length;
  const double departures = deadline.servers * deadline.service_rate * piece.length;
  const double moved = std::abs(arrivals - departures) + std::sqrt(arrivals + departures);
  std::ranges::copy(
      smooth_quadrature_times(smooth->rough_time, piece.length, moved / smooth->spread, error),
      std::back_inserter(sampling.times));
  return sampling;
}

}  // namespace

Sampling sampling_of(const Timeline& timeline, std::size_t index, const Piece& piece, double share,
                     const StateDistribution& queue, const Request& request,
                     const NumericContext& context) {
  const Segment& segment = timeline[index];
  const Segment& deadline = timeline[piece.deadline_segment];
  const double rate = event_rate(queue, segment, deadline, timeline.rules());
  Sampling sampling;
  if (needs_quadrature(request, segment, piece)) {
    sampling = quadrature_of(segment, deadline, piece,
                             smoothness_of(timeline, index, piece, queue, request, context), rate,
                             context.accuracy.quadrature / share);
  }
  if (request.at_instants) {
    const double usual_rate =
        2 * segment.servers * segment.service_rate + timeline.rules().abandon_rate;
    std::ranges::copy(
        instant_times(piece.length, (request.is_mixed ? usual_rate : rate) * piece.length),
        std::back_inserter(sampling.times));
    std::ranges::sort(sampling.times, {}, &SampleTime::time);
  }
  return sampling;
}

}  // namespace queuecell
