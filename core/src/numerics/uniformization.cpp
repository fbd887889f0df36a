#include "numerics/uniformization.hpp"

#include <cmath>

#include "common/unsolvable.hpp"
#include "numerics/free_walk.hpp"
#include "numerics/poisson_sum.hpp"

namespace queuecell {
namespace {

// A long duration is cut into several Poisson sums. Each runs some nine standard deviations past
// its mean number of steps, so long ones waste least: 14% at this length, and 80% at the shortest.
// But the rate follows the mass, and a steady state is noticed, only between sums.
constexpr double longest_sum = 4096;
constexpr double shortest_sum = 128;
// Keeps the workspaces of a sum with many processes to about 12 MB.
constexpr double states_of_all_processes = 2e5;
// A state that a whole sum moves by less than this is steady; rounding alone moves it by 1e-13.
constexpr double steady_change = 1e-11;

/// A state that the mass is unlikely to pass within `duration`. The last process that climbs is the
/// ordinary queue; the tail of its steady state bounds the climb, as does the number of arrivals.
int likely_top(std::span<const BirthDeath> processes, std::span<const MassVector> state,
               double duration, int headroom, double negligible) {
  const int top = top_state(state);
  const auto climbing =
      std::find_if(processes.rbegin(), processes.rend(),
                   [&](const BirthDeath& process) { return process.up.most_up_to(top) > 0; });
  if (climbing == processes.rend()) return top;
  const BirthDeath& process = *climbing;
  const MassVector& masses = state[processes.rend() - climbing - 1];
  const double births = process.up.most_up_to(top) * duration;
  const double reach = std::ceil(top + births + 9 * std::sqrt(births) + stencil::tile);
  const int edge = process.likely_edge(masses.empty() ? top : masses.mode(), 1, reach, negligible);
  const int guess = (std::max(edge, top) + headroom) / stencil::tile * stencil::tile - 1;
  return std::max(top, std::min(guess, process.up.end));
}

/// Whether a sum of this duration left the state as it was, though it had time to change.
bool is_steady(std::span<const BirthDeath> processes, std::span<const MassVector> before,
               std::span<const MassVector> after, double duration) {
  for (std::size_t index = 0; index < processes.size(); ++index) {
    if (before[index].empty() && after[index].empty()) continue;
    const BirthDeath& process = processes[index];
    const double slow_rate = process.up.base + process.down.slope_below + process.exit;
    // With under a thousandth of an event in the sum, a change could hide below `steady_change`.
    if (slow_rate > 0 && slow_rate * duration < 1e-3) return false;
    if (distance(before[index], after[index]) > steady_change * after[index].total()) return false;
  }
  return true;
}

/// Whether nothing can happen at all, as in an empty or a closed centre.
bool is_still(std::span<const BirthDeath> processes, std::span<const MassVector> state) {
  const int top = top_state(state);
  const auto flows = [&](const BirthDeath::Inflow& inflow) {
    return inflow.from >= 0 && inflow.rate.most_up_to(top) > 0;
  };
  return fastest_rate(processes, top) == 0 &&
         std::ranges::none_of(processes, [&](const BirthDeath& process) {
           return std::ranges::any_of(process.inflows, flows);
         });
}

void append(Trajectory& trajectory, Trajectory part) {
  if (trajectory.integral.empty()) {
    trajectory = std::move(part);
    return;
  }
  for (std::size_t index = 0; index < part.integral.size(); ++index) {
    trajectory.integral[index].add(part.integral[index]);
  }
  std::ranges::move(part.snapshots, std::back_inserter(trajectory.snapshots));
}

/// Completes the trajectory of a state that no longer changes.
void stay_steady(Trajectory& trajectory, const std::vector<MassVector>& state, double duration,
                 const SnapshotRequest& wanted) {
  trajectory.integral.resize(state.size());
  if (duration > 0) {
    for (std::size_t index = 0; index < state.size(); ++index) {
      trajectory.integral[index].add(state[index], duration);
    }
  }
  if (trajectory.snapshots.size() == wanted.times.size()) return;
  std::vector<MassVector> snapshot(state.begin(), state.begin() + wanted.processes);
  for (MassVector& masses : snapshot) masses.cut_below(wanted.lowest);
  trajectory.snapshots.resize(wanted.times.size(), snapshot);
}

Trajectory uniformize(std::span<const BirthDeath> processes, std::vector<MassVector>& state,
                      double duration, NumericContext& context, const SnapshotRequest& wanted) {
  Trajectory trajectory;
  int headroom = 3 * stencil::tile;
  // Each process needs room for as many states as the sum has steps.
  const double steps = std::clamp(states_of_all_processes / static_cast<double>(processes.size()),
                                  shortest_sum, longest_sum);
  double elapsed = 0;
  while (elapsed < duration && top_state(state) >= 0 && !is_still(processes, state)) {
    const double left = duration - elapsed;
    double span = std::min(left, steps / fastest_rate(processes, top_state(state)));
    const int top = likely_top(processes, state, span, headroom, context.accuracy.negligible);
    if (top > context.highest_state) throw Unsolvable(Obstacle::over_memory);
    span = std::min(span, 2 * steps / fastest_rate(processes, top));
    const bool last = span > 0.8 * left;  // A short remainder is not worth a sum of its own.
    if (last) span = left;

    std::vector<double> times;
    for (const double time : wanted.times.subspan(trajectory.snapshots.size())) {
      if (last || time <= elapsed + span) times.push_back(std::clamp(time - elapsed, 0.0, span));
    }
    const std::vector<MassVector> before = last ? std::vector<MassVector>() : state;
    auto part =
        poisson_sum(processes, state, span, top, {times, wanted.processes, wanted.lowest}, context);
    if (!part) {
      headroom *= 2;
      continue;
    }
    append(trajectory, std::move(*part));
    elapsed = last ? duration : elapsed + span;
    if (!last && is_steady(processes, before, state, span)) break;
  }
  stay_steady(trajectory, state, duration - elapsed, wanted);
  return trajectory;
}

}  // namespace

int top_state(std::span<const MassVector> state) {
  int top = -1;
  for (const MassVector& masses : state) {
    top = masses.empty() ? top : std::max(top, masses.end() - 1);
  }
  return top;
}

Trajectory advance(std::span<const BirthDeath> processes, std::vector<MassVector>& state,
                   double duration, NumericContext& context, const SnapshotRequest& wanted) {
  const std::optional<FreeWalk> walk =
      processes.size() == 1
          ? take_free_walk(processes.front(), state.front(), duration, wanted.times, context)
          : std::nullopt;
  Trajectory trajectory = uniformize(processes, state, duration, context, wanted);
  if (!walk) return trajectory;
  state.front().add(walk->end);
  trajectory.integral.front().add(walk->trajectory.integral.front());
  for (std::size_t index = 0; index < wanted.times.size(); ++index) {
    trajectory.snapshots[index].front().add(walk->trajectory.snapshots[index].front());
  }
  return trajectory;
}

}  // namespace queuecell
