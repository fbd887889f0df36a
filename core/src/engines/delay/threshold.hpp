#pragma once

#include <optional>

#include "engines/model/chain.hpp"

/// Who is in time, where nobody abandons: solved backward from the deadline, at a cost that hardly
/// depends on the length of the wait.
namespace queuecell {

/// Whether those ahead of a waiting customer leave as a Poisson process, however many they are.
constexpr bool has_threshold(const Rules& rules) {
  return rules.abandon_rate == 0 && !counts_the_displaced(rules);
}

struct Punctuality {
  double in_time = 0;
  double late = 0;
  std::size_t segments_ahead = 0;  ///< The later segments that mattered.
};

/// Of customers who must wait at `now`, by the number that they find present.
Punctuality punctuality(const MassVector& present, TimePoint now, double wait,
                        const Timeline& timeline, NumericContext& context);

/// How smoothly lateness depends on the time of arrival, within a piece.
struct Smoothness {
  double
      rough_time;  ///< At first, the deadline is so soon after a fall in staffing that it is not.
  double spread;   ///< After that: the departures, which blur it, have this standard deviation.
};

/// For arrivals during `duration` from `now`, who find up to `most_present`, and whose deadlines
/// all lie in one segment. Gives nothing unless the wait is so long that whoever comes soon after
/// an idle server is sure to be in time.
std::optional<Smoothness> smoothness(int most_present, TimePoint now, double duration, double wait,
                                     const Timeline& timeline, const NumericContext& context);

}  // namespace queuecell
