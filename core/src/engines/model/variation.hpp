#pragma once

namespace queuecell {

enum class Shape { gamma, hyperexponential, lognormal };

/// How a time varies about its mean.
struct Variation {
  double cv = 1;  ///< At least 1 if hyperexponential.
  Shape shape = Shape::gamma;

  [[nodiscard]] bool exponential() const { return cv == 1 && shape != Shape::lognormal; }
};

}  // namespace queuecell
