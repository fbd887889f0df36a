#pragma once

#include "search/rosters/slopes.hpp"
#include "search/rosters/trials.hpp"

namespace queuecell {

/// Covers a need in each interval, and lets the queue correct the needs (after Ingolfsson,
/// Campello, Wu and Cabral, 2010). They rise where the cover misses, and fall where it has
/// headroom.
class NeedSearch {
 public:
  explicit NeedSearch(Trials& trials);

  /// Covers `needs`, or as large a share of them as the limits on people allow. Throws if not even
  /// the limits on staff can be kept.
  void start(std::span<const double> needs);
  /// Raises the needs until a cover meets the goals. It gives up when they cannot be covered, or
  /// cost more than the best roster, or if there is such a roster once `deadline` has been spent.
  void raise_until_met(double deadline);
  /// Covers what the latest roster shows that each interval needs.
  void revise(cover::Effort effort);

  [[nodiscard]] const Trial& latest() const { return latest_; }
  /// Why some needs had no cover, if any had none.
  [[nodiscard]] const std::optional<cover::Uncoverable>& obstacle() const { return obstacle_; }

 private:
  bool try_cover(std::vector<double> needs, cover::Effort effort, double cutoff = infinity);
  /// The people that an entry of the latest headroom is worth.
  [[nodiscard]] double spare(std::size_t index);
  [[nodiscard]] std::vector<double> raised_needs(std::vector<int>& misses);

  Trials& trials_;
  const ShiftProblem& problem_;
  cover::CoverSolver solver_;
  std::vector<double> needs_;
  Trial latest_;
  std::optional<Slopes> slopes_;
  std::optional<cover::Uncoverable> obstacle_;
};

}  // namespace queuecell
