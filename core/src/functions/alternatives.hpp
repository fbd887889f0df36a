#pragma once

#include "cells/calls/function.hpp"

namespace queuecell {

/// The functions of `all` that answer the same question as `function`, the most alike first.
std::vector<const Function*> alternatives_to(const Function& function,
                                             std::span<const Function> all);

}  // namespace queuecell
