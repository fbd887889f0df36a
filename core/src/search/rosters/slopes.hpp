#pragma once

#include "search/rosters/problem.hpp"

namespace queuecell {

/// How the queues respond to one more person in each interval, near some levels.
struct Slopes {
  /// By central differences. Intervals too far apart to affect each other are probed at once, so it
  /// takes about ten evaluations, however long the plan is.
  Slopes(const ShiftProblem& problem, std::vector<double> levels, Budget& budget);

  struct Effect {
    std::size_t interval;
    double headroom;
  };
  struct OfLevel {
    std::vector<Effect> effects{};
    double total = 0;            ///< On the headroom of its day's total.
    double total_curvature = 0;  ///< By which that falls with each person.
    double off_roster = 0;       ///< On the work off the roster.
  };

  std::vector<double> levels;
  std::vector<OfLevel> of_level;
  /// What one more in every interval that helps would add to each of `Trial::headroom`; above 0.
  std::vector<double> scale;
};

/// Headroom within the range over which it says how far off a goal is.
double finite_headroom(double headroom);

}  // namespace queuecell
