#include "engines/simulation/histogram.hpp"

#include <algorithm>
#include <cmath>

namespace queuecell {
namespace {

// Waits further than this from the scale, either way, share the outermost bins.
constexpr int most_doublings = 16;
constexpr double widest_ratio = 1 << most_doublings;

}  // namespace

void Histogram::Bin::add(const Bin& other) {
  count += other.count;
  lowest = std::min(lowest, other.lowest);
  highest = std::max(highest, other.highest);
}

double Histogram::bytes(int bins_per_doubling) {
  return sizeof(Histogram) + sizeof(Bin) * (2.0 * most_doublings * bins_per_doubling + 1);
}

Histogram::Bin& Histogram::bin(int index) {
  if (bins_.empty()) first_ = index;
  const int below = std::max(first_ - index, 0);
  const auto size = static_cast<std::size_t>(
      std::max(index + 1 - first_, static_cast<int>(bins_.size())) + below);
  bins_.reserve(size);  // Exactly, so that `bytes` holds.
  bins_.insert(bins_.begin(), below, Bin{});
  bins_.resize(size);
  first_ -= below;
  return bins_[index - first_];
}

/// Bins lie at the same waits whatever the scale, so that those of different days can be added.
int Histogram::index_of(double wait) const {
  const double doublings =
      std::log2(std::clamp(wait, scale_ / widest_ratio, scale_ * widest_ratio));
  // Rounds down. std::floor is a slow call on the processors that we must allow for.
  const double bins = doublings * bins_per_doubling_;
  const auto whole = static_cast<int>(bins);
  return whole - (whole > bins ? 1 : 0);
}

void Histogram::add(double wait) {
  total_ += 1;
  if (wait == 0) {
    zeros_ += 1;
  } else if (wait < infinity) {
    const int index = index_of(wait);
    const bool has_room = index >= first_ && index - first_ < std::ssize(bins_);
    (has_room ? bins_[index - first_] : bin(index)).add({1, wait, wait});
  }
}

void Histogram::add(const Histogram& other, double weight) {
  total_ += weight * other.total_;
  zeros_ += weight * other.zeros_;
  if (other.bins_.empty()) return;
  bin(other.first_);
  for (auto at = static_cast<int>(other.bins_.size()) - 1; at >= 0; --at) {
    const Bin& theirs = other.bins_[at];
    bin(other.first_ + at).add({weight * theirs.count, theirs.lowest, theirs.highest});
  }
}

double Histogram::count_above(double wait) const {
  double above = total_ - zeros_;
  if (wait == 0) return above;
  const int last = index_of(wait) - first_;
  for (int at = 0; at <= last && at < std::ssize(bins_); ++at) above -= bins_[at].count;
  return above;
}

Estimate Histogram::quantile(double quantile_level) const {
  // 0.9 x 10 customers must be 9 of them, and no rounding error more.
  double wanted = quantile_level * total_ * (1 - 1e-14) - zeros_;
  if (wanted <= 0) return {};
  for (const Bin& here : bins_) {
    if (wanted <= here.count) {
      const double value = std::lerp(here.lowest, here.highest, wanted / here.count);
      return {value, std::max(value - here.lowest, here.highest - value)};
    }
    wanted -= here.count;
  }
  return {infinity};
}

}  // namespace queuecell
