#include "numerics/poisson_sum.hpp"

#include <cassert>
#include <memory>
#include <stdexcept>

// Uniformization (Jensen 1953; Grassmann 1977) of linked birth-death processes with generator Q.
// With a rate L no less than any state's total rate, P = I + Q / L has no negative entry, and
//
//   p(t)                       = sum over k of Poisson(k; L t) p(0) P^k
//   integral of p from 0 to t  = sum over k of P(Poisson(L t) > k) / L  p(0) P^k.
//
// A snapshot at an earlier time is the first sum with other weights, so one run of the powers
// p(0) P^k gives them all. No term is negative, so nothing cancels.
//
// Only a window of states around the mass is stepped. Steps come in rounds of one tile, and these
// hold between rounds:
// - Mass moves one state a step, so a window widened by a tile holds all of the next round.
// - Outside its window a process's mass is exactly 0, which the stencil relies on.
// - Mass dropped from the edge of a window is added to `lost`, which so bounds the error.

namespace queuecell {
namespace {

using stencil::tile;

// Work, in the budget's operations: nanoseconds on the machine of docs/performance.md.

constexpr double cost_of_state_set_up = 0.6;
constexpr double cost_of_sum = 500;
// A step streams five or six arrays of doubles, and 32 KB of cache holds them for this many states.
constexpr int states_in_fastest_cache = 700;
// The states of all processes together that the next cache holds, and what a step costs beyond it.
constexpr int states_in_second_cache = 20'000;
constexpr double cost_of_uncached_state_step = 0.6;
// A workspace of more doubles than this comes fresh from the system, a page at a time.
constexpr double largest_reused_workspace = 2e6;
constexpr double cost_of_fresh_state = 5;

int tile_floor(int state) { return state / tile * tile; }
int tile_ceiling(int state) { return tile_floor(state + tile - 1); }

/// Tile-aligned states [begin, end).
struct Window {
  int begin = 0;
  int end = 0;

  [[nodiscard]] bool empty() const { return begin >= end; }
  [[nodiscard]] int size() const { return end - begin; }
  [[nodiscard]] Window within(Window other) const {
    return {std::max(begin, other.begin), std::min(end, other.end)};
  }
  [[nodiscard]] Window with(Window other) const {
    if (empty() || other.empty()) return empty() ? other : *this;
    return {std::min(begin, other.begin), std::max(end, other.end)};
  }
};

double cost_of_step(Window window) {
  const int beyond_cache = std::max(window.size() - states_in_fastest_cache, 0);
  return cost_of_process_step + cost_of_state_step * (window.size() + beyond_cache);
}

// Where each array lies in a workspace. The snapshots follow `end_mass`.
constexpr int mass = 0;
constexpr int integral = 1;
constexpr int from_below = 2;
constexpr int stay = 3;
constexpr int from_above = 4;
constexpr int first_inflow = 5;
constexpr int end_mass = first_inflow + BirthDeath::most_inflows;

/// A process's working memory.
struct Workspace {
  Window room;                  ///< The states that have memory.
  Window active;                ///< Those that may hold mass during this round.
  Window visited;               ///< All that ever did.
  int steps_until_reached = 0;  ///< Steps before mass can first reach an empty process.
  int arrays = 0;
  double* memory = nullptr;

