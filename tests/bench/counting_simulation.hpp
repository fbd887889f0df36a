#pragma once

#include <vector>

/// One pass of the simulation that SOLSA was published with: a plain jump process of the number
/// present. Returns how often each number was seen at the start of each interval.
std::vector<std::vector<int>> count_by_simulation(const std::vector<double>& arrivals,
                                                  const std::vector<double>& staffing,
                                                  double length, double service_time,
                                                  double patience, int runs);
