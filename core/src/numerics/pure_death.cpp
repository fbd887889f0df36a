#include "numerics/pure_death.hpp"

#include <cmath>
#include <cstring>

#include "numerics/two_reals.hpp"

// Let d(q) be the rate down from q places above the head. As it is linear in q, the chance of going
// from q to m in a time t, with j = q - m steps, is binomial:
//
//   d(m + 1) ... d(q)  f^j / j!  exp(-d(m) t),   where f = (1 - exp(-slope t)) / slope.
//
// With D the highest rate and g(q) = d(1) ... d(q) / D^q, that is g(q) (D f)^j / j! exp(-d(m) t) /
// g(m): a scaling of the masses, a convolution with Poisson terms, and another scaling. No term is
// negative.

namespace queuecell {
namespace {

constexpr double cost_of_jump = 200;
constexpr double cost_of_place = 6;
constexpr double cost_of_death_term = 0.2;

// g falls no faster than exp(-q), and the other factors are within exp(D t) of 1. Under these
// limits their products fit a double.
constexpr int most_places = 300;
constexpr double most_steps = 300;

// The convolution keeps this many sums in registers.
constexpr int places_at_once = 8;

/// A number for each place in the queue, and room for the convolution to read past the last.
using ByPlace = std::array<double, most_places + places_at_once>;

/// Fills in mean^j / j! for as many steps j as are not negligible, and returns their count. No
/// state takes more steps than a Poisson number with a mean of `bound`.
int fill_poisson_terms(ByPlace& terms, double mean, double bound, int places, double negligible) {
  terms[0] = 1;
  double chance = std::exp(-bound);
  int steps = 1;
  for (; steps < places && (steps <= bound || chance > negligible); ++steps) {
    const double share = 1.0 / steps;
    terms[steps] = terms[steps - 1] * (mean * share);
    chance *= bound * share;
  }
  return steps;
}

/// Replaces each value by the sum over j of terms[j] times the value j places above it.
void convolve(ByPlace& values, int places, std::span<const double> terms) {
  std::fill_n(values.begin() + places, places_at_once, 0.0);
  for (int first = 0; first < places; first += places_at_once) {
    std::array<TwoReals, places_at_once / 2> sums{};
    const int count = std::min(static_cast<int>(terms.size()), places - first);
    for (int steps = 0; steps < count; ++steps) {
      const double* above = &values[first + steps];
      for (TwoReals& sum : sums) {
        sum += terms[steps] * TwoReals{above[0], above[1]};
        above += 2;
      }
    }
    std::memcpy(&values[first], sums.data(), sizeof sums);
  }
}

}  // namespace

std::optional<double> jump(const PureDeath& process, MassVector& masses, double duration,
                           NumericContext& context) {
  const int places = masses.end() - process.lowest;
  const double fastest = process.head_rate + process.slope * (places - 1);
  if (masses.empty() || masses.first < process.lowest || places > most_places ||
      process.head_rate == 0 || (fastest + process.exit) * duration > most_steps) {
    return std::nullopt;
  }
  const double decay = std::expm1(-process.slope * duration);
  const double stretch = decay < 0 ? -decay / process.slope : duration;
  ByPlace terms;
  const int steps = fill_poisson_terms(terms, fastest * stretch, fastest * duration, places,
                                       context.accuracy.negligible);
  context.budget.spend(cost_of_jump + places * (cost_of_place + cost_of_death_term * steps));

  // Were the rates to stay, mass would get past the head with a chance that depends on its place
  // alone. So what gets past now is the fall in the sum of those chances.
  masses.cover(process.lowest, masses.end());
  ByPlace scaled;
  ByPlace rescales;
  ByPlace chances;
  double scale = 1;
  double chance = 1;
  double stays = std::exp(-(process.head_rate + process.exit) * duration);
  double passed = 0;
  for (int place = 0; place < places; ++place) {
    const double rate = process.head_rate + process.slope * place;
    chances[place] = chance *= rate / (rate + process.exit);
    passed += chance * masses.mass[place];
    scaled[place] = scale * masses.mass[place];
    rescales[place] = stays / scale;
    scale *= (rate + process.slope) * (1 / fastest);
    stays *= 1 + decay;
  }
  convolve(scaled, places, std::span(terms).first(steps));
  for (int place = 0; place < places; ++place) {
    masses.mass[place] = scaled[place] * rescales[place];
    passed -= chances[place] * masses.mass[place];
  }
  context.lost += 2 * context.accuracy.negligible + masses.trim(context.accuracy.negligible);
  return std::max(passed, 0.0);
}

}  // namespace queuecell
