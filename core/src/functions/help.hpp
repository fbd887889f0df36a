#pragma once

#include "cells/calls/function.hpp"

namespace queuecell {

/// QUEUE_CHECK and QUEUE_VERSION.
std::vector<Function> help_functions();

}  // namespace queuecell
