#include "cells/tables/heading.hpp"

#include <algorithm>

#include "cells/values/clock.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

constexpr std::size_t longest_heading = 100;

std::string without_gaps(std::string_view name) {
  std::string joined(name);
  std::erase_if(joined, [](char letter) { return letter == '_' || letter == '-'; });
  return joined;
}

}  // namespace

Heading read_heading(std::string_view text) {
  text = trimmed(text).substr(0, longest_heading);
  const std::string whole = as_name(text);
  const std::size_t bracket = text.find_first_of("([");
  if (bracket != std::string_view::npos && (whole.ends_with(')') || whole.ends_with(']'))) {
    const std::string_view inside = text.substr(bracket + 1);
    std::string note = as_name(inside.substr(0, inside.find_last_of(")]")));
    if (note.starts_with("in_")) note.erase(0, 3);
    if (note.ends_with('.')) note.pop_back();
    return {as_name(text.substr(0, bracket)), note, read_unit(note)};
  }
  const std::size_t gap = whole.rfind('_');
  if (gap == std::string::npos) return {whole};
  const std::string last_word = whole.substr(gap + 1);
  const std::optional<Seconds> unit = read_unit(last_word);
  // "Start day" is not a start in days.
  if (!unit || unit == one_day) return {whole};
  std::string name = whole.substr(0, gap);
  if (name.ends_with("_in")) name.resize(name.size() - 3);
  if (name.ends_with(',')) name.pop_back();
  return {name, last_word, unit};
}

std::string_view Vocabulary::exactly(const Heading& heading) const {
  const auto found = std::ranges::find(names, without_gaps(heading.name), without_gaps);
  return found != names.end() ? *found : "";
}

std::string_view Vocabulary::meaning(const Heading& heading) const {
  const std::string given = without_gaps(heading.name);
  for (const Synonym& synonym : synonyms) {
    if (without_gaps(synonym.other) == given && std::ranges::count(names, synonym.name) > 0) {
      return synonym.name;
    }
  }
  return exactly(heading);
}

std::string Vocabulary::advice(const Heading& heading) const {
  const std::string_view near = nearest(heading.name, names);
  return near.empty() ? "use " + listed(names) + "." : "did you mean " + std::string(near) + "?";
}

}  // namespace queuecell
