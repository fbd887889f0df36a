#pragma once

#include <span>
#include <vector>

#include "cells/values/input.hpp"

namespace queuecell {

struct Setting {
  const Input* option;
  Grid value;
  qc_place place;  ///< Of the value's first cell, among the call's values.
};

/// Reads the values from `first` on, as pairs of name and value and as two-column blocks. Later
/// ones win, and blanks are dropped.
std::vector<Setting> read_settings(std::span<const qc_value> values, std::size_t first);

}  // namespace queuecell
