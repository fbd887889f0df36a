#pragma once

#include "common/tally.hpp"
#include "delay/chain.hpp"

namespace queuecell {

/// Waiting customers, by who is ahead of them. Later arrivals cannot affect them.
struct Cohort {
  Crowd count{};
  /// The same customers, weighted by their wait so far times the timeline's pace.
  Crowd age{};
  bool aging = false;       ///< Whether `age` is kept.
  double abandon_rate = 0;  ///< Their own; 0 gives potential waits.
  Moment moment{};

  // What has become of them so far.
  double served = 0;
  double served_wait = 0;
  double waited = 0;       ///< The integral of their number.
  double waited_age = 0;   ///< The integral of the sum of their waits so far.
  std::size_t passed = 0;  ///< Stretches entered.

  /// Their lines, count and then age, and the matching state.
  void append_to(std::vector<Line>& lines, std::vector<Band>& state, const Stretch& stretch,
                 const Timeline& timeline, int depth);
  /// Takes back the state that `append_to` gave from index `first`, after it has been advanced.
  void take_from(std::vector<Band>& state, const Course& course, std::size_t first,
                 const Stretch& stretch, const Timeline& timeline, int depth);

  /// Applies the change of staff at the start of a stretch.
  void enter(std::size_t stretch, const Timeline& timeline, Solver& solver);
  /// Moves on by `horizon`, which may be infinite. A change of staff at its very end is included.
  void follow(double horizon, const Timeline& timeline, Solver& solver);

  /// Adds their waits to a tally, once they have been followed for ever.
  void tally_potential_waits(Tally& tally, double weight) const;
  void tally_actual_waits(Tally& tally, double weight) const;

 private:
  void wait_for(double duration, const Timeline& timeline, Solver& solver);
  void wait_for_ever(const Timeline& timeline, Solver& solver);
};

/// Customers who arrive at one moment and must wait.
struct Arrivals {
  Crowd ahead;
  Moment moment;
};

/// Adds what `needs` asks about them, times `weight`. Returns how many later stretches mattered.
std::size_t tally_waits(const Arrivals& arrivals, double weight, const Needs& needs, double wait,
                        const Timeline& timeline, Solver& solver, Tally& tally);

}  // namespace queuecell
