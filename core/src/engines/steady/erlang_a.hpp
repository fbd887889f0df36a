#pragma once

#include <optional>

#include "engines/steady/free_states.hpp"
#include "engines/steady/wait_density.hpp"

namespace queuecell {

/// A steady queue with abandonment, limited lines, or both. An arrival is taken at once, waits,
/// or is blocked; every measure is a sum of positive parts of these, so far tails stay accurate.
class ErlangA {
 public:
  ErlangA(const SteadyQueue& queue, Budget& budget);

  [[nodiscard]] double served() const;
  [[nodiscard]] double value(Measure measure, MeasureParameters parameters) const;

 private:
  using Customers = WaitDensity::Customers;

  [[nodiscard]] double chance(double log_weight) const;
  [[nodiscard]] double beyond(double wait, Customers customers) const;
  [[nodiscard]] double within(double wait, Customers customers) const;
  [[nodiscard]] double moment(const std::function<double(double)>& weight, double from = 0,
                              Customers customers = Customers::all) const;
  [[nodiscard]] double admitted() const;
  [[nodiscard]] double actual_wait() const;
  [[nodiscard]] double potential_wait(Measure measure, MeasureParameters parameters) const;
  [[nodiscard]] double state(double present) const;
  [[nodiscard]] double value_without_servers(Measure measure) const;

  const SteadyQueue& queue_;
  FreeStates free_states_;
  std::optional<WaitDensity> density_;  ///< None if nobody can wait.
  double log_total_ = 0;
  double free_ = 0;
  double blocked_ = 0;
};

}  // namespace queuecell
