#include "numerics/roots.hpp"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>
#include <map>

namespace queuecell {

double boundary(const Slack& slack, double satisfied, double unsatisfied, int bits) {
  // The solver needs finite values, and would stop anywhere in a range of exact zeros.
  const auto signed_slack = [&](double x) {
    const double value = slack(x);
    if (value >= 0) return std::clamp(value, 1e-100, 1e100);
    return std::isfinite(value) ? value : -1.0;
  };
  std::uintmax_t most_trials = 400;
  const auto [low, high] = boost::math::tools::toms748_solve(
      signed_slack, std::min(satisfied, unsatisfied), std::max(satisfied, unsatisfied),
      boost::math::tools::eps_tolerance<double>(static_cast<unsigned>(bits)), most_trials);
  return satisfied < unsatisfied ? low : high;
}

std::optional<double> least_real(const Slack& slack, double scale, double most, int bits) {
  if (slack(0) >= 0) return 0;
  double low = 0;
  double high = std::min(scale, most);
  while (!(slack(high) >= 0)) {
    if (!(high < most)) return std::nullopt;
    low = high;
    high = std::min(4 * high, most);
  }
  return boundary(slack, high, low, bits);
}

std::optional<double> least_real_near(const Slack& slack, double guess, double most, int bits) {
  std::map<double, double> known;
  const auto remembered = [&](double x) {
    const auto [found, is_new] = known.try_emplace(x);
    if (is_new) found->second = slack(x);
    return found->second;
  };
  double near = std::min(guess, most);
  const bool is_satisfied = remembered(near) >= 0;
  for (double step = 0.1;; step *= 4) {
    if (near == (is_satisfied ? 0 : most)) return is_satisfied ? std::optional(0.0) : std::nullopt;
    const double far =
        is_satisfied ? (step < 100 ? near / (1 + step) : 0) : std::min(near * (1 + step), most);
    if ((remembered(far) >= 0) != is_satisfied) {
      return boundary(remembered, std::max(near, far), std::min(near, far), bits);
    }
    near = far;
  }
}

std::optional<int> least_whole(const std::function<bool(int)>& meets, int low, int high,
                               int guess) {
  if (low > high) return std::nullopt;
  int missed = low - 1;
  int met = high + 1;
  int trial = std::clamp(guess, low, high);
  for (int stride = 1; met - missed > 1; stride = std::min(2 * stride, high + 1)) {
    const bool meeting = meets(trial);
    (meeting ? met : missed) = trial;
    const int step = std::max(1, std::min(stride, (met - missed) / 2));
    trial = meeting ? met - step : missed + step;
  }
  return met <= high ? std::optional(met) : std::nullopt;
}

}  // namespace queuecell
