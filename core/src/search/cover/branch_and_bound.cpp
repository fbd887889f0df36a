#include "search/cover/branch_and_bound.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <optional>
#include <utility>

#include "search/cover/dual_simplex.hpp"

namespace queuecell::cover {

namespace {

constexpr std::size_t bytes_for_open_nodes = 32 << 20;  // Beyond this it forgets the oldest.
constexpr double blur = 0.1;  // Of a fraction, so that no two searches take the same path.
// The simplex method goes this share past the target, so that the safe bound passes it too.
constexpr double margin = 1e-7;

struct Branch {
  std::size_t variable;
  bool up_first;
};

class DepthFirst {
 public:
  DepthFirst(const Formulation& formulation, const Core& core, const TreeLimits& limits,
             Incumbent& incumbent, Random& random, Work& work)
      : formulation_(formulation),
        core_(core),
        limits_(limits),
        incumbent_(incumbent),
        random_(random),
        work_(work) {}

  bool run() {
    DualSimplex node(core_.program, random_, work_);
    for (double dead_ends = 0; work_.done() < limits_.deadline;) {
      if (is_promising(node)) {
        if (const std::optional<Branch> branch = choose_branch(node)) {
          split(node, *branch);
          continue;
        }
        offer(node);
      }
      if (open_.empty()) return is_exhaustive_;
      if (++dead_ends >= limits_.dead_ends || incumbent_.target() < limits_.bound) break;
      node = std::move(open_.back());
      open_.pop_back();
    }
    return false;
  }

 private:
  /// Solves the node. It is dropped only on a proof that rounding errors cannot upset.
  bool is_promising(DualSimplex& node) {
    const Program& program = node.program();
    const double target = incumbent_.target();
    const DualSimplex::Outcome outcome = node.solve(target * (1 + margin), limits_.deadline);
    work_.count(program.entries() + 4 * program.ranges.size());
    if (outcome == DualSimplex::Outcome::infeasible) {
      if (!(farkas_bound(program, node.ranges(), node.ray()).value > 0)) is_exhaustive_ = false;
      return false;
    }
    if (outcome == DualSimplex::Outcome::optimal && target == infinity) return true;
    const DualBound bound = dual_bound(program, node.ranges(), node.prices());
    if (bound.value > target) return false;
    if (outcome != DualSimplex::Outcome::optimal) {
      is_exhaustive_ = false;
      return false;
    }
    fix_by_reduced_costs(node, bound, target);
    return true;
  }

  /// A column cannot move so far from its bound that this alone would pass the target.
  void fix_by_reduced_costs(DualSimplex& node, const DualBound& bound, double target) const {
    const double room = target - bound.value;
    const std::size_t rows = node.program().rows();
    for (std::size_t v = rows; v < rows + core_.columns.size(); ++v) {
      const Range range = node.ranges()[v];
      const double reduced = bound.reduced_costs[v];
      if (reduced * (range.upper - range.lower) <= room || node.values()[v] != range.lower) {
        continue;
      }
      node.narrow(v, {range.lower, range.lower + std::floor(room / reduced)});
    }
  }

  /// The variable of the first rank that is furthest from a whole number.
  std::optional<Branch> choose_branch(const DualSimplex& node) {
    const std::size_t rows = node.program().rows();
    const std::size_t first_total = formulation_.limits.size();
    std::optional<Branch> best;
    double best_score = 0;
    const auto consider = [&](std::size_t v) {
      const double fraction = node.values()[v] - std::floor(node.values()[v]);
      const double distance = std::min(fraction, 1 - fraction);
      if (distance < whole_tolerance) return;
      const double score = distance + blur * random_.uniform();
      if (score <= best_score) return;
      best_score = score;
      best = {v, fraction + blur * (2 * random_.uniform() - 1) > 0.5};
    };
    for (std::size_t i = formulation_.problem.rows.size(); i < first_total; ++i) consider(i);
    if (best) return best;
    for (std::size_t i = first_total; i < rows; ++i) consider(i);
    if (best) return best;
    for (const std::size_t k : node.basis().columns()) consider(rows + k);
    return best;
  }

  /// Leaves one side in `node`, and keeps the other for later.
  void split(DualSimplex& node, const Branch& branch) {
    const Range range = node.ranges()[branch.variable];
    const double below = std::floor(node.values()[branch.variable]);
    const Range down{range.lower, below};
    const Range up{below + 1, range.upper};
    open_.push_back(node);
    open_.back().narrow(branch.variable, branch.up_first ? down : up);
    node.narrow(branch.variable, branch.up_first ? up : down);
    work_.count(node.bytes() / 16);
    if (open_.size() * node.bytes() > bytes_for_open_nodes) {
      open_.pop_front();
      is_exhaustive_ = false;
    }
  }

  void offer(const DualSimplex& node) {
    std::vector<int> people(formulation_.problem.columns.size());
    for (std::size_t k = 0; k < core_.columns.size(); ++k) {
      const double value = node.values()[node.program().rows() + k];
      people[core_.columns[k]] = static_cast<int>(std::round(value));
    }
    if (!incumbent_.offer(people)) is_exhaustive_ = false;
  }

  const Formulation& formulation_;
  const Core& core_;
  TreeLimits limits_;
  Incumbent& incumbent_;
  Random& random_;
  Work& work_;
  std::deque<DualSimplex> open_;
  bool is_exhaustive_ = true;
};

}  // namespace

bool branch_and_bound(const Formulation& formulation, const Core& core, const TreeLimits& limits,
                      Incumbent& incumbent, Random& random, Work& work) {
  return DepthFirst(formulation, core, limits, incumbent, random, work).run();
}

}  // namespace queuecell::cover
