#pragma once

#include "common/budget.hpp"
#include "numerics/mass_vector.hpp"

namespace queuecell {

/// The wait of a customer when all services are alike. While every server is busy, departures are
/// a Poisson process, so the wait is a mixture of Erlang distributions and needs no stepping.
class ErlangWait {
 public:
  /// `found` has the masses of the number present, and need not sum to 1.
  ErlangWait(const MassVector& found, int servers, double service_time, Budget& budget);

  struct Deadline {
    double late = 0;
    double in_time = 0;
    double excess = 0;
  };
  [[nodiscard]] Deadline at(double wait) const;

 private:
  double departure_rate_;
  Budget& budget_;
  int fewest_;  ///< So many departures leave everyone who had to wait still waiting.
  /// By the number of departures, from `fewest_` until nobody waits. `excess` is in departures.
  std::vector<Deadline> after_;
};

}  // namespace queuecell
