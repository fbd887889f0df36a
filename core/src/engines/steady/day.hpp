#pragma once

#include <optional>

#include "engines/steady/erlang_a.hpp"

namespace queuecell {

/// A steady queue at one known volume, in whichever model fits it. Servers and lines are whole
/// here, unless the model continues between whole numbers.
class SteadyDay {
 public:
  SteadyDay(SteadyQueue queue, Budget& budget);
  SteadyDay(const SteadyDay&) = delete;
  SteadyDay& operator=(const SteadyDay&) = delete;

  /// With the redials.
  [[nodiscard]] const SteadyQueue& queue() const { return queue_; }
  [[nodiscard]] double value(Measure measure, MeasureParameters parameters) const;

 private:
  SteadyQueue queue_;
  Budget& budget_;
  std::optional<ErlangA> impatient_;
};

}  // namespace queuecell
