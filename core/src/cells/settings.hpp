#pragma once

#include <span>
#include <vector>

#include "cells/input.hpp"

namespace queuecell {

struct Setting {
  const Input* option;
  Grid value;
};

/// Reads pairs of name and value, and two-column blocks. Later ones win, and blanks are dropped.
std::vector<Setting> read_settings(std::span<const qc_value> values);

}  // namespace queuecell
