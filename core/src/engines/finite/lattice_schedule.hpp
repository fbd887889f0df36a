#pragma once

#include "engines/finite/lattice.hpp"
#include "engines/finite/schedule.hpp"

namespace queuecell {

inline constexpr int most_clinic_customers = 1000;

/// As `best_schedule`, for one server and any distribution of service times. The cost is that of
/// the times returned, to 1e-4 of itself.
Schedule best_clinic_schedule(Clinic clinic, double slot, Budget& budget);

}  // namespace queuecell
