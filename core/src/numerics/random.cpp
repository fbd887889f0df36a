#include "numerics/random.hpp"

#include <numbers>

namespace queuecell {
namespace {

// Where the tail must start for 256 layers to end at the density's peak.
constexpr double exponential_tail = 7.69711747013104972;
constexpr double normal_tail = 3.6541528853610088;

double exponential_density(double x) { return std::exp(-x); }
double normal_density(double x) { return std::exp(-x * x / 2); }

Ziggurat stack_layers(double (*density)(double), double (*inverse)(double), double tail,
                      double tail_area) noexcept {
  const double area = tail * density(tail) + tail_area;
  Ziggurat stack{{area / density(tail), tail}, {0, density(tail)}};
  for (std::size_t layer = 2; layer < Ziggurat::layers; ++layer) {
    stack.heights[layer] = stack.heights[layer - 1] + area / stack.widths[layer - 1];
    stack.widths[layer] = inverse(stack.heights[layer]);
  }
  stack.heights.back() = 1;
  return stack;
}

double height_in(const Ziggurat& stack, std::size_t layer, double share) {
  return stack.heights[layer] + share * (stack.heights[layer + 1] - stack.heights[layer]);
}

}  // namespace

const Ziggurat exponential_ziggurat = stack_layers(
    exponential_density, [](double height) { return -std::log(height); }, exponential_tail,
    std::exp(-exponential_tail));
const Ziggurat normal_ziggurat = stack_layers(
    normal_density, [](double height) { return std::sqrt(-2 * std::log(height)); }, normal_tail,
    std::sqrt(std::numbers::pi / 2) * std::erfc(normal_tail / std::numbers::sqrt2));

double Random::exponential_at_edge(std::size_t layer, double x) {
  if (layer == 0) return exponential_tail + exponential();
  const double height = height_in(exponential_ziggurat, layer, uniform());
  return height < exponential_density(x) ? x : exponential();
}

double Random::normal_at_edge(std::size_t layer, double x) {
  if (layer > 0) {
    return height_in(normal_ziggurat, layer, uniform()) < normal_density(x) ? x : normal();
  }
  // The tail, by rejection from an exponential one.
  for (;;) {
    const double beyond = exponential() / normal_tail;
    if (2 * exponential() > beyond * beyond) return std::copysign(normal_tail + beyond, x);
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

}  // namespace queuecell
