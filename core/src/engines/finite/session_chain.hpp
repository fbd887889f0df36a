#pragma once

#include <vector>

#include "engines/finite/gap.hpp"
#include "engines/finite/session.hpp"
#include "numerics/mass_vector.hpp"

namespace queuecell {

/// The chain of a session after a given number of its customers. Its state counts those present.
///
/// With one server and unequal services, the count also says who is in service, provided that it
/// includes the no-shows behind that customer. They are then discovered as the server reaches
/// them, which is exact because nothing else depends on them.
class SessionChain {
 public:
  /// Indexed by state, from 0.
  using Values = std::vector<double>;

  static constexpr double cost_of_step = 20;
  static constexpr double cost_of_state_step = 1.2;
  static constexpr double cost_of_state = 8;  ///< Of setting out the states for one gap.

  SessionChain(const Session& session, Budget& budget);

  /// The distribution just after the next customer's time.
  [[nodiscard]] MassVector admit(const MassVector& before) const;
  /// The values just before it.
  [[nodiscard]] Values before_admitting(const Values& after) const;

  /// The distribution after a gap. `arrived` customers have had their time.
  [[nodiscard]] MassVector drain(MassVector state, int arrived, Gap gap) const;
  /// The expected values at the start of a gap, given those at its end.
  [[nodiscard]] Values before_draining(Values after, int arrived, Gap gap) const;
  /// The rate at which the expected value changes.
  [[nodiscard]] double drift(const MassVector& state, const Values& values, int arrived) const;

  struct FirstPassageTime {
    Values mean;
    Values mean_square;
  };
  /// The time until fewer than `threshold` are present, from each of the first `states` states.
  [[nodiscard]] FirstPassageTime time_until_below(int threshold, int states, int arrived) const;

 private:
  [[nodiscard]] double rate(int present, int arrived) const;
  /// Returns the uniformization rate, and the chance of a departure in one step from each state
  /// from `lowest` to before `end`.
  double departure_chances(int lowest, int end, int arrived, Values& chances) const;
  /// A state so far below `state` that the gap will not reach it, or else 0.
  [[nodiscard]] int out_of_reach(const MassVector& state, Gap gap) const;

  const Session& session_;
  Budget& budget_;
  std::vector<double> service_rates_;
  double fastest_rate_;  ///< Of departures, in any state.
  bool by_position_;
  double skip_;  ///< The chance that the next in line turns out not to have come.
};

inline double expected(const MassVector& state, const SessionChain::Values& values) {
  return state.sum([&](int present) { return values[present]; });
}

}  // namespace queuecell
