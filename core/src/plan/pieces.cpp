#include "plan/pieces.hpp"

#include <cmath>

#include "numerics/quadrature.hpp"

namespace queuecell {
namespace {

constexpr double sliver = 1e-9;
constexpr double quadrature_error = 1e-7;

/// A mixture of Poisson weights with mean `events` has Chebyshev coefficients that fall like
/// exp(-k^2 / events), and n Gauss nodes are exact up to k = 2n - 1.
double nodes_needed(double events, double share) {
  const double digits = std::log(std::max(share / quadrature_error, 2.0));
  return std::ceil(1.5 + std::sqrt(events * digits) / 2);
}

}  // namespace

std::vector<Piece> cut_into_pieces(const Timeline& timeline, std::size_t stretch, double wait) {
  const double length = timeline[stretch].length;
  std::vector<Piece> pieces;
  Moment deadline = wait < length ? Moment{stretch, length - wait}
                                  : timeline.moment(timeline[stretch].begin + wait);
  bool sheltered = wait < length;
  for (double begin = 0, cut = deadline.left; begin < length; sheltered = false) {
    const double end = cut < length * (1 - sliver) ? cut : length;
    if (end - begin > sliver * length || end == length) {
      pieces.push_back({begin, end - begin, sheltered, deadline.stretch});
      begin = end;
    }
    deadline.stretch = timeline.next(deadline.stretch);
    cut += timeline[deadline.stretch].length;
  }
  return pieces;
}

std::vector<Stop> choose_stops(double length, double events, double share, bool quadrature,
                               bool instants) {
  std::vector<Stop> stops;
  if (quadrature) {
    const double panels =
        std::ceil(std::pow(nodes_needed(events, share) / (most_gauss_nodes - 2), 2));
    Budget::foresee_memory(panels * most_gauss_nodes * 1000);
    const auto rule = gauss_rule(static_cast<int>(nodes_needed(events / panels, share)));
    const double width = length / panels;
    for (int panel = 0; panel < panels; ++panel) {
      for (const Node node : rule) {
        stops.push_back({(panel + node.position) * width, node.weight * width});
      }
    }
  }
  if (instants) {
    // Just inside each end, since a change of staff can make the measure jump there.
    for (const double position : {1e-6, 1 - 1e-6}) stops.push_back({position * length, 0});
    const double nodes = std::min<double>(
        1 + std::sqrt(std::min(events, 4.0) * 4 + events / 16) * 2, most_gauss_nodes);
    for (const Node node : gauss_rule(static_cast<int>(nodes))) {
      stops.push_back({node.position * length, 0});
    }
    std::ranges::sort(stops, {}, &Stop::time);
  }
  return stops;
}

}  // namespace queuecell
