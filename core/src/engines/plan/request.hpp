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
  /// The wait for `served_in_time`, if it is another: beside a quantile, whose bound is `wait`.
  std::optional<double> sl_wait{};

  /// What `sl_wait` asks for, which takes a pass of its own.
  [[nodiscard]] Request at_sl_wait() const {
    return {.fields = {.served_in_time = true}, .wait = sl_wait.value_or(wait)};
  }
};

}  // namespace queuecell
