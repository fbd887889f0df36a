#include "numerics/uniformization.hpp"

#include <cmath>

#include "common/unsolvable.hpp"
#include "numerics/series.hpp"

namespace queuecell {
namespace {

// A series overshoots its mean by some nine standard deviations, so long ones waste least; but
// the rate is set anew, and a steady state noticed, only between series.
constexpr double most_steps = 4096;
constexpr double fewest_steps = 128;
constexpr double states_of_all_lines = 2e5;

/// A state that the mass is unlikely to pass within `duration`. The last line that climbs is the
/// ordinary queue; the tail of its steady state bounds the climb, as does the number of arrivals.
int likely_top(std::span<const Line> lines, std::span<const Band> state, double duration,
               int headroom, double negligible) {
  const int top = top_state(state);
  const auto climbing = std::find_if(lines.rbegin(), lines.rend(),
                                     [&](const Line& line) { return line.up.most_up_to(top) > 0; });
  if (climbing == lines.rend()) return top;
  const Line& line = *climbing;
  const Band& band = state[lines.rend() - climbing - 1];
  const double births = line.up.most_up_to(top) * duration;
  const double reach = top + births + 9 * std::sqrt(births) + stencil::block;
  int n = top;
  if (!band.empty()) {
    n = band.first + static_cast<int>(std::ranges::max_element(band.mass) - band.mass.begin());
  }
  for (double odds = 1; odds > negligible && n < reach; ++n) {
    odds = line.up(n) > 0 ? std::min(1.0, odds * (line.up(n) / line.down(n + 1))) : 0;
  }
  const int guess = (std::max(n, top) + headroom) / stencil::block * stencil::block - 1;
  return std::max(top, std::min(guess, line.up.end));
}

/// Whether a series of this duration left the state as it was, though it had time to change.
bool is_steady(std::span<const Line> lines, std::span<const Band> before,
               std::span<const Band> after, double duration) {
  for (std::size_t index = 0; index < lines.size(); ++index) {
    if (before[index].empty() && after[index].empty()) continue;
    const Line& line = lines[index];
    const double slow_rate = line.up.base + line.down.slope_below + line.exit;
    if (slow_rate > 0 && slow_rate * duration < 1e-3) return false;
    if (distance(before[index], after[index]) > 1e-11 * after[index].total()) return false;
  }
  return true;
}

void append(Course& course, Course part) {
  if (course.integral.empty()) {
    course = std::move(part);
    return;
  }
  for (std::size_t index = 0; index < part.integral.size(); ++index) {
    course.integral[index].add(part.integral[index]);
  }
  std::ranges::move(part.copies, std::back_inserter(course.copies));
}

/// Completes the course of a state that no longer changes.
void coast(Course& course, const std::vector<Band>& state, double duration, const Probe& probe) {
  course.integral.resize(state.size());
  if (duration > 0) {
    for (std::size_t index = 0; index < state.size(); ++index) {
      course.integral[index].add(state[index], duration);
    }
  }
  if (course.copies.size() == probe.times.size()) return;
  std::vector<Band> copy(state.begin(), state.begin() + probe.lines);
  for (Band& band : copy) band.cut_below(probe.lowest);
  course.copies.resize(probe.times.size(), copy);
}

}  // namespace

int top_state(std::span<const Band> state) {
  int top = -1;
  for (const Band& band : state) top = band.empty() ? top : std::max(top, band.end() - 1);
  return top;
}

Course advance(std::span<const Line> lines, std::vector<Band>& state, double duration,
               Solver& solver, const Probe& probe) {
  Course course;
  int headroom = 3 * stencil::block;
  // Each line needs room for as many states as the series has steps.
  const double steps =
      std::clamp(states_of_all_lines / static_cast<double>(lines.size()), fewest_steps, most_steps);
  double elapsed = 0;
  while (elapsed < duration && top_state(state) >= 0) {
    const double left = duration - elapsed;
    double span = std::min(left, steps / fastest_rate(lines, top_state(state)));
    const int top = likely_top(lines, state, span, headroom, solver.negligible);
    if (top > solver.highest_state) throw Unsolvable(Obstacle::over_memory);
    span = std::min(span, 2 * steps / fastest_rate(lines, top));
    const bool last = span > 0.8 * left;
    if (last) span = left;

    std::vector<double> times;
    for (const double time : probe.times.subspan(course.copies.size())) {
      if (last || time <= elapsed + span) times.push_back(std::clamp(time - elapsed, 0.0, span));
    }
    const std::vector<Band> before = last ? std::vector<Band>() : state;
    auto part = sum_series(lines, state, span, top, {times, probe.lines, probe.lowest}, solver);
    if (!part) {
      headroom *= 2;
      continue;
    }
    append(course, std::move(*part));
    elapsed = last ? duration : elapsed + span;
    if (!last && is_steady(lines, before, state, span)) break;
  }
  coast(course, state, duration - elapsed, probe);
  return course;
}

}  // namespace queuecell
