#pragma once

#include "engines/model/chain.hpp"
#include "engines/plan/pieces.hpp"
#include "engines/plan/request.hpp"

/// The times within a piece at which the queue must be looked at, to answer a request.
namespace queuecell {

inline bool tallies_waits(const Request& request, const Segment& segment) {
  return request.fields.deadline() && !segment.clearing;
}

/// Arrivals whose acceptable wait ends within the segment all face the same future, and need none.
inline bool needs_quadrature(const Request& request, const Segment& segment, const Piece& piece) {
  return tallies_waits(request, segment) && (!piece.within_segment || request.fields.excess);
}

struct Sampling {
  std::vector<SampleTime> times{};  ///< In rising order.
  bool counts_only_late = false;    ///< They are too few to count all who wait.
};

/// The piece is of the segment `index`, and this `share` of its interval. `queue` shows how long
/// the queue can be in it.
Sampling sampling_of(const Timeline& timeline, std::size_t index, const Piece& piece, double share,
                     const StateDistribution& queue, const Request& request,
                     const NumericContext& context);

}  // namespace queuecell
