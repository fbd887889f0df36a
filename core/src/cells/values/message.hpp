#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace queuecell {

struct Input;

/// A cell of an argument or of an option's value, counted row by row. It does not depend on where
/// in the formula the option stands, so it can be cached.
struct InputCell {
  const Input* input;
  std::size_t index = 0;
};

/// Text, and the first cell that it mentions. Messages are built by adding up their parts.
struct Message {
  Message() = default;
  Message(const char* text) : text(text) {}
  Message(std::string text, std::optional<InputCell> cell = {})
      : text(std::move(text)), cell(cell) {}

  std::string text;
  std::optional<InputCell> cell;
};

inline Message operator+(Message first, const Message& second) {
  first.text += second.text;
  if (!first.cell) first.cell = second.cell;
  return first;
}

}  // namespace queuecell
