#pragma once

#include "search/rosters/incumbent.hpp"

namespace queuecell {

/// Covers a need in each interval, and lets the queue correct the needs (after Ingolfsson,
/// Campello, Wu and Cabral, 2010). They rise where the cover misses, and fall where it has
/// headroom.
class NeedSearch {
 public:
  explicit NeedSearch(Incumbent& incumbent);

  /// Covers `needs`, or as large a share of them as the limits on people allow. Throws if not even
  /// the limits on staff can be kept.
  void start(std::span<const double> needs);
  /// Raises the needs until a cover meets the goals. It gives up when they cannot be covered, or
  /// cost more than the best roster, or if there is such a roster once the work reaches `deadline`.
  void raise_until_met(double deadline);
  /// Covers what the latest roster shows that each interval needs.
  void revise();

  [[nodiscard]] const Roster& latest() const { return latest_; }
  /// Why some needs had no cover, if any had none.
  [[nodiscard]] const std::optional<cover::Uncoverable>& obstacle() const { return obstacle_; }

 private:
  bool try_cover(Levels needs, double cutoff = infinity);
  /// The people that a constraint's latest headroom is worth.
  [[nodiscard]] double spare(std::size_t constraint);

  Incumbent& incumbent_;
  const ShiftProblem& problem_;
  std::vector<Constraint> constraints_;
  cover::CoverSolver solver_;
  Levels needs_;
  Roster latest_;
  std::optional<LinearModel::Slopes> slopes_;
  std::optional<cover::Uncoverable> obstacle_;
};

}  // namespace queuecell
