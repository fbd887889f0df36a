#include "engines/steady/wait_density.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/measure.hpp"
#include "engines/steady/steady.hpp"
#include "numerics/quadrature.hpp"
#include "numerics/roots.hpp"
#include "numerics/special.hpp"

namespace queuecell {
namespace {

constexpr int panel_nodes = 20;
constexpr double negligible_drop = 60;
constexpr double cost_of_panel = 4000;
// Beyond this, the closed form would subtract large logarithms.
constexpr double closed_form_scale = 500;

/// The integral of exp(-rate y) from 0 to x.
double fading_time(double rate, double x) { return rate > 0 ? -std::expm1(-rate * x) / rate : x; }
/// x - fading_time(rate, x), without cancellation.
double faded_time(double rate, double x) { return rate > 0 ? exp_remainder(rate * x) / rate : 0; }

double unweighted(double /*wait*/) { return 1; }

}  // namespace

WaitDensity::WaitDensity(Parameters parameters, Budget& budget)
    : is_(parameters), budget_(budget), centre_load_(parameters.load) {
  if (std::isinf(is_.room) && is_.load > is_.capacity) {
    centre_ = mode(0);
    centre_load_ = is_.capacity;
    log_scale_ = is_.capacity * faded_time(is_.abandon_rate, -centre_);
  }
}

double WaitDensity::tilt(Customers customers) const {
  return customers == Customers::served ? is_.abandon_rate : 0;
}

double WaitDensity::log_density(double offset, double tilt) const {
  const double common = std::log(is_.capacity) - tilt * (centre_ + offset);
  const double z = centre_load_ * fading_time(is_.abandon_rate, offset);
  if (z > is_.room) {
    return common - is_.capacity * offset + is_.room * std::log(z) - log_factorial(is_.room) +
           log_upper_ratio(is_.room, z);
  }
  const double exponent = is_.abandon_rate * offset > 1
                              ? z - is_.capacity * offset
                              : (centre_load_ - is_.capacity) * offset -
                                    centre_load_ * faded_time(is_.abandon_rate, offset);
  if (std::isinf(is_.room)) return common + exponent;
  return common + exponent +
         std::log1p(-std::exp(log_lower_ratio(is_.room, z) + log_poisson(is_.room, z)));
}

double WaitDensity::mode(double tilt) const {
  const double decay = is_.capacity + tilt;
  if (is_.load <= decay || is_.room == 1) return 0;
  if (std::isinf(is_.room)) return std::log1p((is_.load - decay) / decay) / is_.abandon_rate;
  const auto fall = [&](double x) {
    const double z = is_.load * fading_time(is_.abandon_rate, x);
    return decay - is_.load * std::exp(-is_.abandon_rate * x) * (1 - erlang_b(z, is_.room - 1));
  };
  return least_real(fall, 1 / is_.load, infinity, 30).value_or(0);
}

// Gauss panels, which double in width away from each point where the density turns.
double WaitDensity::log_integral(const std::function<double(double)>& weight, double from,
                                 double to, double tilt) const {
  const double first = from - centre_;
  const double last = to - centre_;
  const double peak = std::clamp(mode(tilt) - centre_, first, last);
  const double top = log_density(peak, tilt);
  if (!std::isfinite(top)) return -infinity;

  const double filled = is_.abandon_rate * is_.room / is_.load;  // z reaches `room` if under 1.
  const double cliff =
      filled > 0 ? -std::log1p(-std::min(filled, 1.0)) / is_.abandon_rate : is_.room / is_.load;
  std::array turns{first, peak, std::clamp(std::isinf(is_.room) ? peak : cliff, first, last), last};
  std::ranges::sort(turns);

  const double narrowest = 2 / (is_.load + is_.capacity + is_.abandon_rate);
  double sum = 0;
  double x = first;
  for (std::size_t turn = 1; turn < turns.size(); ++turn) {
    while (x < turns[turn] && (x <= peak || log_density(x, tilt) > top - negligible_drop)) {
      budget_.spend(cost_of_panel);
      const double free_width = std::min(x - turns[turn - 1], (turns[turn] - x) / 2);
      const double end =
          std::min(turns[turn], x + std::max({narrowest, free_width, 1e-15 * std::abs(x)}));
      if (end >= peak || log_density(end, tilt) > top - negligible_drop) {
        for (const QuadratureNode node : gauss_rule(panel_nodes)) {
          const double offset = x + node.position * (end - x);
          sum += node.weight * (end - x) * weight(std::max(from, centre_ + offset)) *
                 std::exp(std::min(log_density(offset, tilt) - top, 1.0));
        }
      }
      x = end;
    }
  }
  return top + std::log(sum);
}

double WaitDensity::log_beyond(double wait, Customers customers) const {
  const double theta = is_.abandon_rate;
  if (!std::isinf(is_.room) || log_scale_ > closed_form_scale) {
    return log_integral(unweighted, wait, infinity, tilt(customers));
  }
  // Substituting y = exp(-theta x) gives a lower incomplete gamma function.
  const double decay = is_.capacity + tilt(customers);
  return log_density(wait - centre_, tilt(customers)) - std::log(decay) +
         log_lower_ratio(decay / theta, is_.load / theta * std::exp(-theta * wait));
}

double WaitDensity::log_within(double wait, Customers customers) const {
  if (wait == 0) return -infinity;
  const double all = log_beyond(0, customers);
  const double beyond = std::exp(log_beyond(wait, customers) - all);
  if (beyond < 0.9) return all + std::log1p(-beyond);
  return log_integral(unweighted, 0, wait, tilt(customers));
}

double WaitDensity::log_moment(const std::function<double(double)>& weight, double from,
                               Customers customers) const {
  return log_integral(weight, from, infinity, tilt(customers));
}

}  // namespace queuecell
