#pragma once

#include <optional>

#include "numerics/birth_death.hpp"

namespace queuecell {

/// Mass that has been moved on in one jump.
struct FreeWalk {
  MassVector end;
  Trajectory trajectory;
};

/// Above its knee, a process without abandonment has the same rates in every state. This takes from
/// `masses` what cannot fall that far within `duration`, and moves it on, if that is quicker than
/// stepping it.
std::optional<FreeWalk> take_free_walk(const BirthDeath& process, MassVector& masses,
                                       double duration, std::span<const double> snapshot_times,
                                       NumericContext& context);

}  // namespace queuecell
