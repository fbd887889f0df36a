#pragma once

#include "cells/calls/call.hpp"
#include "search/shifts/shift.hpp"

namespace queuecell {

/// A roster as cells, which SHIFT_LEVELS reads back.
struct RosterTable {
  Roster roster;
  std::vector<std::string> names;  ///< Of each kind of shift.
  std::size_t breaks = 1;          ///< That have columns by default.

  /// The rows that `at` asks for, under the headings that `columns` does.
  [[nodiscard]] Answer choose(Call& call) const;
};

}  // namespace queuecell
