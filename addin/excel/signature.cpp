#include "signature.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "shared/catalogue.hpp"
#include "text.hpp"

namespace queuecell::addin::excel {
namespace {

constexpr std::size_t longest_text = 255;

bool fits(std::string_view text) { return to_utf16(text).size() <= longest_text; }

/// Breaks a text between words into pages that fit. All but the last end in `mark`.
std::vector<std::string> pages_of(std::string_view text, std::string_view mark) {
  std::vector<std::string> pages;
  while (!fits(text)) {
    const std::size_t room = longest_text - mark.size();
    const std::size_t end = std::min(text.rfind(' ', room), room);
    pages.push_back(std::string(text.substr(0, end)).append(mark));
    text.remove_prefix(end + 1);
  }
  pages.emplace_back(text);
  return pages;
}

/// The tests keep the catalogue's texts short enough. One that was not would still register.
std::string first_page(std::string_view text) { return pages_of(text, " ...").front(); }

/// The list of a function's options can be too long for one slot, so it runs on in the next.
std::vector<std::string> slot_help(const qc_function& function) {
  const qc_term& rest = function.arguments.terms[function.arguments.count - 1];
  if (function.options.count == 0) return {first_page(rest.help)};
  std::vector<std::string> help;
  for (std::string& page : pages_of(rest.help, " ... (more at the next option)")) {
    help.push_back(std::move(page));
    help.emplace_back("The value of the option just named.");
  }
  return help;
}

/// All the names must fit in one text, so the later slots have the shortest of names.
std::string slot_name(const qc_function& function, std::size_t slot) {
  const bool has_options = function.options.count > 0;
  if (slot == 0) {
    return has_options ? "option" : function.arguments.terms[function.arguments.count - 1].name;
  }
  return slot == 1 && has_options ? "value" : "·";
}

}  // namespace

std::size_t argument_count(std::size_t index) {
  static constexpr std::array counts{
#define QUEUECELL_PROCEDURE(index, arguments) arguments,
#include "procedures.inc"
#undef QUEUECELL_PROCEDURE
  };
  return counts.at(index);
}

Signature::Signature(const qc_function& function, std::size_t argument_count)
    : help(first_page(function.help)) {
  const std::span<const qc_term> fixed = fixed_arguments(function);
  const std::size_t slots = argument_count - fixed.size();
  // A letter for the result and then each argument. Q is a value or an array of values, and U may
  // also be a reference. $ is thread-safe.
  types = "Q";
  for (const qc_term& argument : fixed) types += is_one_value(argument.form) ? 'U' : 'Q';
  types += std::string(slots, 'Q') + "$";

  // A slot without a name can still be typed.
  const auto add = [&](const std::string& name, const std::string& text) {
    const std::string longer = argument_names.empty() ? name : argument_names + "," + name;
    if (fits(longer)) argument_names = longer;
    argument_help.push_back(text);
  };
  for (const qc_term& argument : fixed) add(argument.name, first_page(argument.help));
  if (slots == 0) return;
  const std::vector<std::string> texts = slot_help(function);
  for (std::size_t slot = 0; slot < slots; ++slot) {
    add(slot_name(function, slot), texts[slot % texts.size()]);
  }
}

}  // namespace queuecell::addin::excel
