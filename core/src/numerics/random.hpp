#pragma once

#include <array>
#include <cmath>
#include <cstdint>

namespace queuecell {

/// Layers of equal area that cover a falling density, for Marsaglia and Tsang's ziggurat method. A
/// point of a random layer nearly always lies under the next one too, and so under the density.
struct Ziggurat {
  static constexpr std::size_t layers = 256;

  std::array<double, layers + 1> widths;   ///< From the lowest, which includes the tail, up to 0.
  std::array<double, layers + 1> heights;  ///< The density at each width.
};

extern const Ziggurat exponential_ziggurat;
extern const Ziggurat normal_ziggurat;

/// Steele, Lea and Flood's SplitMix64. The standard library's distributions differ between
/// vendors, and its generators are slow to seed for each of many short replications.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// An independent stream, which depends only on this one's state and `index`.
  [[nodiscard]] Random stream(std::uint64_t index) const {
    return Random(mix(mix(state_) + (index + 1) * increment));
  }
  /// Strictly between 0 and 1.
  double uniform() { return (static_cast<double>(next() >> 12U) + 0.5) * 0x1p-52; }
  /// From 0 to count - 1.
  std::size_t below(std::size_t count) {
    return static_cast<std::size_t>(uniform() * static_cast<double>(count));
  }
  double exponential() {
    const std::uint64_t bits = next();
    const std::size_t layer = bits % Ziggurat::layers;
    const double x =
        static_cast<double>(bits >> 11U) * 0x1p-53 * exponential_ziggurat.widths[layer];
    return x < exponential_ziggurat.widths[layer + 1] ? x : exponential_at_edge(layer, x);
  }
  double normal() {
    const std::uint64_t bits = next();
    const std::size_t layer = bits % Ziggurat::layers;
    const double x =
        (static_cast<double>(bits >> 11U) * 0x1p-52 - 1) * normal_ziggurat.widths[layer];
    return std::abs(x) < normal_ziggurat.widths[layer + 1] ? x : normal_at_edge(layer, x);
  }
  double gamma(double shape);

 private:
  static constexpr std::uint64_t increment = 0x9e3779b97f4a7c15;

  static std::uint64_t mix(std::uint64_t x) {
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111eb;
    return x ^ (x >> 31U);
  }

  std::uint64_t next() { return mix(state_ += increment); }
  double exponential_at_edge(std::size_t layer, double x);
  double normal_at_edge(std::size_t layer, double x);

  std::uint64_t state_;
};

}  // namespace queuecell
