#pragma once

#include <array>
#include <map>

#include "engines/finite/lattice_service.hpp"
#include "engines/finite/schedule_cost.hpp"

namespace queuecell {

/// One server's punctual customers, with any distribution of service times.
struct Clinic {
  const Session& session;
  Variation service;
  Costs costs;
};

/// Chances or costs at consecutive ticks, and 0 at all others.
struct Profile {
  Tick first = 0;
  std::vector<double> values{};

  [[nodiscard]] Tick end() const { return first + std::ssize(values); }
  [[nodiscard]] double at(Tick tick) const {
    return tick >= first && tick < end() ? values[tick - first] : 0;
  }
};

/// A booked time, which may be spread over three ticks.
struct Appointment {
  Tick first = 0;
  std::array<double, 3> chances{1, 0, 0};

  [[nodiscard]] Tick end() const { return first + std::ssize(chances); }
};

/// Lindley's recursion with all times on a lattice: a service starts at the later of its
/// appointment and the end of the one before.
///
/// A start is the work before it plus the idle time before it, so every cost is linear in the
/// booked times and the mean idle times. Only a server who is free before the last appointment, or
/// before closing, can be idle. Later times are not followed, and a heavy tail loses nothing by it.
///
/// A stage is a customer; if overtime has a cost, the closing time is one more.
class Lattice {
 public:
  /// `tick` is the lattice's spacing, in the session's unit of time.
  Lattice(const Clinic& clinic, double tick, Budget& budget);

  [[nodiscard]] double tick() const { return tick_; }
  [[nodiscard]] int customers() const { return clinic_.session.customers(); }
  [[nodiscard]] int stages() const { return customers() + (clinic_.costs.overtime > 0 ? 1 : 0); }
  /// The most ticks that any distribution has had.
  [[nodiscard]] std::size_t widest() const { return widest_; }

  /// Adds the closing time to the customers' appointments, and follows time that far and `margin`
  /// ticks more.
  std::vector<Appointment> stage(std::vector<Appointment> book, Tick margin = 0);

  /// The part of the cost that is not in idle times, if every customer is booked at 0.
  [[nodiscard]] double base_cost() const { return base_cost_; }
  /// What that falls by for each tick that one customer is booked later.
  [[nodiscard]] double wait_cost() const { return wait_cost_; }
  /// Of a tick of idle time before this stage, which delays everything after it.
  [[nodiscard]] double idle_cost(int stage) const;

  /// When a stage starts, given when the server is `free`. Adds the cost of idling to `cost`.
  Profile start(int stage, const Profile& free, const Appointment& time, double& cost);
  /// When the server is free again.
  Profile finish(int customer, const Profile& start);

  /// The costs of idling from this stage on, by when the server is free, from `first` to before
  /// `end`. `to_go` has those after this stage, by when it starts.
  Profile before_start(int stage, const Appointment& time, const Profile& to_go, Tick first,
                       Tick end);
  /// The `to_go` of a customer, from the next stage's time and `to_go`.
  Profile before_service(int customer, const Appointment& next_time, const Profile& next_to_go,
                         Tick first, Tick end);

 private:
  LatticeService& service(int customer);
  /// Zeros, which are paid for.
  Profile blank(Tick first, Tick end);

  Clinic clinic_;
  double tick_;
  Budget& budget_;
  Convolver convolver_;
  double wait_cost_;
  double base_cost_ = 0;
  double negligible_;
  Tick horizon_ = 0;
  Tick services_end_ = 0;                      ///< How far `services_` reach.
  std::map<double, LatticeService> services_;  ///< By their mean.
  double service_bytes_ = 0;
  std::size_t widest_ = 0;
};

}  // namespace queuecell
