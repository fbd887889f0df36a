#pragma once

#include "functions/shifts/shift_cells.hpp"

namespace queuecell {

/// In a roster, no start or break is left to be chosen.
enum class Choices { open, made };

/// When a row of a table of shifts is worked. Its cost and its limits are left as they are by
/// default.
ShiftKind read_shift(Call& call, const ShiftCells& cells, const TimeGrid& grid, Choices choices);

/// Refuses a shift that would wrap round a cyclic plan that is not whole days, from one evening's
/// closing to the same morning's opening.
void check_wrapping(Call& call, const ShiftCells& cells, const TimeGrid& grid,
                    const Variant& shift);

}  // namespace queuecell
