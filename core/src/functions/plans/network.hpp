#pragma once

#include "cells/calls/function.hpp"

namespace queuecell {

/// The NETWORK functions.
std::vector<Function> network_functions();

}  // namespace queuecell
