#pragma once

#include "cells/values/grid.hpp"

namespace queuecell {

/// What a cell holds, whether it is stored as a number or as text.
struct Reading {
  enum Kind {
    number,
    percentage,  ///< Written with %; the value is already a share.
    duration,    ///< Written with colons; the value is in seconds.
    blank,
    dash,
    ambiguous,  ///< Such as 1,234.
    words,
  };

  Kind kind;
  double value = 0;
};

/// Reads the same in every locale.
Reading read(Cell cell);

}  // namespace queuecell
