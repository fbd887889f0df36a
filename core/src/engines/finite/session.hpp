#pragma once

#include <vector>

#include "common/budget.hpp"
#include "common/measure.hpp"

namespace queuecell {

/// Finitely many customers, in the order of their times.
struct Session {
  std::vector<double> times{};
  std::vector<double> service_times{};
  int servers = 1;
  double arrival_cv = 0;  ///< Of the gamma-distributed gaps.
  double no_show = 0;
  double close = infinity;

  [[nodiscard]] int customers() const { return static_cast<int>(times.size()); }
  [[nodiscard]] bool equal_services() const;
  [[nodiscard]] double expected_work() const;
  /// Within which two of its times are the same.
  [[nodiscard]] double time_tolerance() const;
};

/// Whether the measure describes the session, and no single customer.
bool is_of_whole_session(Measure measure);

/// What the measures of a whole session are made from: means, over its outcomes.
struct SessionTotals {
  double makespan = 0;
  double overtime = 0;
  double waiting = 0;  ///< Summed over the customers who come.
  double work = 0;

  [[nodiscard]] double value(Measure measure, int servers) const;
};

}  // namespace queuecell
