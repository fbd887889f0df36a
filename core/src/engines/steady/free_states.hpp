#pragma once

#include "engines/steady/steady.hpp"

namespace queuecell {

/// The states of a steady queue in which an arrival is taken at once.
struct FreeStates {
  FreeStates(const SteadyQueue& queue, Budget& budget);

  /// The share of servers in use, or with a concurrency of their places, and the mean number in
  /// service, given the chance of being in these states and the share of arrivals that is served.
  [[nodiscard]] double occupancy(const SteadyQueue& queue, double free, double served) const;
  [[nodiscard]] double in_service(double free, double served) const;

  /// The logarithm of the weight of one of these states, on the scale of `log_weight`.
  [[nodiscard]] double log_weight_of(const SteadyQueue& queue, double present) const;

  double places = 0;      ///< Customers in service when none is free.
  double log_weight = 0;  ///< Of all these states, relative to the first with no free place.

 private:
  void sum_chat_states(const SteadyQueue& queue);

  double load_;
  double servers_;
  bool chats_;
  double mean_busy_ = 0;
  double mean_present_ = 0;
};

}  // namespace queuecell
