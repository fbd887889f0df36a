#pragma once

#include <memory>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "cells/calls/answer.hpp"
#include "cells/calls/choices.hpp"

namespace queuecell {

class Call;

/// How the intervals of a call's figures divide into days.
struct DayLayout {
  std::size_t count = 1;
  std::size_t length = 0;  ///< 0 if the input was not a table of days.
  bool across = false;     ///< A day, or the one series, is a row.
  bool overnight = false;
};

/// All that a call works out, before `at`, `day`, `station` and `statistic` choose from it.
struct Figures {
  std::vector<Breakdown> columns;
  View view = View::total;  ///< What is shown without `at`.
  DayLayout days{};
  std::vector<std::string_view> headings{};
  std::string_view when_undefined{};  ///< Why a figure may have no finite value.
  bool has_margins = true;
};

/// All that a call works out, where that is more than figures. It is cached without the options
/// that choose from it: `result`, `columns`, `at` and `day`.
class Report {
 public:
  virtual ~Report() = default;

  [[nodiscard]] virtual Answer choose(Call& call) const = 0;
  /// About how much memory it holds.
  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

using Inputs = std::vector<const Input*>;

/// Everything about a cell function. The IDL, the C entry points, the Function Wizard's help and
/// the reference page are all made from this.
struct Function {
  using Single = double (*)(Call&);
  using Many = Figures (*)(Call&);  ///< Cached, so that filling down solves once.
  using Reporting = std::shared_ptr<const Report> (*)(Call&);  ///< Cached too.
  using Text = std::string (*)(Call&);

  std::string_view name;
  std::string_view help;
  Inputs arguments;
  Inputs options{};  ///< Those that have an effect.
  std::span<const Measure> measures{};
  std::string_view example;
  std::string_view example_result;
  std::variant<Single, Many, Reporting, Text> code;
  /// What to suggest for an option that this one cannot honour. The catalogue fills it in.
  std::vector<const Function*> alternatives{};
};

inline Inputs operator+(Inputs first, const Inputs& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace queuecell
