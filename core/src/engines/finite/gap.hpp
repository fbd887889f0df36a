#pragma once

#include <cstdint>

namespace queuecell {

/// A gamma-distributed time. An infinite shape makes it fixed.
struct Gap {
  double mean;
  double shape;

  static Gap fixed(double length);
  static Gap with_cv(double mean, double cv);
  /// The same gap, with each outcome weighted by its length.
  [[nodiscard]] Gap length_biased() const;
};

/// The chances of 0, 1, 2, ... events of a Poisson process within a gap: Poisson if the gap is
/// fixed, and otherwise negative binomial. They come one at a time, since a long gap is usually
/// left as soon as everyone has gone.
class EventCounts {
 public:
  EventCounts(Gap gap, double rate);

  [[nodiscard]] double chance() const { return chance_; }
  /// Whether this chance and all later ones together are at most `negligible`.
  [[nodiscard]] bool spent(double negligible) const;
  void next();

 private:
  [[nodiscard]] double ratio() const;
  [[nodiscard]] double direct_chance() const;

  double mean_;
  double shape_;
  std::int64_t count_ = 0;
  double chance_;
};

}  // namespace queuecell
