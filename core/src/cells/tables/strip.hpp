#pragma once

#include "cells/calls/call.hpp"

namespace queuecell {

/// One row or column of a range.
struct Strip {
  std::size_t start = 0;
  std::size_t stride = 1;
  std::size_t heading = 0;  ///< Cells skipped: up to the last text before any number.
  std::size_t extent = 1;   ///< Cells after those.
  std::size_t filled = 1;   ///< Of them, up to the last that is not blank.
  std::string label{};      ///< For messages, such as " of day 2".

  /// In the range, counted row by row.
  [[nodiscard]] std::size_t index(std::size_t position) const {
    return start + (heading + position) * stride;
  }
  [[nodiscard]] std::size_t heading_index() const { return start + (heading - 1) * stride; }
};

/// The `size` cells from `start` on, with the heading and the blanks at the end found.
Strip read_strip(const Grid& grid, const Input& input, std::size_t start, std::size_t stride,
                 std::size_t size);

/// The name of the input and of the strip, for a message that points at the heading.
Message named_at_heading(const Input& input, const Strip& strip);

/// Warns if the heading is text such as "12 calls", "8O" or "n/a", which may stand for a value.
void warn_of_heading(Call& call, const Input& input, const Strip& strip);

}  // namespace queuecell
