#pragma once

#include <span>
#include <string_view>

#include "cells/values/grid.hpp"
#include "cells/values/message.hpp"
#include "common/measure.hpp"

namespace queuecell {

struct Function;

struct MeasureName {
  Measure measure;
  std::string_view name;
  std::string_view help;
};

const MeasureName& describe(Measure measure);

/// `place` names the argument or option for a message.
Measure read_measure(Cell cell, const Message& place);
/// Also refuses one that the function does not have.
Measure read_measure(Cell cell, const Message& place, const Function& function);

/// Removes rounding errors that would put a value outside its range, and refuses larger ones.
double in_range(Measure measure, double value);
Breakdown in_range(Measure measure, Breakdown breakdown);

}  // namespace queuecell
