#pragma once

#include "cells/calls/function.hpp"

namespace queuecell {

/// The DETS functions.
std::vector<Function> customer_functions();

}  // namespace queuecell
