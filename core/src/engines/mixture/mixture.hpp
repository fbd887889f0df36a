#pragma once

#include <functional>

#include "common/budget.hpp"
#include "common/tally.hpp"
#include "engines/mixture/factor.hpp"

/// Measures over many days whose volumes differ. Tallies add, so the tally of them all is a
/// weighted sum over scenarios, whatever the model; this chooses the scenarios and adds them up.
namespace queuecell {

/// Of each interval, or the one of a steady queue.
using Tallies = std::vector<Tally>;

/// A mean wait has no value if days without a steady state are likelier than this.
inline constexpr double negligible_overload = 1e-9;

/// What the choice of scenarios must know of a model.
struct Mixing {
  double error = 0;      ///< Of the forecast.
  double tolerance = 0;  ///< In a share; other measures are held to it relatively.
  double rarest = 0;     ///< Days beyond this chance, either way, count as the last one before.
  std::span<const Measure> measures{};  ///< Those that must be accurate.
  double service_time = 1;              ///< A typical one, beside which a wait can be negligible.
  /// The most arrivals that the state at any moment depends on, as forecast. No measure changes
  /// faster with the factor than the chances of a Poisson count with this mean.
  double memory = infinity;
  double overload = infinity;  ///< The least factor at which there is no steady state.
};

struct Mixture {
  Scenarios scenarios;  ///< In rising order. A weight may be a little under 0.
  Tallies tallies;
};

/// Gives the tallies of each scenario. A weight here is only a guide to the accuracy needed.
using ScenarioSolver = std::function<std::vector<Tallies>(const Scenarios&)>;

Mixture mix(const Mixing& mixing, const ScenarioSolver& solve, Budget& budget);

/// The scenarios that `mix` takes if `memory` is short enough to fix them beforehand, or else none.
Scenarios smooth_scenarios(const Mixing& mixing);

/// The weighted sum of tally_of(index of a scenario).
Tally weighted_sum(std::span<const Scenario> scenarios,
                   const std::function<const Tally&(std::size_t)>& tally_of);

}  // namespace queuecell
