#pragma once

#include "cells/function.hpp"

namespace queuecell {

/// The FIT functions.
std::vector<Function> fit_functions();

}  // namespace queuecell
