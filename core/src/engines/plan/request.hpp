#pragma once

#include <optional>

#include "common/tally.hpp"

namespace queuecell {

/// What is to be computed for an interval, beyond what costs nothing extra.
struct Request {
  TallyFields fields{};
  double wait = 0;                           ///< The acceptable wait.
  std::optional<TallyFields> at_instants{};  ///< Also for an arrival at each of many instants.
  bool is_mixed = false;  ///< The instants must be the same at any volume, so that they add up.
  /// For limits at two waits: a quantile's bound serves as `wait`, and another limit needs its own.
  std::optional<double> second_wait{};
  TallyFields at_second_wait{};

  [[nodiscard]] Request second() const {
    return {.fields = at_second_wait, .wait = second_wait.value()};
  }
};

}  // namespace queuecell
