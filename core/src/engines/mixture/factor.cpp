#include "engines/mixture/factor.hpp"

#include <Eigen/Eigenvalues>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

#include "numerics/policy.hpp"
#include "numerics/special.hpp"

namespace queuecell {
namespace {

// From here on Boost's inverse is slow, and Wilson and Hilferty's formula has nine digits.
constexpr double nearly_normal_shape = 1e6;

}  // namespace

double ForecastFactor::density(double factor) const {
  return shape_ / factor * std::exp(log_poisson(shape_, shape_ * factor));
}

double ForecastFactor::chance_above(double factor) const {
  return std::isinf(shape_ * factor) ? 0 : gamma_q(shape_, shape_ * factor);
}

double ForecastFactor::mean_above(double factor) const {
  return 1 + std::exp(-log_upper_ratio(shape_, shape_ * factor));
}

/// The cube root of a gamma variable is nearly normal (Wilson and Hilferty 1931).
double ForecastFactor::nearly_normal_quantile(double deviations) const {
  return std::pow(1 - 1 / (9 * shape_) + deviations / (3 * std::sqrt(shape_)), 3);
}

double ForecastFactor::quantile(double chance) const {
  if (shape_ > nearly_normal_shape) return nearly_normal_quantile(normal_quantile(chance));
  return boost::math::gamma_p_inv(shape_, chance, MathPolicy()) / shape_;
}

double ForecastFactor::upper_quantile(double chance) const {
  if (shape_ > nearly_normal_shape) return nearly_normal_quantile(-normal_quantile(chance));
  return boost::math::gamma_q_inv(shape_, chance, MathPolicy()) / shape_;
}

/// Golub and Welsch (1969): the nodes are the eigenvalues of the orthogonal polynomials'
/// recurrence, here that of factor - 1, and each weight is the square of an eigenvector's first
/// entry.
Scenarios ForecastFactor::gauss_rule(int nodes) const {
  const Eigen::ArrayXd degrees = Eigen::ArrayXd::LinSpaced(nodes, 0, nodes - 1);
  const Eigen::ArrayXd later = degrees.tail(nodes - 1);
  const double deviation = 1 / std::sqrt(shape_);
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
  solver.computeFromTridiagonal(2 * deviation * degrees,
                                (later * (1 + (later - 1) / shape_)).sqrt());
  Scenarios rule;
  for (int node = 0; node < nodes; ++node) {
    rule.push_back(
        {1 + deviation * solver.eigenvalues()[node], std::pow(solver.eigenvectors()(0, node), 2)});
  }
  return rule;
}

}  // namespace queuecell
