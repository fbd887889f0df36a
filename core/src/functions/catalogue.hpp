#pragma once

#include "cells/calls/function.hpp"

namespace queuecell {

/// Every function, in the order of the manual.
std::span<const Function> catalogue();
/// In any letter case. Refuses an unknown name.
const Function& find_function(std::string_view name);

}  // namespace queuecell
