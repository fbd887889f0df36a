#pragma once

#include <vector>

#include "plan/passage.hpp"

namespace queuecell {

/// A part of a stretch within which an arrival's prospects change smoothly.
struct Piece {
  double begin = 0;  ///< From the start of the stretch.
  double length = 0;
  bool sheltered = false;  ///< The acceptable wait is up before the stretch ends.
  std::size_t deadline_stretch = 0;
};

/// Cuts a stretch wherever the end of an arrival's acceptable wait meets a change of staff.
std::vector<Piece> cut_into_pieces(const Timeline& timeline, std::size_t stretch, double wait);

/// A time within a piece at which the state probabilities are wanted.
struct Stop {
  double time;
  double weight;  ///< In the quadrature; 0 for an instant.
};

/// `events` bounds the mean number of transitions over the piece, and `share` is the piece's part
/// of its interval. In rising order.
std::vector<Stop> choose_stops(double length, double events, double share, bool quadrature,
                               bool instants);

}  // namespace queuecell