  /// A tile of zeros follows each array, which the stencil reads.
  [[nodiscard]] std::size_t stride() const { return room.size() + tile; }
  [[nodiscard]] double* at(int array, int state) const {
    return memory + array * stride() + (state - room.begin);
  }
  [[nodiscard]] bool is_zero_beside_window() const {
    return active.empty() || (*at(mass, active.end) == 0 &&
                              (active.begin == room.begin || *at(mass, active.begin - 1) == 0));
  }
  [[nodiscard]] MassVector masses(int array, int lowest) const {
    const int first = std::max(visited.begin, lowest);
    if (first >= visited.end) return {};
    return {first, {at(array, first), at(array, visited.end)}};
  }
};

class PoissonSum {
 public:
  PoissonSum(std::span<const BirthDeath> processes, const std::vector<MassVector>& state,
             double duration, int top, const SnapshotRequest& wanted, NumericContext& context)
      : processes_(processes), wanted_(wanted), context_(context), workspaces_(processes.size()) {
    // Any higher rate is valid too, and a process without transitions needs one above 0.
    // This one adds about five steps.
    rate_ = std::max(fastest_rate(processes, top), 1e-3 / duration);
    weights_.push_back(poisson_masses(rate_ * duration, context.accuracy.negligible));
    for (const double time : wanted.times) {
      weights_.push_back(poisson_masses(rate_ * time, context.accuracy.negligible));
    }
    // The time spent at step k is P(more than k steps) / rate.
    const MassVector& steps = weights_.front();
    integral_weights_.resize(steps.end());
    double beyond = 0;
    for (int k = steps.end() - 1; k >= 0; --k) {
      integral_weights_[k] = beyond / rate_;
      beyond += steps.at(k);
    }
    allocate(state, top);
    for (std::size_t index = 0; index < processes.size(); ++index) load(index, state[index], top);
  }

  /// Returns false if mass climbs out of the room.
  bool run() {
    const int steps = static_cast<int>(integral_weights_.size());
    bool inside = true;
    for (int step = 0; step < steps && (inside = move_windows()); step += tile) {
      const int count = std::min(tile, steps - step);
      plan_round(step, count);
      if (updates_.empty()) break;
      stencil::run(
          {updates_, inflows_, accumulations_, std::span(integral_weights_).subspan(step, count)},
          context_.instructions);
    }
    context_.budget.spend(operations_);
    return inside;
  }

  Trajectory finish(std::vector<MassVector>& state) {
    Trajectory trajectory{{}, std::vector<std::vector<MassVector>>(wanted_.times.size())};
    trajectory.integral.reserve(processes_.size());
    for (std::size_t index = 0; index < processes_.size(); ++index) {
      const Workspace& workspace = workspaces_[index];
      const int lowest = processes_[index].lowest;
      state[index] = workspace.masses(end_mass, lowest);
      lost_ += state[index].trim(context_.accuracy.negligible);
      trajectory.integral.push_back(workspace.masses(integral, lowest));
      for (int snapshot = 0; end_mass + 1 + snapshot < workspace.arrays; ++snapshot) {
        trajectory.snapshots[snapshot].push_back(
            workspace.masses(end_mass + 1 + snapshot, std::max(lowest, wanted_.lowest)));
      }
    }
    // The Poisson weights left out: two tails, which fall faster than geometrically.
    context_.lost += lost_ + 2 * context_.accuracy.negligible;
    return trajectory;
  }

 private:
  void allocate(const std::vector<MassVector>& state, int top) {
    int bottom = top;
    for (const MassVector& masses : state) {
      bottom = masses.empty() ? bottom : std::min(bottom, masses.first);
    }
    bottom -= static_cast<int>(integral_weights_.size());
    std::size_t size = 0;
    for (std::size_t index = 0; index < processes_.size(); ++index) {
      Workspace& workspace = workspaces_[index];
      const int lowest = std::min(std::max(bottom, processes_[index].lowest), top);
      workspace.room = {tile_floor(lowest), tile_ceiling(top + 1)};
      const bool in_snapshots = static_cast<int>(index) < wanted_.processes;
      workspace.arrays = end_mass + static_cast<int>(in_snapshots ? weights_.size() : 1);
      size += workspace.arrays * workspace.stride();
    }
    // The results are copied out of it, which takes up to half as much again.
    Budget::foresee_memory(1.5 * sizeof(double) * static_cast<double>(size));
    const auto states = static_cast<double>(size);
    operations_ = cost_of_sum + states * (states > largest_reused_workspace ? cost_of_fresh_state
                                                                            : cost_of_state_set_up);
    memory_.resize(size + tile);
    void* start = memory_.data();
    std::size_t space = memory_.size() * sizeof(double);
    auto* next = static_cast<double*>(
        std::align(tile * sizeof(double), size * sizeof(double), start, space));
    for (Workspace& workspace : workspaces_) {
      workspace.memory = next;
      next += workspace.arrays * workspace.stride();
    }
  }

