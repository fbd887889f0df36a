#include "engines/plan/pieces.hpp"

#include <cmath>

#include "numerics/quadrature.hpp"

namespace queuecell {
namespace {

// A piece shorter than this share of its segment is a rounding error, and joins the next.
constexpr double sliver = 1e-9;

constexpr double least_bytes_of_sample = 1000;

/// In natural logarithms. It falls towards 0 for a piece so short that any error will do.
double digits_of(double error) { return std::log1p(1 / (error * error)) / 2; }

/// A mixture of Poisson weights with mean `events` has Chebyshev coefficients that fall like
/// exp(-k^2 / events), and n Gauss nodes are exact up to k = 2n - 1.
double nodes_needed(double events, double error) {
  return std::ceil(1.5 + std::sqrt(events * digits_of(error)) / 2);
}

std::vector<SampleTime> gauss_panels(double begin, double end, double panels, double nodes) {
  Budget::foresee_memory(panels * nodes * least_bytes_of_sample);
  const double width = (end - begin) / panels;
  std::vector<SampleTime> times;
  for (int panel = 0; panel < panels; ++panel) {
    for (const QuadratureNode node : gauss_rule(static_cast<int>(nodes))) {
      times.push_back({begin + (panel + node.position) * width, node.weight * width});
    }
  }
  return times;
}

}  // namespace

std::vector<Piece> cut_into_pieces(const Timeline& timeline, std::size_t segment, double wait) {
  const double length = timeline[segment].length;
  std::vector<Piece> pieces;
  TimePoint deadline = wait < length ? TimePoint{segment, length - wait}
                                     : timeline.locate(timeline[segment].begin + wait);
  bool within_segment = wait < length;
  for (double begin = 0, cut = deadline.left; begin < length; within_segment = false) {
    const double end = cut < length * (1 - sliver) ? cut : length;
    if (end - begin > sliver * length || end == length) {
      pieces.push_back({begin, end - begin, within_segment, deadline.segment});
      begin = end;
    }
    deadline.segment = timeline.next(deadline.segment);
    cut += timeline[deadline.segment].length;
  }
  return pieces;
}

void cut_alike(std::vector<Piece>& some, std::vector<Piece>& others) {
  const double rounding = sliver * (some.back().begin + some.back().length);
  for (std::size_t at = 0; at < std::min(some.size(), others.size()); ++at) {
    std::vector<Piece>& longer = some[at].length > others[at].length ? some : others;
    const double length = std::min(some[at].length, others[at].length);
    Piece rest = longer[at];
    rest.begin += length;
    rest.length -= length;
    if (rest.length <= rounding) continue;
    longer[at].length = length;
    longer.insert(longer.begin() + static_cast<std::ptrdiff_t>(at) + 1, rest);
  }
  some.resize(std::min(some.size(), others.size()));
  others.resize(some.size());
}

std::vector<SampleTime> quadrature_times(double begin, double end, double events, double error) {
  const double panels =
      std::ceil(std::pow(nodes_needed(events, error) / (most_gauss_nodes - 2), 2));
  return gauss_panels(begin, end, panels, nodes_needed(events / panels, error));
}

/// Nodes h deviations apart leave an error of exp(-2 pi^2 / h^2), and the widest gap between n
/// Gauss nodes is pi / 2n of the range.
std::vector<SampleTime> smooth_quadrature_times(double begin, double end, double deviations,
                                                double error) {
  const double spare_nodes = 1 + digits_of(error) / 5;
  const double nodes = deviations * std::sqrt(digits_of(error) / 8);
  const double panels = std::floor(nodes / (most_gauss_nodes - spare_nodes)) + 1;
  return gauss_panels(begin, end, panels, std::ceil(spare_nodes + nodes / panels));
}

std::vector<SampleTime> instant_times(double length, double events) {
  // Just inside each end, since a change of staff can make the measure jump there.
  std::vector<SampleTime> times{{1e-6 * length, 0}, {(1 - 1e-6) * length, 0}};
  // The worst instant is refined by a parabola, so half the nodes of a quadrature will do.
  const double nodes = std::min<double>(1 + std::sqrt(std::min(events, 4.0) * 4 + events / 16) * 2,
                                        most_gauss_nodes);
  for (const QuadratureNode node : gauss_rule(static_cast<int>(nodes))) {
    times.push_back({node.position * length, 0});
  }
  return times;
}

}  // namespace queuecell
