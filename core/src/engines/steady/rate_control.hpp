#pragma once

#include <cmath>

/// Ma and Whitt's (2015) controls for one server whose pace can change. Each gives the capacity of
/// an interval: how many customers the server could finish in it.
namespace queuecell {

inline double matching_capacity(double arrivals, double utilization) {
  return arrivals / utilization;
}

/// Solves Kingman's mean wait, lambda V / (mu (mu - lambda)), for mu.
inline double square_root_capacity(double arrivals, double length, double mean_wait,
                                   double arrival_cv, double service_cv) {
  const double variability = (arrival_cv * arrival_cv + service_cv * service_cv) / 2;
  const double zeta = 4 * variability / mean_wait;
  return (arrivals + std::sqrt(arrivals * (arrivals + zeta * length))) / 2;
}

}  // namespace queuecell
