#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <span>
#include <vector>

#include "common/budget.hpp"
#include "numerics/mass_vector.hpp"
#include "numerics/scratch.hpp"
#include "numerics/stencil.hpp"
#include "numerics/talbot_contour.hpp"

namespace queuecell {

inline constexpr int unlimited = std::numeric_limits<int>::max();

/// The most customers that a chain keeps count of; its arrays then fill a call's memory.
inline constexpr int most_states = 5'000'000;

/// A rate that is linear in the state on either side of `knee`, and zero from `end` on.
struct Rate {
  double base = 0;
  double slope_below = 0;
  double slope_above = 0;
  int knee = 0;
  int end = unlimited;

  [[nodiscard]] double operator()(int state) const {
    const double rate =
        base + slope_below * std::min(state, knee) + slope_above * std::max(state - knee, 0);
    return state < end ? rate : 0;
  }
  /// The largest rate of any state up to this one.
  [[nodiscard]] double most_up_to(int state) const { return (*this)(std::min(state, end - 1)); }
};

/// One birth-death process of a linear system, which mass leaves by stepping down from `lowest`.
struct BirthDeath {
  /// Each state gains `rate` times the mass of the same state on an earlier process.
  struct Inflow {
    int from = -1;
    Rate rate{};
  };

  /// One is from the layer above. The other feeds a cohort from the queue, or its age from its
  /// count.
  static constexpr int most_inflows = 2;

  int lowest = 0;
  Rate up{};
  Rate down{};
  double exit = 0;  ///< The rate at which mass leaves the process from every state.
  std::array<Inflow, most_inflows> inflows{};

  /// Walks from `state` in steps of 1 or -1, to where the steady mass is negligible beside the most
  /// that it has passed. It goes no further than `farthest`.
  [[nodiscard]] int likely_edge(int state, int step, double farthest, double negligible) const {
    const Rate& onward = step > 0 ? up : down;
    const Rate& back = step > 0 ? down : up;
    for (double odds = 1; odds > negligible && (farthest - state) * step >= 1; state += step) {
      odds = onward(state) > 0 ? std::min(1.0, odds * (onward(state) / back(state + step))) : 0;
    }
    return state;
  }
};

/// The errors that a solution may make. The defaults are for a plan that promises 1e-6.
struct Accuracy {
  double negligible = 1e-15;  ///< A mass that may be dropped; there is room for a billion such.
  double quadrature = 1e-7;   ///< A bound on the error in a share of an interval's arrivals.
  double state = 1e-9;        ///< Within which two states are the same, as at the ends of a cycle.
  /// A steady or cyclic queue with a longer mean backlog may be taken for overloaded.
  double longest_backlog = std::numeric_limits<double>::infinity();

  /// Whether chances that are lost in rounding beside 1 are wanted too.
  [[nodiscard]] bool keeps_far_tails() const { return negligible < Accuracy().negligible; }
};

/// How exact to be, what it may cost, and how much mass has been dropped so far.
struct NumericContext {
  Budget& budget;
  Accuracy accuracy{};
  stencil::InstructionSet instructions = stencil::best_instruction_set();
  int highest_state = most_states;
  double lost = 0;
  Scratch<talbot::TwoComplex> transform_memory{};
};

/// Asks for snapshots of the first `processes` processes, from `lowest` up, at rising times.
struct SnapshotRequest {
  std::span<const double> times{};
  int processes = 0;
  int lowest = 0;
};

struct Trajectory {
  std::vector<MassVector> integral;                ///< Of each process, over time.
  std::vector<std::vector<MassVector>> snapshots;  ///< For each time requested.
};

}  // namespace queuecell
