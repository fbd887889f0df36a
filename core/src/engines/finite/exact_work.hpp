#pragma once

#include "engines/finite/session.hpp"

namespace queuecell {

/// Whether a measure is wanted for each customer too. Only quantiles take more work for that.
enum class Detail { total, each };

/// The estimate is seldom more than this many times too high.
inline constexpr double exact_work_error = 1.6;

/// An estimate of the operations that `exact_measure` takes, up to and including each customer.
std::vector<double> estimate_exact_work(const Session& session, Measure measure, double wait,
                                        Detail detail, Budget& budget);

}  // namespace queuecell
