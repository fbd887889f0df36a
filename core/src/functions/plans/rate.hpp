#pragma once

#include "cells/calls/function.hpp"

namespace queuecell {

/// The RATE functions.
std::vector<Function> rate_functions();

}  // namespace queuecell
