#include "numerics/submodular.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <numeric>

// Fujishige's method. The increments along any order are a vertex of the function's base polytope.
// At any point of that, the negative coordinates sum to a lower bound on the function; at the point
// of least norm they are a least subset. Wolfe's algorithm finds that point as a mix of vertices.
namespace queuecell {
namespace {

using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;

// A step that shortens the point by a smaller share has met the rounding of the function.
constexpr double least_progress = 1e-12;

/// Vertices, and the point of least norm among their mixes.
class Corral {
 public:
  [[nodiscard]] Vector point() const { return vertices_ * weights_; }

  void add(const Vector& vertex, Budget& budget) {
    const Eigen::Index count = weights_.size();
    vertices_.conservativeResize(vertex.size(), count + 1);
    vertices_.col(count) = vertex;
    weights_.conservativeResize(count + 1);
    weights_[count] = 0;
    for (;;) {
      budget.spend(static_cast<double>(vertices_.size() * vertices_.cols()));
      const Vector target = affine_minimum();
      // Go towards it until a weight reaches 0, and drop that vertex.
      double step = 1;
      Eigen::Index dropped = -1;
      for (Eigen::Index k = 0; k < target.size(); ++k) {
        if (target[k] < 0 && weights_[k] / (weights_[k] - target[k]) <= step) {
          step = weights_[k] / (weights_[k] - target[k]);
          dropped = k;
        }
      }
      weights_ += step * (target - weights_);
      if (dropped < 0) return;
      drop(dropped);
    }
  }

 private:
  /// The weights, which sum to 1 but may be negative, of the shortest combination.
  [[nodiscard]] Vector affine_minimum() const {
    Matrix products = vertices_.transpose().lazyProduct(vertices_);
    products.array() += products.trace();
    const Vector weights = products.ldlt().solve(Vector::Ones(products.rows()));
    return weights / weights.sum();
  }

  void drop(Eigen::Index vertex) {
    const Eigen::Index last = weights_.size() - 1;
    vertices_.col(vertex) = vertices_.col(last);
    weights_[vertex] = weights_[last];
    vertices_.conservativeResize(Eigen::NoChange, last);
    weights_.conservativeResize(last);
  }

  Matrix vertices_;
  Vector weights_;
};

}  // namespace

std::vector<int> negative_subset(int size, const Increments& increments, double tolerance,
                                 Budget& budget) {
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  Corral corral;
  for (double squared_norm = std::numeric_limits<double>::infinity();;) {
    std::vector<double> values = increments(order);
    Vector vertex(size);
    for (int k = 0; k < size; ++k) vertex[order[k]] = values[k];
    std::partial_sum(values.begin(), values.end(), values.begin());
    const auto least = std::ranges::min_element(values);
    if (*least < -tolerance) return {order.begin(), order.begin() + (least - values.begin()) + 1};

    corral.add(vertex, budget);
    const Vector point = corral.point();
    if (point.cwiseMin(0).sum() >= -tolerance) return {};
    if (!(point.squaredNorm() < (1 - least_progress) * squared_norm)) return {};
    squared_norm = point.squaredNorm();
    std::ranges::stable_sort(order, {}, [&](int element) { return point[element]; });
  }
}

}  // namespace queuecell
