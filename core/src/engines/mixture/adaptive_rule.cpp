#include "engines/mixture/adaptive_rule.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/quadrature.hpp"

// Service falls as the factor rises, so a step cannot hide between two nodes: it shows as a jump.
// The error in a gap is taken as the next term of Newton's interpolation formula, the sixth divided
// difference times the product of the distances to the six nodes.

namespace queuecell {
namespace {

constexpr std::size_t first_gaps = 8;
// A gap is then a billionth of a standard deviation, and holds no chance that matters.
constexpr int most_halvings = 30;
constexpr int nodes_in_gap = 8;
constexpr double cost_of_gap = 1000;

double cube(double x) { return x * x * x; }

/// The weights of the divided difference of a function's values at these points.
template <std::size_t count>
std::array<double, count> difference_weights(const std::array<double, count>& points) {
  std::array<double, count> weights{};
  for (std::size_t index = 0; index < count; ++index) {
    double product = 1;
    for (std::size_t other = 0; other < count; ++other) {
      if (other != index) product *= points.at(index) - points.at(other);
    }
    weights.at(index) = 1 / product;
  }
  return weights;
}

}  // namespace

AdaptiveRule::AdaptiveRule(const ForecastFactor& factor, double lowest, double highest,
                           double chance)
    : factor_(factor),
      highest_(highest),
      chance_below_(1 - factor.chance_above(lowest)),
      chance_(chance) {
  for (std::size_t node = 0; node <= first_gaps; ++node) {
    roots_.push_back(
        std::lerp(std::cbrt(lowest), std::cbrt(highest), static_cast<double>(node) / first_gaps));
    if (node < first_gaps) gaps_.push_back({node});
  }
  for (std::size_t position = 0; position < first_gaps; ++position) weigh(position);
}

std::size_t AdaptiveRule::node_at(std::size_t position) const {
  return position < gaps_.size() ? gaps_[position].left : first_gaps;
}

void AdaptiveRule::weigh(std::size_t position) {
  Gap& gap = gaps_[position];
  const std::size_t last_first = gaps_.size() + 1 - stencil;
  const std::size_t first =
      std::clamp(position, stencil / 2 - 1, last_first + stencil / 2 - 1) - (stencil / 2 - 1);
  const double begin = roots_[gap.left];
  const double width = roots_[node_at(position + 1)] - begin;
  std::array<std::size_t, stencil + 1> nodes{};
  for (std::size_t index = 0; index < stencil; ++index) nodes.at(index) = node_at(first + index);
  nodes.back() = node_at(first < last_first ? first + stencil : first - 1);
  if (std::ranges::equal(nodes, gap.error, {}, {}, &Term::node)) return;

  std::array<double, stencil + 1> points{};  // From the gap's start, in its widths.
  std::ranges::transform(nodes, points.begin(),
                         [&](std::size_t node) { return (roots_[node] - begin) / width; });
  std::array<double, stencil> inner{};
  std::copy_n(points.begin(), stencil, inner.begin());
  const std::array<double, stencil> lagrange = difference_weights(inner);
  std::array<double, stencil> integrals{};
  double remainder = 0;
  for (const QuadratureNode node : gauss_rule(nodes_in_gap)) {
    const double root = begin + node.position * width;
    double product = node.weight * width * 3 * root * root * factor_.density(cube(root));
    for (const double point : inner) product *= node.position - point;
    remainder += product;
    for (std::size_t index = 0; index < stencil; ++index) {
      integrals.at(index) += product * lagrange.at(index) / (node.position - inner.at(index));
    }
  }
  const std::array<double, stencil + 1> difference = difference_weights(points);
  for (std::size_t index = 0; index <= stencil; ++index) {
    if (index < stencil) gap.integral.at(index) = {nodes.at(index), integrals.at(index)};
    gap.error.at(index) = {nodes.at(index), remainder * difference.at(index)};
  }
  gap.is_checked = false;
}

Scenarios AdaptiveRule::nodes() const {
  Scenarios nodes;
  for (const double root : roots_) nodes.push_back({cube(root), 0});
  nodes[first_gaps].factor = highest_;  // Exactly, since it may be where overload begins.
  double rest = chance_ - chance_below_;
  for (const Gap& gap : gaps_) {
    for (const Term term : gap.integral) {
      nodes[term.node].weight += term.weight;
      rest -= term.weight;
    }
  }
  nodes.front().weight += chance_below_;
  nodes[first_gaps].weight += rest;
  return nodes;
}

bool AdaptiveRule::refine(const ErrorTest& is_too_large, Budget& budget) {
  std::vector<int> wanted;  // The halvings of each gap.
  for (Gap& gap : gaps_) {
    const bool halves = !gap.is_checked && gap.halvings < most_halvings && is_too_large(gap.error);
    if (!gap.is_checked) budget.spend(cost_of_gap);
    gap.is_checked = true;
    wanted.push_back(gap.halvings + (halves ? 1 : 0));
  }
  // No gap may be over twice its neighbour, or the polynomials would swing.
  for (std::size_t at = 1; at < wanted.size(); ++at) {
    wanted[at] = std::max(wanted[at], wanted[at - 1] - 1);
  }
  for (std::size_t at = wanted.size() - 1; at-- > 0;) {
    wanted[at] = std::max(wanted[at], wanted[at + 1] - 1);
  }
  std::vector<Gap> gaps;
  for (std::size_t at = 0; at < gaps_.size(); ++at) {
    if (wanted[at] == gaps_[at].halvings) {
      gaps.push_back(gaps_[at]);
      continue;
    }
    gaps.push_back({gaps_[at].left, wanted[at]});
    gaps.push_back({roots_.size(), wanted[at]});
    roots_.push_back((roots_[gaps_[at].left] + roots_[node_at(at + 1)]) / 2);
  }
  if (gaps.size() == gaps_.size()) return false;
  gaps_ = std::move(gaps);
  for (std::size_t position = 0; position < gaps_.size(); ++position) weigh(position);
  return true;
}

}  // namespace queuecell
