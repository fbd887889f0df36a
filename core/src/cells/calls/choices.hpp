#pragma once

#include <array>

#include "cells/values/input.hpp"
#include "engines/model/rules.hpp"
#include "engines/model/variation.hpp"
#include "search/goals/hold.hpp"

/// The words that options take, and what each stands for.
namespace queuecell {

/// Which of a call's figures are shown.
enum class View { total, each, table };
enum class Statistic { mean, margin };
/// How the days of a table lie.
enum class DaysLie { in_columns, in_rows };
enum class Start { empty, steady, cyclic };
enum class Method { exact, pointwise };
enum class Engine { automatic, exact, simulate, fluid };
/// What a function that finds a roster gives.
enum class ShiftResult { roster, levels, cost, bound };

namespace words {

inline constexpr auto at =
    std::to_array<Word>({{"total", View::total, Word::neutral}, {"each", View::each}});
inline constexpr auto statistic =
    std::to_array<Word>({{"mean|value|estimate", Statistic::mean}, {"margin", Statistic::margin}});
inline constexpr auto seconds_in_unit = std::to_array<Word>(
    {{"seconds|second", 1}, {"minutes|minute", 60}, {"hours|hour", 3600}, {"days|day", 86'400}});
inline constexpr auto days =
    std::to_array<Word>({{"columns|column", DaysLie::in_columns}, {"rows|row", DaysLie::in_rows}});
inline constexpr auto start = std::to_array<Word>(
    {{"empty", Start::empty, Word::neutral}, {"steady", Start::steady}, {"cyclic", Start::cyclic}});
inline constexpr auto policy = std::to_array<Word>({{"preempt|pe", Policy::preempt, Word::neutral},
                                                    {"finish|ec", Policy::finish},
                                                    {"handoff|eh", Policy::handoff}});
inline constexpr auto leavers = std::to_array<Word>(
    {{"scheduled", Leavers::scheduled, Word::neutral}, {"idle", Leavers::idle}});
inline constexpr auto closing = std::to_array<Word>(
    {{"last", Closing::last, Word::neutral}, {"every", Closing::every}, {"never", Closing::never}});
inline constexpr auto yes_or_no = std::to_array<Word>({{"no|false", false}, {"yes|true", true}});
inline constexpr auto hold = std::to_array<Word>(
    {{"interval", Hold::interval}, {"instant", Hold::instant}, {"total", Hold::total}});
inline constexpr auto method =
    std::to_array<Word>({{"exact", Method::exact}, {"pointwise", Method::pointwise}});
inline constexpr auto engine =
    std::to_array<Word>({{"auto", Engine::automatic, Word::neutral},
                         {"exact", Engine::exact, Word::neutral},
                         {"simulate|simulation", Engine::simulate, Word::neutral},
                         {"fluid", Engine::fluid}});
inline constexpr auto shape =
    std::to_array<Word>({{"gamma", Shape::gamma, Word::neutral},
                         {"hyperexponential", Shape::hyperexponential, Word::neutral},
                         {"lognormal", Shape::lognormal}});

// Shifts.
inline constexpr auto result = std::to_array<Word>({{"roster", ShiftResult::roster},
                                                    {"levels", ShiftResult::levels},
                                                    {"cost", ShiftResult::cost},
                                                    {"bound", ShiftResult::bound}});

}  // namespace words
}  // namespace queuecell
