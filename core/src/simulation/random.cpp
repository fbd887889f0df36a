#include "simulation/random.hpp"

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

// Marsaglia's polar method, which gives two at a time.
double Random::normal() {
  has_spare_ = !has_spare_;
  if (!has_spare_) return spare_normal_;
  for (;;) {
    const double x = 2 * uniform() - 1;
    const double y = 2 * uniform() - 1;
    const double radius = x * x + y * y;
    if (radius >= 1) continue;
    const double factor = std::sqrt(-2 * std::log(radius) / radius);
    spare_normal_ = y * factor;
    return x * factor;
  }
}

// Marsaglia and Tsang's method, with scale 1.
double Random::gamma(double shape) {
  if (shape < 1) {
    const double larger = gamma(shape + 1);
    return larger * std::exp(-exponential() / shape);
  }
  const double d = shape - 1.0 / 3;
  const double c = 1 / std::sqrt(9 * d);
  for (;;) {
    const double x = normal();
    const double root = 1 + c * x;
    if (root <= 0) continue;
    const double v = root * root * root;
    const double u = uniform();
    if (u < 1 - 0.0331 * (x * x) * (x * x) || std::log(u) < x * x / 2 + d * (1 - v + std::log(v))) {
      return d * v;
    }
  }
}

Sampler::Sampler(Variation variation)
    : variation_(variation),
      exponential_(variation.exponential()),
      parameter_(shape_parameter(variation)) {}

double Sampler::draw(Random& random, bool length_biased) const {
  if (variation_.cv == 0) return 1;
  if (variation_.shape == Shape::gamma) {
    return random.gamma(parameter_ + (length_biased ? 1 : 0)) / parameter_;
  }
  if (variation_.shape == Shape::lognormal) {
    return std::exp(parameter_ * (random.normal() + parameter_ * (length_biased ? 0.5 : -0.5)));
  }
  // Two exponential phases that each contribute half of the mean.
  const bool first = random.uniform() < (length_biased ? 0.5 : parameter_);
  const double time = length_biased ? random.gamma(2) : random.exponential();
  return time / (2 * (first ? parameter_ : 1 - parameter_));
}

}  // namespace queuecell
