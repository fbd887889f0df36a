#pragma once

#include <optional>

#include "engines/simulation/network.hpp"

namespace queuecell {

/// Each station's plan with all its arrivals, from the traffic equations. If `lagged`, customers
/// move on after their service times, as if nobody queued; otherwise at once.
std::vector<Plan> offered_plans(const Network& network, bool lagged);

/// The first station that customers can never leave the network from, if there is one.
std::optional<std::size_t> find_trap(const Network& network);

}  // namespace queuecell
