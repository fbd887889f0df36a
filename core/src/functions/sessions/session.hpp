#pragma once

#include "cells/calls/function.hpp"

namespace queuecell {

/// The FINITE functions.
std::vector<Function> session_functions();

}  // namespace queuecell
