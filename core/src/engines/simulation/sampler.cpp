#include "engines/simulation/sampler.hpp"

#include "numerics/special.hpp"

namespace queuecell {
namespace {

double shape_parameter(Variation variation) {
  const double square = variation.cv * variation.cv;
  switch (variation.shape) {
    case Shape::gamma:
      return 1 / square;
    case Shape::lognormal:
      return std::sqrt(std::log1p(square));
    default:
      return (1 + std::sqrt((square - 1) / (square + 1))) / 2;
  }
}

}  // namespace

Sampler::Sampler(Variation variation)
    : variation_(variation),
      exponential_(variation.exponential()),
      parameter_(shape_parameter(variation)) {}

double Sampler::draw(Random& random, bool length_biased) const {
  if (variation_.cv == 0) return 1;
  if (variation_.shape == Shape::gamma) {
    return random.gamma(parameter_ + (length_biased ? 1 : 0)) / parameter_;
  }
  if (variation_.shape == Shape::lognormal) return lognormal(random, length_biased);
  // Two exponential phases that each contribute half of the mean.
  const bool first = random.uniform() < (length_biased ? 0.5 : parameter_);
  const double time = length_biased ? random.gamma(2) : random.exponential();
  return time / (2 * (first ? parameter_ : 1 - parameter_));
}

double Sampler::survival(double time) const {
  // The second is a cv so small that its square is 0.
  if (variation_.cv == 0 || parameter_ == 0 || std::isinf(parameter_)) return time <= 1 ? 1 : 0;
  if (variation_.shape == Shape::gamma) return gamma_q(parameter_, parameter_ * time);
  if (variation_.shape == Shape::lognormal) {
    return normal_above(std::log(time) / parameter_ + parameter_ / 2);
  }
  const auto phase = [&](double chance) { return chance * std::exp(-2 * chance * time); };
  return phase(parameter_) + phase(1 - parameter_);
}

}  // namespace queuecell
