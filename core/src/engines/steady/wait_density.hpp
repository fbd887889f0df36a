#pragma once

#include <functional>

#include "common/budget.hpp"

namespace queuecell {

/// The density of a positive potential wait in a steady queue (Baccelli and Hebuterne 1981):
///   f(x) = capacity exp(z - capacity x) Q(room, z),   z = load (1 - exp(-theta x)) / theta,
/// relative to the chance that every server is busy and nobody waits. It is log-concave.
/// All integrals are logarithms, less `log_scale()`.
class WaitDensity {
 public:
  struct Parameters {
    double load;
    double capacity;
    double abandon_rate;
    double room;  ///< Waiting places: at least 1, or infinite.
  };
  /// `served` weights a wait by the chance that the customer outlasts it.
  enum class Customers { all, served };

  WaitDensity(Parameters parameters, Budget& budget);

  [[nodiscard]] double log_scale() const { return log_scale_; }
  [[nodiscard]] double log_beyond(double wait, Customers customers) const;
  [[nodiscard]] double log_within(double wait, Customers customers) const;
  /// The integral of weight(x) f(x) from `from` on, for a smooth weight that is not negative.
  [[nodiscard]] double log_moment(const std::function<double(double)>& weight, double from,
                                  Customers customers) const;

 private:
  [[nodiscard]] double tilt(Customers customers) const;
  [[nodiscard]] double log_density(double offset, double tilt) const;
  [[nodiscard]] double mode(double tilt) const;
  [[nodiscard]] double log_integral(const std::function<double(double)>& weight, double from,
                                    double to, double tilt) const;

  Parameters is_;
  Budget& budget_;
  // In overload the exponent is huge, so it is taken relative to its peak, at `centre_`.
  double centre_ = 0;
  double centre_load_;  ///< load exp(-theta centre).
  double log_scale_ = 0;
};

}  // namespace queuecell
