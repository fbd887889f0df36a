#pragma once

#include <functional>
#include <span>
#include <vector>

#include "common/budget.hpp"

namespace queuecell {

/// What a set function gains with each element, as they are added to the empty set in this order.
using Increments = std::function<std::vector<double>(std::span<const int> order)>;

/// A subset of 0 to `size` - 1 on which a submodular function is below -`tolerance`, or the empty
/// set if there is none. The function is 0 on the empty set.
std::vector<int> negative_subset(int size, const Increments& increments, double tolerance,
                                 Budget& budget);

}  // namespace queuecell
