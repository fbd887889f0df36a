#pragma once

#include <complex>
#include <memory>
#include <span>
#include <vector>

#include "common/budget.hpp"

namespace queuecell {

/// The fixed one of two sequences that are convolved.
class Kernel {
 public:
  explicit Kernel(std::vector<double> weights = {}) : weights_(std::move(weights)) {}

  [[nodiscard]] std::size_t size() const { return weights_.size(); }

 private:
  friend class Convolver;

  std::vector<double> weights_;
  // The latest transform, which the next call can usually use again.
  std::vector<std::complex<double>> spectrum_;
  std::size_t transformed_ = 0;  ///< How many of the weights it is of.
};

/// Convolves directly or by FFT, whichever takes less work. The FFT's error is about 1e-16 of the
/// largest term, so it can leave a small term negative.
class Convolver {
 public:
  explicit Convolver(Budget& budget);
  ~Convolver();

  /// The first `count` sums of kernel[j] values[i - j], or all if there are fewer.
  std::vector<double> convolve(std::span<const double> values, Kernel& kernel, std::size_t count);
  /// The first `count` sums of kernel[j] values[i + j]. Values past the end are 0.
  std::vector<double> correlate(std::span<const double> values, Kernel& kernel, std::size_t count);

 private:
  struct Transform;

  /// The FFT's length for these sizes, or 0 if the direct sums are quicker. Pays for either.
  std::size_t choose_length(std::size_t values, std::size_t weights);
  /// The circular convolution with the first `weights` of the kernel, or with them reversed.
  std::vector<double> circular(std::span<const double> values, Kernel& kernel, std::size_t weights,
                               std::size_t length, bool reversed);

  Budget& budget_;
  std::unique_ptr<Transform> transform_;
};

}  // namespace queuecell
