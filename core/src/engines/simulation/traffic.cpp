#include "engines/simulation/traffic.hpp"

#include <Eigen/LU>
#include <numeric>

namespace queuecell {
namespace {

using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;

constexpr int steps_per_interval = 8;
constexpr int warm_up_laps = 2;

/// With m in service, m' = outside + (onward - I) (mu m), stepped by the implicit Euler method.
class Traffic {
 public:
  explicit Traffic(const Network& network)
      : network_(network),
        size_(std::ssize(network.nodes)),
        onward_(Matrix::Zero(size_, size_)),
        in_service_(Vector::Zero(size_)) {
    for (Eigen::Index from = 0; from < size_; ++from) {
      const Network::Node& node = network.nodes[from];
      for (Eigen::Index to = 0; to < std::ssize(node.routing); ++to) {
        onward_(to, from) = node.routing[to];
      }
      in_service_[from] = node.plan.present;
    }
  }

  /// The arrivals at each station in an interval. Without lag, the steady state is reached at once.
  Vector cross(std::size_t interval, bool lagged) {
    const double length = network_.nodes[0].plan.intervals[interval].length;
    Vector outside(size_);
    Vector rates(size_);
    for (Eigen::Index station = 0; station < size_; ++station) {
      const Interval& at = network_.nodes[station].plan.intervals[interval];
      outside[station] = at.arrivals / length;
      rates[station] = at.service_rate;
    }
    const int steps = lagged ? steps_per_interval : 1;
    const double inertia = lagged ? steps / length : 0;
    Matrix system = (Matrix::Identity(size_, size_) - onward_) * rates.asDiagonal();
    system.diagonal().array() += inertia;
    const Eigen::PartialPivLU<Matrix> factors(system);
    Vector arrivals = outside * length;
    for (int step = 0; step < steps; ++step) {
      const Vector given = outside + inertia * in_service_;
      in_service_ = factors.solve(given).cwiseMax(0);
      arrivals += onward_ * rates.cwiseProduct(in_service_) * (length / steps);
    }
    return arrivals;
  }

 private:
  const Network& network_;
  Eigen::Index size_;
  Matrix onward_;
  Vector in_service_;
};

}  // namespace

std::vector<Plan> offered_plans(const Network& network, bool lagged) {
  std::vector<Plan> plans;
  for (const Network::Node& node : network.nodes) plans.push_back(node.plan);
  if (network.nodes.front().routing.empty()) return plans;
  Traffic traffic(network);
  const Plan& first = network.nodes.front().plan;
  if (first.steady_start || first.rules.cyclic) traffic.cross(0, false);
  for (int lap = first.rules.cyclic && lagged ? warm_up_laps : 0; lap >= 0; --lap) {
    for (std::size_t interval = 0; interval < first.intervals.size(); ++interval) {
      const Vector arrivals = traffic.cross(interval, lagged);
      for (Eigen::Index station = 0; station < arrivals.size(); ++station) {
        plans[station].intervals[interval].arrivals = arrivals[station];
      }
    }
  }
  return plans;
}

std::optional<std::size_t> find_trap(const Network& network) {
  const std::size_t stations = network.nodes.size();
  std::vector<bool> has_exit(stations);
  for (std::size_t round = 0; round < stations; ++round) {
    for (std::size_t from = 0; from < stations; ++from) {
      const std::vector<double>& routing = network.nodes[from].routing;
      if (std::accumulate(routing.begin(), routing.end(), 0.0) < 1 - 1e-9) has_exit[from] = true;
      for (std::size_t to = 0; to < routing.size(); ++to) {
        if (routing[to] > 1e-9 && has_exit[to]) has_exit[from] = true;
      }
    }
  }
  const auto trap = std::find(has_exit.begin(), has_exit.end(), false);
  if (trap == has_exit.end()) return std::nullopt;
  return trap - has_exit.begin();
}

}  // namespace queuecell
