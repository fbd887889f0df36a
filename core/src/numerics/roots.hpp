#pragma once

#include <functional>
#include <optional>

namespace queuecell {

inline constexpr int full_precision_bits = 44;

/// Satisfied where it is 0 or more. It may jump; NaN counts as not satisfied.
using Slack = std::function<double(double)>;

/// Where `slack` changes sign between a point that is satisfied and one that is not, in either
/// order. The result is satisfied, and has about `bits` correct bits.
double boundary(const Slack& slack, double satisfied, double unsatisfied,
                int bits = full_precision_bits);

/// The least x in [0, most] that is satisfied, for a slack that rises. `scale` is a guess at it.
std::optional<double> least_real(const Slack& slack, double scale, double most,
                                 int bits = full_precision_bits);

/// The same for a slack that is costly, and a guess that may be close.
std::optional<double> least_real_near(const Slack& slack, double guess, double most, int bits);

/// The least whole number in [low, high] that `meets`, given that all above it do too.
/// It tries `guess` first, and needs two trials if the guess is right.
std::optional<int> least_whole(const std::function<bool(int)>& meets, int low, int high, int guess);

}  // namespace queuecell
