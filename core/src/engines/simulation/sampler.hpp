#pragma once

#include <cmath>

#include "engines/model/variation.hpp"
#include "numerics/random.hpp"

namespace queuecell {

/// Draws times with mean 1.
class Sampler {
 public:
  explicit Sampler(Variation variation);

  double operator()(Random& random) const {
    if (exponential_) return random.exponential();
    return variation_.shape == Shape::lognormal ? lognormal(random, false) : draw(random, false);
  }
  /// The time to the first event of a renewal process that has always been running.
  double remainder(Random& random) const { return random.uniform() * draw(random, true); }
  /// The chance of a time of `time` or more.
  [[nodiscard]] double survival(double time) const;

 private:
  double lognormal(Random& random, bool length_biased) const {
    return std::exp(parameter_ * (random.normal() + parameter_ * (length_biased ? 0.5 : -0.5)));
  }
  double draw(Random& random, bool length_biased) const;

  Variation variation_;
  bool exponential_;
  double parameter_;  ///< The gamma's shape, the logarithm's deviation or the first phase's chance.
};

}  // namespace queuecell
