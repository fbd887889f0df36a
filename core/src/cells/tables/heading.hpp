#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "search/shifts/time_grid.hpp"

namespace queuecell {

/// The heading of a column, such as "Break (min)".
struct Heading {
  std::string name;               ///< As `as_name` gives it, without the note.
  std::string note{};             ///< What is in brackets, or a last word that is a unit.
  std::optional<Seconds> unit{};  ///< If the note names a unit of time.
};

Heading read_heading(std::string_view text);

/// The headings that a table may have.
struct Vocabulary {
  struct Synonym {
    std::string_view other;
    std::string_view name;
  };

  std::vector<std::string_view> names;
  std::vector<Synonym> synonyms{};

  /// The name that a heading is, whatever its spaces; or "".
  [[nodiscard]] std::string_view exactly(const Heading& heading) const;
  /// The same, or else the name that it is a synonym of.
  [[nodiscard]] std::string_view meaning(const Heading& heading) const;
  /// Ends a sentence about an unknown heading: "did you mean length?", or what there is to use.
  [[nodiscard]] std::string advice(const Heading& heading) const;
};

}  // namespace queuecell
