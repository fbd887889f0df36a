#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>

#include "cells/input.hpp"

namespace queuecell {

class Call;

/// All that a call works out, before `at`, `station` and `statistic` choose from it.
struct Figures {
  /// What is shown without `at`.
  enum class View { total, each, table };

  std::vector<Breakdown> columns;
  View view = View::total;
  bool across = false;  ///< The input was a row.
  std::vector<std::string_view> headings{};
  std::string_view when_undefined{};  ///< Why a figure may have no finite value.
  bool has_margins = true;
};

using Inputs = std::vector<const Input*>;

/// Everything about a cell function. The IDL, the C entry points, the Function Wizard's help and
/// the reference page are all made from this.
struct Function {
  using Single = double (*)(Call&);
  using Many = Figures (*)(Call&);  ///< Cached, so that filling down solves once.
  using Text = std::string (*)(Call&);

  std::string_view name;
  std::string_view help;
  Inputs arguments;
  Inputs options{};  ///< Those that have an effect.
  std::span<const Measure> measures{};
  std::string_view example;
  std::string_view example_result;
  std::variant<Single, Many, Text> code;
};

Inputs operator+(Inputs first, const Inputs& second);

/// Every function, in the order of the manual.
std::span<const Function> catalogue();
/// In any letter case. Refuses an unknown name.
const Function& find_function(std::string_view name);

}  // namespace queuecell
