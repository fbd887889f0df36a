#pragma once

#include <vector>

#include "engines/model/timeline.hpp"

namespace queuecell {

/// A part of a segment within which an arrival's wait depends smoothly on the time of arrival.
struct Piece {
  double begin = 0;  ///< From the start of the segment.
  double length = 0;
  bool within_segment = false;  ///< The acceptable wait is up before the segment ends.
  std::size_t deadline_segment = 0;
};

/// Cuts a segment wherever the end of an arrival's acceptable wait meets the end of a segment.
std::vector<Piece> cut_into_pieces(const Timeline& timeline, std::size_t segment, double wait);

/// Cuts the pieces of one segment for two waits further, until both have the same ends.
void cut_alike(std::vector<Piece>& some, std::vector<Piece>& others);

/// A time within a piece at which the state probabilities are wanted.
struct SampleTime {
  double time;
  double weight;  ///< In the quadrature; 0 for an instant.
};

/// A quadrature over the time from `begin` to `end`, in rising order. `events` bounds the mean
/// number of transitions in it, and `error` is what it may get wrong of a mean over it.
std::vector<SampleTime> quadrature_times(double begin, double end, double events, double error);

/// The same for an integrand that is a normal distribution function or smoother, and whose argument
/// moves by so many `deviations`.
std::vector<SampleTime> smooth_quadrature_times(double begin, double end, double deviations,
                                                double error);

/// The instants of a piece at which `hold` is checked, in no order.
std::vector<SampleTime> instant_times(double length, double events);

}  // namespace queuecell
