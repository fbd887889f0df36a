#include "numerics/convolution.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <unsupported/Eigen/FFT>

namespace queuecell {
namespace {

constexpr double cost_of_product = 0.35;
// The FFT takes as long as so many direct products for each of n log2(n), there and back.
constexpr double products_of_butterfly = 1.5 / 0.35;
constexpr double bytes_per_term = 100;  // In the transform's tables and buffers.

/// The next length of the form 2^k or 3 x 2^k, at which the FFT is quick.
std::size_t rounded_up(std::size_t length) {
  const std::size_t power = std::bit_ceil(std::max<std::size_t>(length, 16));
  return length <= power / 4 * 3 ? power / 4 * 3 : power;
}

/// Enough of a kernel to reach over `needed` terms, rounded so that its transform is seldom new.
std::size_t weights_used(const Kernel& kernel, std::size_t needed) {
  return std::min(kernel.size(), rounded_up(needed));
}

}  // namespace

struct Convolver::Transform {
  Eigen::FFT<double> fft{{}, Eigen::FFT<double>::HalfSpectrum};
  std::vector<std::complex<double>> spectrum;
};

Convolver::Convolver(Budget& budget) : budget_(budget), transform_(std::make_unique<Transform>()) {}
Convolver::~Convolver() = default;

std::size_t Convolver::choose_length(std::size_t values, std::size_t weights) {
  const std::size_t length = rounded_up(values + weights - 1);
  const auto terms = static_cast<double>(length);
  const double direct = static_cast<double>(values) * static_cast<double>(weights);
  const double by_fft = products_of_butterfly * terms * std::log2(terms);
  budget_.spend(cost_of_product * std::min(direct, by_fft));
  if (direct <= by_fft) return 0;
  Budget::foresee_memory(bytes_per_term * terms);
  return length;
}

std::vector<double> Convolver::circular(std::span<const double> values, Kernel& kernel,
                                        std::size_t weights, std::size_t length, bool reversed) {
  std::vector<double> padded(length);
  const auto transform = [&](std::span<const double> terms, auto& spectrum) {
    std::fill(std::ranges::copy(terms, padded.begin()).out, padded.end(), 0);
    spectrum.resize(length / 2 + 1);
    transform_->fft.fwd(spectrum.data(), padded.data(), std::ssize(padded));
  };
  if (kernel.transformed_ != weights || kernel.spectrum_.size() != length / 2 + 1) {
    transform(std::span(kernel.weights_).first(weights), kernel.spectrum_);
    kernel.transformed_ = weights;
  }
  auto& spectrum = transform_->spectrum;
  transform(values, spectrum);
  for (std::size_t k = 0; k < spectrum.size(); ++k) {
    spectrum[k] *= reversed ? std::conj(kernel.spectrum_[k]) : kernel.spectrum_[k];
  }
  transform_->fft.inv(padded.data(), spectrum.data(), std::ssize(padded));
  return padded;
}

std::vector<double> Convolver::convolve(std::span<const double> values, Kernel& kernel,
                                        std::size_t count) {
  if (values.empty() || kernel.size() == 0 || count == 0) return {};
  count = std::min(count, values.size() + kernel.size() - 1);
  values = values.first(std::min(values.size(), count));
  const std::size_t weights = weights_used(kernel, count);
  const std::size_t length = choose_length(values.size(), weights);
  std::vector<double> sums;
  if (length > 0) sums = circular(values, kernel, weights, length, false);
  sums.resize(count);
  for (std::size_t j = 0; length == 0 && j < std::min(weights, count); ++j) {
    const double weight = kernel.weights_[j];
    const std::size_t terms = std::min(values.size(), count - j);
    for (std::size_t i = 0; i < terms; ++i) sums[i + j] += weight * values[i];
  }
  return sums;
}

std::vector<double> Convolver::correlate(std::span<const double> values, Kernel& kernel,
                                         std::size_t count) {
  if (values.empty() || kernel.size() == 0 || count == 0) return std::vector<double>(count);
  const std::size_t weights = weights_used(kernel, values.size());
  values = values.first(std::min(values.size(), count + weights - 1));
  const std::size_t length = choose_length(count, weights);
  std::vector<double> sums;
  if (length > 0) sums = circular(values, kernel, weights, length, true);
  sums.resize(count);
  for (std::size_t j = 0; length == 0 && j < std::min(weights, values.size()); ++j) {
    const double weight = kernel.weights_[j];
    const std::size_t terms = std::min(count, values.size() - j);
    for (std::size_t i = 0; i < terms; ++i) sums[i] += weight * values[i + j];
  }
  return sums;
}

}  // namespace queuecell
