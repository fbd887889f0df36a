#pragma once

#include "common/tally.hpp"
#include "engines/model/chain.hpp"

namespace queuecell {

/// Tagged customers who are waiting, by the state of those ahead of them.
struct Cohort {
  StateDistribution count{};
  /// The same customers, weighted by their waits so far. Waits are multiplied by the timeline's
  /// rate scale, so that what counts as negligible does not depend on the unit of time.
  StateDistribution age{};
  bool aging = false;       ///< Whether `age` is kept.
  double abandon_rate = 0;  ///< Their own; 0 gives potential waits.
  TimePoint now{};

  // What has become of them so far.
  double served = 0;
  double served_wait = 0;
  double waited = 0;      ///< The integral of their number, while they are followed for ever.
  double waited_age = 0;  ///< The integral of the sum of their waits so far.
  std::size_t segments_ahead = 0;  ///< Segments entered.

  /// Moves the cohort into a linear system: the processes of `count` and then of `age`, with
  /// `depth` layers each, and their masses.
  void append_to(std::vector<BirthDeath>& processes, std::vector<MassVector>& state,
                 const Segment& segment, const Timeline& timeline, int depth);
  /// Takes back the state that `append_to` gave from index `first`, after it has been advanced.
  void take_from(std::vector<MassVector>& state, const Trajectory& trajectory, std::size_t first,
                 const Segment& segment, const Timeline& timeline, int depth);

  /// Applies the change of staff at the start of a segment.
  void enter(std::size_t segment, const Timeline& timeline, NumericContext& context);
  /// Moves on by `horizon`, which may be infinite. A change of staff at its very end is included.
  void follow(double horizon, const Timeline& timeline, NumericContext& context);

  /// Adds their waits to a tally, once they have been followed for ever.
  void tally_potential_waits(Tally& tally, double weight) const;
  void tally_actual_waits(Tally& tally, double weight) const;

 private:
  bool jumps(double duration, const Timeline& timeline, NumericContext& context);
  void wait_for(double duration, const Timeline& timeline, NumericContext& context);
  void wait_for_ever(const Timeline& timeline, NumericContext& context);
};

/// If not, all the time waited is of those served, and `asa` needs no cohort's age.
bool some_go_unserved(const Timeline& timeline);

/// Customers who arrive at one instant and must wait.
struct DelayedArrivals {
  StateDistribution ahead;
  TimePoint now;
};

/// Adds what `fields` asks about them, times `weight`. Returns how many later segments mattered.
std::size_t tally_waits(const DelayedArrivals& arrivals, double weight, const TallyFields& fields,
                        double wait, const Timeline& timeline, NumericContext& context,
                        Tally& tally);

}  // namespace queuecell
