#pragma once

#include "search/evaluation/correction.hpp"

/// Each gives those rostered in each row, and has evaluated them just as a planner would.
namespace queuecell {

/// The cheapest levels found that meet the goals. No block can lose a server at work and so save.
Levels exact_staffing(const StaffingProblem& problem, Work& work);

/// For queues that must be simulated together.
Levels simulated_staffing(Queues queues, const SimulationFactory& simulation, Work& work);

/// A short search, for a caller who goes on from there. Its levels count those at work, and may
/// miss a goal by about 1e-4.
Levels rough_staffing(const StaffingProblem& problem, Work& work);

}  // namespace queuecell