  /// Fills a process's arrays with the entries of P, and with its starting mass.
  void load(std::size_t index, const MassVector& masses, int top) {
    const BirthDeath process = processes_[index];
    Workspace& workspace = workspaces_[index];
    const int first = std::max(workspace.room.begin, process.lowest);
    const double scale = 1 / rate_;
    const auto fill = [&](int array, int from, auto value) {
      double* const values = workspace.at(array, from);
      for (int offset = 0; offset <= top - from; ++offset) values[offset] = value(from + offset);
    };
    fill(stay, first,
         [=](int n) { return 1 - (process.up(n) + process.down(n) + process.exit) * scale; });
    fill(from_above, first, [=](int n) { return process.down(n + 1) * scale; });
    if (process.up.most_up_to(top) > 0) {
      fill(from_below, first + 1, [=](int n) { return process.up(n - 1) * scale; });
    }
    for (int inflow = 0; inflow < std::ssize(process.inflows); ++inflow) {
      const Rate rate = process.inflows[inflow].rate;
      if (process.inflows[inflow].from < 0) continue;
      fill(first_inflow + inflow, first, [=](int n) { return rate(n) * scale; });
    }
    if (process.up(top) > 0) highest_safe_ = std::min(highest_safe_, top + 1 - tile);
    if (masses.empty()) return;
    if (masses.first < process.lowest) {
      throw std::logic_error("mass below the lowest state of a process");
    }
    std::ranges::copy(masses.mass, workspace.at(mass, masses.first));
    workspace.active = {tile_floor(masses.first), tile_ceiling(masses.end())};
  }

  /// Drops the tile at `state`, on the edge of a window, if its mass is negligible. Otherwise it
  /// zeroes the tile's tiniest masses, before they become denormal numbers, which are very slow.
  /// Those are a trillionth of what is negligible, and so need no place in `lost`.
  bool drop(const Workspace& workspace, int state) {
    double* const masses = workspace.at(mass, state);
    const double sum = std::accumulate(masses, masses + tile, 0.0);
    const double flushed =
        sum > context_.accuracy.negligible ? context_.accuracy.negligible * 1e-12 : sum;
    for (int i = 0; i < tile; ++i) masses[i] = masses[i] > flushed ? masses[i] : 0;
    if (sum > context_.accuracy.negligible) return false;
    lost_ += sum;
    return true;
  }

  /// Fits each window to its mass, and widens it for the next round. Returns false if mass could
  /// then leave the room.
  bool move_windows() {
    for (std::size_t index = 0; index < processes_.size(); ++index) {
      Workspace& workspace = workspaces_[index];
      Window& active = workspace.active;
      while (!active.empty() && drop(workspace, active.begin)) active.begin += tile;
      while (!active.empty() && drop(workspace, active.end - tile)) active.end -= tile;
      workspace.steps_until_reached = active.empty() ? tile : 0;
      if (!active.empty()) {
        const bool climbs = processes_[index].up.most_up_to(active.end) > 0;
        if (climbs && active.end > highest_safe_) return false;
        active = {active.begin - tile, active.end + (climbs ? tile : 0)};
      }
      for (const BirthDeath::Inflow& inflow : processes_[index].inflows) {
        if (inflow.from < 0 || workspaces_[inflow.from].steps_until_reached >= tile) continue;
        active = active.with(workspaces_[inflow.from].active);
        workspace.steps_until_reached = std::min(workspace.steps_until_reached,
                                                 workspaces_[inflow.from].steps_until_reached + 1);
      }
      active = active.within(workspace.room);
      workspace.visited = workspace.visited.with(active);
      assert(workspace.is_zero_beside_window());
    }
    return true;
  }

