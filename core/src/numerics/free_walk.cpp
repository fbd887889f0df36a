#include "numerics/free_walk.hpp"

#include <bit>
#include <cmath>
#include <complex>
#include <numbers>
#include <unsupported/Eigen/FFT>

#include "common/unsolvable.hpp"
#include "numerics/poisson_sum.hpp"

// A walk that steps up at the rate b and down at the rate d, wherever it is. Each Fourier component
// of its masses then changes on its own:
//
//   p(t, w) = p(0, w) exp(t g(w)),     g(w) = b (exp(-iw) - 1) + d (exp(iw) - 1),
//
// and its integral over time is p(0, w) (exp(t g) - 1) / g. The transform is wide enough for all
// the ground that the mass can cover, so nothing wraps round.

namespace queuecell {
namespace {

using Complex = std::complex<double>;

// A transform's rounding errors, summed over its states. A caller who minds less mass than
// `least_negligible` wants far tails, which they would swamp.
constexpr double rounding_of_transform = 1e-14;
constexpr double least_negligible = 1e-16;
// For each state, setting up and each transform take as long as so many steps of a Poisson sum.
constexpr double steps_of_set_up = 30 / 0.13;
constexpr double steps_of_transform = 8 / 0.13;
// exp(-45) is 3e-20.
constexpr double faded_exponent = -45;

bool has_constant_rates(const BirthDeath& process) {
  return process.exit == 0 && process.up.slope_above == 0 && process.up.end == unlimited &&
         process.down.slope_above == 0;
}

/// How far the walk can get at any time within `duration`, by Bernstein's inequality; and against
/// its drift, by the gambler's ruin.
double reach(double rate, double rate_against, double duration, double negligible) {
  const double digits = -std::log(negligible);
  const double spread = std::sqrt(2 * digits * (rate + rate_against) * duration) + digits;
  if (rate >= rate_against) return (rate - rate_against) * duration + spread;
  return rate > 0 ? std::min(spread, digits / std::log(rate_against / rate)) : 0;
}

/// The least of 4, 5, 6 or 8 times a power of two.
int transform_size(int states) {
  const int unit = static_cast<int>(std::bit_ceil(static_cast<unsigned>(std::max(states, 32)))) / 8;
  const int units = (states + unit - 1) / unit;
  return unit * (units == 7 ? 8 : units);
}

class Spectrum {
 public:
  /// `masses` are padded to the size of the transform.
  Spectrum(const MassVector& masses, double up, double down) : first_(masses.first) {
    transform_.SetFlag(Eigen::FFT<double>::HalfSpectrum);
    transform_.fwd(start_, masses.mass);
    for (std::size_t index = 0; index < start_.size(); ++index) {
      const double half_angle = std::numbers::pi * static_cast<double>(index) / masses.size();
      const double sine = std::sin(half_angle);
      growth_.emplace_back(-2 * (up + down) * sine * sine,
                           2 * (down - up) * sine * std::cos(half_angle));
    }
  }

  MassVector at(double time) {
    return masses_with([=](Complex growth) { return faded(time * growth); });
  }

  MassVector integral(double time) {
    return masses_with([=](Complex growth) {
      const Complex x = time * growth;
      if (std::norm(x) < 1e-6) return time * (1.0 + x / 2.0 * (1.0 + x / 3.0 * (1.0 + x / 4.0)));
      return (faded(x) - 1.0) * std::conj(growth) / std::norm(growth);
    });
  }

 private:
  static Complex faded(Complex exponent) {
    return exponent.real() > faded_exponent ? std::exp(exponent) : 0;
  }

  template <class Factor>
  MassVector masses_with(Factor factor) {
    std::vector<Complex> spectrum = start_;
    for (std::size_t index = 0; index < spectrum.size(); ++index) {
      spectrum[index] *= factor(growth_[index]);
    }
    MassVector masses{first_, {}};
    transform_.inv(masses.mass, spectrum);
    for (double& mass : masses.mass) mass = std::max(mass, 0.0);
    return masses;
  }

  int first_;
  Eigen::FFT<double> transform_;
  std::vector<Complex> start_;
  std::vector<Complex> growth_;
};

}  // namespace

std::optional<FreeWalk> take_free_walk(const BirthDeath& process, MassVector& masses,
                                       double duration, std::span<const double> snapshot_times,
                                       NumericContext& context) {
  const double negligible = context.accuracy.negligible;
  const int knee = process.down.knee;
  if (!has_constant_rates(process) || negligible < least_negligible || masses.end() <= knee) {
    return std::nullopt;
  }
  const double up = process.up(knee);
  const double down = process.down(knee);
  const double fall = std::ceil(reach(down, up, duration, negligible));
  const double rise = std::ceil(reach(up, down, duration, negligible));
  const double first = std::max<double>(masses.first, knee + fall);
  if (first >= masses.end()) return std::nullopt;

  // What stays behind spreads into the states that are taken, so those save nothing.
  const double states_saved = masses.end() - first - (first > masses.first ? rise : 0);
  const double steps = (up + down) * duration;
  const auto snapshots = static_cast<double>(snapshot_times.size());
  const double stepping = 2 * states_saved * (steps + (8 + 6 * snapshots) * std::sqrt(steps));
  const double states = masses.end() + rise - (first - fall);
  const double jumping = states * (steps_of_set_up + steps_of_transform * (3 + snapshots));
  if (jumping > stepping) return std::nullopt;
  if (masses.end() + rise > context.highest_state) throw Unsolvable(Obstacle::over_memory);
  Budget::foresee_memory(sizeof(double) * states * (16 + snapshots));
  context.budget.spend(cost_of_state_step * jumping);

  MassVector taken = masses;
  taken.cut_below(static_cast<int>(first));
  masses.mass.resize(taken.first - masses.first);
  const auto lowest = static_cast<int>(first - fall);
  taken.cover(lowest, lowest + transform_size(static_cast<int>(states)));
  Spectrum spectrum(taken, up, down);
  FreeWalk walk{spectrum.at(duration), {{spectrum.integral(duration)}, {}}};
  context.lost += walk.end.trim(negligible) + 2 * negligible + rounding_of_transform;
  for (const double time : snapshot_times) {
    MassVector snapshot = spectrum.at(time);
    snapshot.trim(negligible);  // The same mass as was dropped at the end.
    walk.trajectory.snapshots.push_back({std::move(snapshot)});
  }
  return walk;
}

}  // namespace queuecell
