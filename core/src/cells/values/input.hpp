#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "cells/values/grid.hpp"
#include "cells/values/message.hpp"
#include "common/measure.hpp"

namespace queuecell {

/// The numbers that an input takes.
enum class Domain {
  none,
  amount,    ///< 0 or more.
  positive,  ///< More than 0.
  whole,     ///< 0, 1, 2, ...
  count,     ///< 1, 2, 3, ...
  share,     ///< From 0 to 1; between 1 and 100 it is a percentage.
  chance,    ///< From 0 to 1.
  duration,  ///< 0 or more; may be written with colons.
  length,    ///< A duration above 0.
  patience,  ///< A duration, or "never" for 0.
  time,      ///< A duration of either sign.
};

/// Sizes beyond these are refused, so that products and ratios of inputs never overflow.
inline constexpr double largest_input = 1e100;
inline constexpr double smallest_input = 1e-100;

/// A word that an option takes, and the enumerator or other constant that it stands for.
struct Word {
  /// A neutral word leaves the model as it is, so every function accepts it.
  enum Effect { changes_model, neutral };

  template <class Meaning>
  constexpr Word(std::string_view spellings, Meaning meaning, Effect effect = changes_model)
      : spellings(spellings), meaning(static_cast<int>(meaning)), effect(effect) {}

  std::string_view spellings;  ///< Separated by "|"; messages show the first.
  int meaning;
  Effect effect;
};

/// What an option does to a result that has been worked out. One that only chooses from it is left
/// out of the cache's key, so that a filled-down formula is solved once.
enum class Chooses { nothing, from_any_result, from_a_report };

/// An argument or an option. Its texts are literals, so they end in a null.
struct Input {
  std::string_view name;
  qc_form form;
  Domain domain;
  std::string_view help;
  double most = largest_input;
  std::span<const Word> words{};  ///< The default first.

  // An option that a function does not list is still accepted if it cannot change the model.
  bool never_changes_model = false;  ///< It only steers a search, a simulation or the reading.
  double neutral = undefined;        ///< The number at which it leaves the model as it is.
  Chooses chooses = Chooses::nothing;
};

/// An option whose words stand for values of `Meaning`.
template <class Meaning>
struct Choice : Input {};

/// An input's name, in a message about its first cell.
inline Message named(const Input& input) { return {std::string(input.name), InputCell{&input}}; }

/// Names a place for a message, such as "arrivals at position 3". Only called when needed.
using Place = std::function<Message()>;

struct ReadingRules {
  double clock = 0;  ///< The unit of the call in seconds, or 0 if it is not known.
  bool trust = false;
};

/// Whether a number is whole seconds as a fraction of a day, which is how Calc keeps 0:03:20.
bool is_whole_seconds_of_a_day(double value);
/// Checks one cell.
double read_number(Cell cell, Domain domain, double most, ReadingRules rules, const Place& place);
/// The word that a cell holds, or null if it is none of the input's.
const Word* find_word(Cell cell, const Input& input);
[[noreturn]] void refuse_word(Cell cell, const Input& input);

}  // namespace queuecell
