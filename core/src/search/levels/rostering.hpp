#pragma once

#include "common/budget.hpp"
#include "search/evaluation/evaluator.hpp"

/// From the servers at work to those on the roster, some of whom are away.
namespace queuecell {

/// Those who must be on the roster for `at_work` to be at work, rounded up once.
double rostered(double at_work, double shrinkage, bool fractional);
Levels rostered(const StaffingProblem& problem, const Levels& at_work);

/// Evaluates those rostered, and adds servers where they miss. Rounding up after shrinkage can
/// cause a miss: under `finish`, a smaller fall takes fewer customers along.
Levels confirmed(Queues queues, Evaluator& evaluator, const Levels& levels, Budget& budget);

}  // namespace queuecell
