#pragma once

#include <span>

#include "engines/finite/session_chain.hpp"

namespace queuecell {

struct Costs {
  double wait = 1;
  double idle = 1;
  double overtime = 0;
};

/// The expected cost of a session as a function of the gaps between its times, which start at 0.
class ScheduleCost {
 public:
  ScheduleCost(const Session& session, Costs costs, Budget& budget);

  double value(std::span<const double> gaps);
  /// The exact gradient at the gaps last valued, from one backward pass of the costs to go.
  void gradient(std::span<const double> gaps, std::span<double> slopes) const;

 private:
  [[nodiscard]] Gap gap(double mean) const { return Gap::with_cv(mean, session_.arrival_cv); }
  /// The cost of a customer's wait, by the state that the customer finds.
  [[nodiscard]] SessionChain::Values waiting_cost(int customer, int states) const;

  const Session& session_;
  Costs costs_;
  SessionChain chain_;
  std::vector<MassVector> found_;  ///< Just before each customer's time.
  std::vector<MassVector> left_;   ///< Just after it.
  double until_close_ = 0;
  double busy_at_close_ = 0;
};

}  // namespace queuecell
