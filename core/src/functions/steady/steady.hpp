#pragma once

#include "cells/calls/function.hpp"

namespace queuecell {

/// The Erlang and MPW functions.
std::vector<Function> steady_functions();

}  // namespace queuecell
