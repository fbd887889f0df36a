#pragma once

#include "cells/calls/call.hpp"
#include "cells/tables/strip.hpp"

namespace queuecell {

/// The days of a range of several rows and columns, in order. Labels before the first day and blank
/// days after the last are left out. All have the same heading, so that they stay in step.
std::vector<Strip> read_days_of_table(Call& call, const Input& input, DaysLie lie);

/// Takes the first number of each day as its heading, if those are dates that follow each other.
void skip_dates(const Grid& grid, std::vector<Strip>& days);

}  // namespace queuecell
