#pragma once

#include "cells/calls/call.hpp"
#include "cells/values/reading.hpp"

/// Where the values are in each range of a report, so that cells which belong together are paired.
namespace queuecell {

/// A range's rows, or its columns: first headings or labels, then values, then blanks.
struct Axis {
  std::size_t size = 1;
  std::size_t stride = 1;
  std::size_t heading = 0;      ///< The lines that are skipped.
  std::size_t first_value = 0;  ///< The first line with a value, or `size`.
  std::size_t end = 0;          ///< Past the last line that is not blank.
  std::size_t text_cell = 0;    ///< In the last line of the heading.

  [[nodiscard]] std::size_t extent() const { return size - heading; }
  [[nodiscard]] std::size_t filled() const { return end > heading ? end - heading : 0; }
};

struct ReportRange {
  const Input* input;
  Grid grid;
  Axis down;
  Axis across;

  [[nodiscard]] bool is_table() const { return down.size > 1 && across.size > 1; }
  /// Of a value, past the headings and labels.
  [[nodiscard]] InputCell cell(std::size_t row, std::size_t column) const {
    return {input, (down.heading + row) * down.stride + (across.heading + column) * across.stride};
  }
  /// "actuals at position 3 (cell 4 of the range)".
  [[nodiscard]] Message place(std::size_t row, std::size_t column) const;
};

/// Refuses ranges that do not have one shape, apart from headings, labels and blanks at the end.
/// If none is a table, a row is turned into a column.
std::vector<ReportRange> lay_out_report(Call& call, const Inputs& inputs);

}  // namespace queuecell
