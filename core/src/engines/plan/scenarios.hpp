#pragma once

#include "engines/mixture/mixture.hpp"
#include "engines/plan/waits.hpp"

/// What a plan needs in order to be mixed over forecast errors.
namespace queuecell {

/// Full precision is the accuracy promised. Rough is about three times as fast, and good to 1e-4 in
/// a service level, or 1e-3 with a forecast error.
enum class Precision { rough, full };

/// The work grows with the backlog, so a search takes a longer one for overload. That keeps at most
/// a thousandth of the capacity spare.
inline constexpr double longest_backlog_of_search = 1000;

Mixing mixing_of(const Plan& plan, std::span<const Measure> measures, Precision precision,
                 Budget& budget);

/// For a scenario of this weight: a rare day needs less.
Accuracy accuracy_of(const Plan& plan, Precision precision, double weight);
/// From 0 to 1: how much of a scenario's error shows in the mixture, with the others' beside it.
double importance(double weight);

/// An interval of a day without a steady state, whose queue has grown without end.
IntervalSolution overloaded_interval(const Timeline& timeline, std::size_t interval);

/// The weighted sum of solution_of(index of a scenario).
IntervalSolution mixed_interval(
    std::span<const Scenario> scenarios,
    const std::function<const IntervalSolution&(std::size_t)>& solution_of);

}  // namespace queuecell
