#pragma once

#include <optional>
#include <utility>

#include "cells/calls/function.hpp"
#include "cells/calls/settings.hpp"
#include "common/budget.hpp"

namespace queuecell {

/// One call of a function. Whatever it hands out has been checked against its declaration.
class Call {
 public:
  /// Refuses missing arguments, and options that are unknown or that the function cannot honour.

  Call(const Function& function, std::span<const qc_value> values, ProgressListener listener = {});

  [[nodiscard]] const Function& function() const { return function_; }
  [[nodiscard]] std::span<const qc_value> arguments() const { return arguments_; }
  [[nodiscard]] std::span<const Setting> settings() const { return settings_; }
  [[nodiscard]] ReadingRules reading_rules() const { return {clock_, trusts_}; }
  Budget& budget() { return *budget_; }
  [[nodiscard]] const ProgressListener& listener() const { return listener_; }

  /// The cells of an argument, or of an option if it was given.
  [[nodiscard]] std::optional<Grid> find(const Input& input) const;
  [[nodiscard]] bool has(const Input& input) const { return find(input).has_value(); }
  /// The one cell of an input that was given.
  [[nodiscard]] Cell cell(const Input& input) const;

  /// `fallback` stands for an option that is absent or is one of its words.
  double number(const Input& input, double fallback = 0);
  double number(const Input& input, Domain domain);
  /// What an option's word stands for, unless the option is absent or a number.
  template <class Meaning>
  [[nodiscard]] std::optional<Meaning> word(const Choice<Meaning>& option) const {
    const Word* const given = given_word(option);
    return given != nullptr ? std::optional(static_cast<Meaning>(given->meaning)) : std::nullopt;
  }
  /// The same, or else the option's default.
  template <class Meaning>
  [[nodiscard]] Meaning choice(const Choice<Meaning>& option) const {
    return word(option).value_or(static_cast<Meaning>(option.words.front().meaning));
  }

  /// Whether a yes-or-no option is 1, or a word for yes.
  bool is_on(const Choice<bool>& option) { return choice(option) || number(option) == 1; }
  /// Whether input that looks like a mistake is to be taken as it is.
  [[nodiscard]] bool trusts() const { return trusts_; }

  /// Records the first warning about a valid call, as the rest of a sentence that starts "OK, but".
  void warn(Message clause);
  Message take_warning() { return std::exchange(warning_, {}); }
  /// Where a cell is among the values that the call was given.
  [[nodiscard]] std::optional<qc_place> locate(std::optional<InputCell> cell) const;

 private:
  [[nodiscard]] const Word* given_word(const Input& input) const;
  void check(const Setting& setting);
  [[nodiscard]] const Function* alternative_for(const Input& option) const;
  double read_cell(Cell given, const Input& input, Domain domain);

  const Function& function_;
  std::span<const qc_value> arguments_;
  std::vector<Setting> settings_;
  double clock_ = 0;
  bool trusts_ = false;
  std::optional<Budget> budget_;
  ProgressListener listener_;
  Message warning_;
};

}  // namespace queuecell
