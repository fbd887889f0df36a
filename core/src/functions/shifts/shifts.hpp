#pragma once

#include "cells/calls/function.hpp"

namespace queuecell {

/// Rosters: the cheapest shifts, and who is on duty.
std::vector<Function> shift_functions();

}  // namespace queuecell
