#include "cells/calls/call.hpp"

#include <algorithm>

#include "cells/calls/measures.hpp"
#include "cells/calls/options.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

[[noreturn]] void refuse_range(const Grid& grid, const Input& input) {
  refuse_value(named(input) + " is a range of " + std::to_string(grid.size()) +
               " cells, but it takes one value here; point it at one cell.");
}

/// As an option, or as an argument of the same name.
bool takes(const Function& function, const Input& option) {
  return std::ranges::count(function.options, &option) +
             std::ranges::count(function.arguments, option.name, &Input::name) >
         0;
}

Cell only_cell(const Grid& grid, const Input& input) {
  if (grid.size() > 1) refuse_range(grid, input);
  return grid[0];
}

}  // namespace

Call::Call(const Function& function, std::span<const qc_value> values, ProgressListener listener)
    : function_(function), arguments_(values), listener_(std::move(listener)) {
  // A function that gives text has no options, and reads the rest itself.
  const bool has_options = !std::holds_alternative<Function::Text>(function.code);
  for (std::size_t index = 0; index < function.arguments.size(); ++index) {
    const Input& argument = *function.arguments[index];
    if (argument.form != QC_FORM_REST &&
        (index >= values.size() || !Grid(values[index]).has_cells())) {
      refuse_value(std::string(argument.name) + " is missing; give it as argument " +
                   std::to_string(index + 1) + " of " + std::string(function.name) + ".");
    }
  }
  if (has_options) {
    arguments_ = values.first(function.arguments.size());
    settings_ = read_settings(values, arguments_.size());
  }
  try {
    clock_ = word(option::clock).value_or(0);
    trusts_ = !settings_.empty() && is_on(option::trust);
    for (const Setting& setting : settings_) check(setting);
    budget_.emplace(number(option::effort, 1));
  } catch (Refusal& refusal) {
    refusal.place = locate(refusal.cell);
    throw;
  }
  if (listener_) budget_->report_to(listener_);
}

std::optional<qc_place> Call::locate(std::optional<InputCell> cell) const {
  const std::optional<Grid> grid = cell ? find(*cell->input) : std::nullopt;
  if (!grid) return std::nullopt;
  const auto setting = std::ranges::find(settings_, cell->input, &Setting::option);
  const auto argument =
      std::ranges::find(function_.arguments, cell->input) - function_.arguments.begin();
  const qc_place first = setting != settings_.end()
                             ? setting->place
                             : qc_place{static_cast<std::size_t>(argument), 0, 0};
  return qc_place{first.value, first.row + cell->index / grid->columns(),
                  first.column + cell->index % grid->columns()};
}

void Call::check(const Setting& setting) {
  const Input& option = *setting.option;
  const bool single = option.form != QC_FORM_RANGE || setting.value.size() == 1;
  const Word* const chosen = single ? given_word(option) : nullptr;
  const double value =
      single && option.domain != Domain::none ? number(option, undefined) : undefined;
  if (&option == &option::measure) read_measure(cell(option), named(option));
  if (option.never_changes_model || std::ranges::count(function_.options, &option) > 0) return;

  const Message name = named(option);
  const auto twin = std::ranges::find(function_.arguments, option.name, &Input::name);
  if (twin != function_.arguments.end()) {
    if (value == number(**twin)) return;
    refuse_value("The option " + name + " is " + shown(setting.value[0]) + ", but the argument " +
                 name + " is " + shown(cell(**twin)) + "; make them agree, or drop the option.");
  }
  if (value == option.neutral || (chosen != nullptr && chosen->effect == Word::neutral)) return;
  if (&option == &option::chat && setting.value.size() == 1 &&
      takes(function_, option::concurrency)) {
    refuse_value(std::string(function_.name) + " cannot honour the option " + name +
                 "; give a count of chats as the option concurrency.");
  }
  const Function* const other = alternative_for(option);
  refuse_value(std::string(function_.name) + " cannot honour the option " + name + ", which is " +
               shown(setting.value[0]) + "; drop it" +
               (other != nullptr ? ", or use " + std::string(other->name) + ", which can." : "."));
}

/// The first that takes this option, and as many of the call's other options as any does.
const Function* Call::alternative_for(const Input& option) const {
  const Function* best = nullptr;
  std::ptrdiff_t most_taken = 0;
  for (const Function* other : function_.alternatives) {
    const auto taken = std::ranges::count_if(settings_, [&](const Setting& setting) {
      return !setting.option->never_changes_model && takes(*other, *setting.option);
    });
    if (takes(*other, option) && taken > most_taken) {
      best = other;
      most_taken = taken;
    }
  }
  return best;
}

std::optional<Grid> Call::find(const Input& input) const {
  for (const Setting& setting : settings_) {
    if (setting.option == &input) return setting.value;
  }
  const auto argument = std::ranges::find(function_.arguments, &input);
  if (argument == function_.arguments.end()) return std::nullopt;
  return Grid(arguments_[argument - function_.arguments.begin()]);
}

Cell Call::cell(const Input& input) const { return only_cell(find(input).value(), input); }

double Call::read_cell(Cell given, const Input& input, Domain domain) {
  // Calc converts the text of a plain number argument itself, by other rules than ours. The
  // messages hold in Excel too, since a workbook may be opened in either.
  if (given.text != nullptr && input.form == QC_FORM_NUMBER &&
      std::ranges::count(function_.arguments, &input) > 0) {
    const Message found = named(input) + " is the text " + shown(given);
    const Reading::Kind kind = read(given).kind;
    if (kind == Reading::duration || kind == Reading::dash) {
      refuse_value(found +
                   ", but this argument takes only a plain number, whatever clock says; store it "
                   "as a number.");
    }
    if (kind != Reading::blank) {
      warn(found + ", whose value may depend on the spreadsheet's settings; store it as a number.");
    }
  }
  return read_number(given, domain, input.most, reading_rules(), [&] { return named(input); });
}

double Call::number(const Input& input, Domain domain) {
  return read_cell(cell(input), input, domain);
}

double Call::number(const Input& input, double fallback) {
  const std::optional<Grid> grid = find(input);
  if (!grid || given_word(input) != nullptr) return fallback;
  return read_cell(only_cell(*grid, input), input, input.domain);
}

const Word* Call::given_word(const Input& input) const {
  if (settings_.empty() || input.words.empty() || !has(input)) return nullptr;
  const Cell given = cell(input);
  const Word* const word = find_word(given, input);
  if (word == nullptr && (input.domain == Domain::none || read(given).kind == Reading::words)) {
    refuse_word(given, input);
  }
  return word;
}

void Call::warn(Message clause) {
  if (warning_.text.empty()) warning_ = std::move(clause);
}

}  // namespace queuecell
