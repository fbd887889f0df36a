#pragma once

#include "cells/calls/call.hpp"
#include "search/shifts/time_grid.hpp"

namespace queuecell {

struct Times {
  TimeGrid grid;  ///< Not cyclic, and without a calendar unless the times have dates.
  bool is_table = false;
  bool across = false;              ///< The one series is a row.
  std::vector<InputCell> headings;  ///< Of the series, or of each day that has one.
};

/// Reads the starts of intervals: one row or column or, under the option `days`, a table of days.
/// They are evenly spaced, but for the nights between days that all have the same times.
Times read_times(Call& call, const Input& input);

}  // namespace queuecell
