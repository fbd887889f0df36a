#pragma once

#include "cells/tables/series.hpp"

namespace queuecell {

/// One share, or one for each interval; all under 1.
std::vector<double> read_shrinkage(const Series& shrinkage, std::size_t count);
double read_shrinkage(Call& call);

}  // namespace queuecell