  /// Lists the stencil's work for `count` steps. Processes are stepped last first, so that each
  /// reads the mass of its sources before they move.
  void plan_round(int step, int count) {
    updates_.clear();
    inflows_.clear();
    accumulations_.clear();
    int states = 0;
    for (std::size_t index = processes_.size(); index-- > 0;) {
      const Workspace& workspace = workspaces_[index];
      if (workspace.active.empty()) continue;
      const int n = workspace.active.begin;
      updates_.push_back({workspace.at(mass, n), workspace.at(integral, n),
                          workspace.at(from_below, n), workspace.at(stay, n),
                          workspace.at(from_above, n), workspace.active.size(), 0});
      operations_ += count * cost_of_step(workspace.active);
      states += workspace.active.size();
      plan_inflows(processes_[index], workspace, count);
      plan_accumulations(workspace, step, count);
    }
    operations_ +=
        cost_of_process_step * static_cast<double>(processes_.size()) +
        cost_of_uncached_state_step * count * std::max(states - states_in_second_cache, 0);
  }

  void plan_inflows(const BirthDeath& process, const Workspace& workspace, int count) {
    for (int inflow = 0; inflow < std::ssize(process.inflows); ++inflow) {
      if (process.inflows[inflow].from < 0) continue;
      const Workspace& source = workspaces_[process.inflows[inflow].from];
      const Window shared = workspace.active.within(source.active);
      if (shared.empty()) continue;
      inflows_.push_back({workspace.at(mass, shared.begin), source.at(mass, shared.begin),
                          workspace.at(first_inflow + inflow, shared.begin), shared.size()});
      ++updates_.back().inflows;
      operations_ += count * cost_of_step(shared) / 2;
    }
  }

  void plan_accumulations(const Workspace& workspace, int step, int count) {
    for (int accumulation = 0; end_mass + accumulation < workspace.arrays; ++accumulation) {
      const MassVector& weights = weights_[accumulation];
      const Window steps = Window{weights.first, weights.end()}.within({step, step + count});
      const Window states =
          workspace.active.within({accumulation == 0 ? 0 : tile_floor(wanted_.lowest), unlimited});
      if (steps.empty() || states.empty()) continue;
      accumulations_.push_back({workspace.at(end_mass + accumulation, states.begin),
                                workspace.at(mass, states.begin),
                                &weights.mass[steps.begin - weights.first], states.size(),
                                steps.begin - step, steps.end - step});
      operations_ += steps.size() * cost_of_step(states) / 2;
    }
  }

  std::span<const BirthDeath> processes_;
  const SnapshotRequest& wanted_;
  NumericContext& context_;
  double rate_ = 0;
  std::vector<MassVector>
      weights_;  ///< Of each step: in the mass at the end, then in each snapshot.
  std::vector<double> integral_weights_;
  std::vector<double> memory_;
  std::vector<Workspace> workspaces_;
  int highest_safe_ = unlimited;  ///< Mass above this state could leave the room within a round.
  std::vector<stencil::Update> updates_;
  std::vector<stencil::Inflow> inflows_;
  std::vector<stencil::Accumulation> accumulations_;
  double operations_ = 0;
  double lost_ = 0;
};

}  // namespace

double fastest_rate(std::span<const BirthDeath> processes, int top) {
  double fastest = 0;
  for (const BirthDeath& process : processes) {
    fastest = std::max(fastest, process.up.most_up_to(top) + process.down(top) + process.exit);
  }
  return fastest;
}

std::optional<Trajectory> poisson_sum(std::span<const BirthDeath> processes,
                                      std::vector<MassVector>& state, double duration, int top,
                                      const SnapshotRequest& wanted, NumericContext& context) {
  PoissonSum sum(processes, state, duration, top, wanted, context);
  if (!sum.run()) return std::nullopt;
  return sum.finish(state);
}

}  // namespace queuecell
