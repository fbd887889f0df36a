#pragma once

#include "cells/calls/function.hpp"

namespace queuecell {

/// The PLAN functions, and SOLSA_STAFF.
std::vector<Function> plan_functions();

}  // namespace queuecell
