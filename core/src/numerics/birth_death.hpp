#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <span>
#include <vector>

#include "common/budget.hpp"
#include "numerics/band.hpp"
#include "numerics/stencil.hpp"

namespace queuecell {

inline constexpr int unlimited = std::numeric_limits<int>::max();

/// The most customers that a chain keeps count of.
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

/// One birth-death line of a linear system. Mass that steps down from `lowest` leaves the line.
struct Line {
  /// Each state gains `rate` times the mass of the same state on an earlier line.
  struct Feed {
    int from = -1;
    Rate rate{};
  };

  int lowest = 0;
  Rate up{};
  Rate down{};
  double exit = 0;  ///< The rate at which mass leaves the line from every state.
  std::array<Feed, 2> feeds{};
};

/// How exact to be, what it may cost, and how much mass has been dropped so far.
struct Solver {
  static constexpr double ordinary = 1e-15;

  Budget& budget;
  double negligible = ordinary;
  stencil::InstructionSet instructions = stencil::best_instruction_set();
  int highest_state = most_states;
  double lost = 0;
};

/// Asks for copies of the first `lines` lines, from `lowest` up, at rising times.
struct Probe {
  std::span<const double> times{};
  int lines = 0;
  int lowest = 0;
};

struct Course {
  std::vector<Band> integral;             ///< Of each line, over time.
  std::vector<std::vector<Band>> copies;  ///< For each time of the probe.
};

}  // namespace queuecell
