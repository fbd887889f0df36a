#pragma once

#include <optional>

#include "delay/cohort.hpp"

/// An interval is solved in two steps. `pass` carries the state probabilities across it, and does
/// not depend on later staffing. `settle` then follows its arrivals into the intervals after.
namespace queuecell {

struct PlanState {
  Crowd crowd{};
  double finishing = 0;  ///< Mean number still with servers who have gone off duty.
};

double distance(const PlanState& a, const PlanState& b);

struct Question {
  Needs needs{};
  double wait = 0;
  std::optional<Needs> at_instants{};  ///< Also for an arrival at each of many moments.
};

struct Passage {
  struct Sample {
    Arrivals arrivals;
    double weight;
  };
  struct Instant {
    double time;
    Arrivals arrivals;
    Tally tally;
  };

  PlanState end;
  Tally tally;                  ///< All but the fate of those who must wait.
  std::vector<Sample> samples;  ///< Quadrature over the arrivals, for the acceptable wait.
  /// The interval's arrivals that are still waiting at its end, in multiples of `unit`.
  std::optional<Cohort> potential, actual;
  double unit = 1;
  /// In runs over which every measure is a smooth function of the time.
  std::vector<std::vector<Instant>> instants;
};

struct Outcome {
  struct Instant {
    double time;
    Tally tally;
  };

  Tally tally;
  std::vector<std::vector<Instant>> instants;
  std::size_t passed = 0;  ///< The most later stretches that mattered to any of its arrivals.
};

Passage pass(const Timeline& timeline, std::size_t interval, PlanState start,
             const Question& question, Solver& solver);
Outcome settle(const Timeline& timeline, const Passage& passage, const Question& question,
               Solver& solver);

}  // namespace queuecell
