#include "engines/finite/lattice_service.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "numerics/special.hpp"

namespace queuecell {
namespace {

constexpr double cost_of_gamma_tail = 300;
constexpr double cost_of_other_tail = 60;

/// For a time S with mean 1: E(S - t)+ if t is above the mean, and otherwise E(t - S)+. Both are
/// small far from the mean, so their differences keep their digits.
double mean_beyond(double t, Variation variation) {
  if (t <= 0 || variation.cv == 0) return 0;
  const double square = variation.cv * variation.cv;
  const double side = t < 1 ? -1 : 1;
  if (variation.shape == Shape::gamma) {
    const double shape = 1 / square;
    const double tail = t < 1 ? gamma_p(shape, shape * t) : gamma_q(shape, shape * t);
    return std::exp(log_poisson(shape, shape * t)) - std::abs(t - 1) * tail;
  }
  if (variation.shape == Shape::lognormal) {
    const double sigma = std::sqrt(std::log1p(square));
    const double z = std::log(t) / sigma;
    return side * (normal_above(side * (z - sigma / 2)) - t * normal_above(side * (z + sigma / 2)));
  }
  // Two exponential phases that each contribute half of the mean.
  const double imbalance = std::sqrt((square - 1) / (square + 1));
  return (std::exp(-(1 + imbalance) * t) + std::exp(-(1 - imbalance) * t)) / 2 -
         std::max(1 - t, 0.0);
}

}  // namespace

LatticeService on_lattice(double mean, Variation variation, Tick end, double negligible,
                          Budget& budget) {
  std::deque<double> beyond;
  const auto at = [&](Tick tick) {
    budget.spend(variation.shape == Shape::gamma ? cost_of_gamma_tail : cost_of_other_tail);
    Budget::foresee_memory(4.0 * sizeof(double) * static_cast<double>(beyond.size()));
    const double value = mean * mean_beyond(static_cast<double>(tick) / mean, variation);
    return value > negligible ? value : 0;
  };
  // Outwards from the mean, to a 0 on each side or to the end.
  Tick shortest = static_cast<Tick>(std::min(mean, static_cast<double>(end)));
  Tick longest = shortest + 1;
  beyond = {at(shortest), at(longest)};
  while (beyond.front() > 0) beyond.push_front(at(--shortest));
  while (beyond.back() > 0 && longest < end) beyond.push_back(at(++longest));
  beyond.push_front(0);
  beyond.push_back(0);

  // A chance is the second difference of E(S - t)+, which is `beyond` plus (mean - t)+.
  std::vector<double> chances;
  for (Tick tick = shortest; tick <= longest && tick < end; ++tick) {
    const auto k = static_cast<std::size_t>(tick - shortest);
    chances.push_back(beyond[k] - 2 * beyond[k + 1] + beyond[k + 2] +
                      std::max(1 - std::abs(static_cast<double>(tick) - mean), 0.0));
  }
  return {shortest, Kernel(std::move(chances))};
}

}  // namespace queuecell
