#pragma once

#include "cells/calls/function.hpp"

namespace queuecell {

/// The FIT functions.
std::vector<Function> fit_functions();

}  // namespace queuecell
