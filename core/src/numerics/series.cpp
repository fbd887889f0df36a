#include "numerics/series.hpp"

#include <memory>
#include <stdexcept>

namespace queuecell {
namespace {

using stencil::block;

// Work, in the budget's operations.
constexpr double cost_of_state_step = 0.13;
constexpr double cost_of_line_step = 4;
constexpr double cost_of_state_set_up = 0.6;
constexpr double cost_of_series = 500;
constexpr int states_in_fastest_cache = 700;

int block_floor(int state) { return state / block * block; }
int block_ceiling(int state) { return block_floor(state + block - 1); }

/// Block-aligned states [begin, end).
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
  return cost_of_line_step + cost_of_state_step * (window.size() + beyond_cache);
}

/// The arrays of a track; the copies for the probe follow.
enum Array { mass, integral, from_below, stay, from_above, first_feed, outcome = first_feed + 2 };

/// A line's working memory.
struct Track {
  Window room;     ///< The states that have memory.
  Window active;   ///< Those that may hold mass during this round.
  Window visited;  ///< All that ever did.
  int hops = 0;    ///< Steps before mass can first reach an empty line.
  int arrays = 0;
  double* memory = nullptr;

  /// A block of zeros follows each array, which the stencil reads.
  [[nodiscard]] std::size_t stride() const { return room.size() + block; }
  [[nodiscard]] double* at(int array, int state) const {
    return memory + array * stride() + (state - room.begin);
  }
  [[nodiscard]] Band band(int array, int lowest) const {
    const int first = std::max(visited.begin, lowest);
    if (first >= visited.end) return {};
    return {first, {at(array, first), at(array, visited.end)}};
  }
};

class Series {
 public:
  Series(std::span<const Line> lines, const std::vector<Band>& state, double duration, int top,
         const Probe& probe, Solver& solver)
      : lines_(lines), probe_(probe), solver_(solver), tracks_(lines.size()) {
    rate_ = std::max(fastest_rate(lines, top), 1e-3 / duration);
    weights_.push_back(poisson_band(rate_ * duration, solver.negligible));
    for (const double time : probe.times) {
      weights_.push_back(poisson_band(rate_ * time, solver.negligible));
    }
    // The time spent at step k is P(more than k steps) / rate.
    const Band& steps = weights_.front();
    integral_weights_.resize(steps.end());
    double beyond = 0;
    for (int k = steps.end() - 1; k >= 0; --k) {
      integral_weights_[k] = beyond / rate_;
      beyond += steps.at(k);
    }
    allocate(state, top);
    for (std::size_t index = 0; index < lines.size(); ++index) load(index, state[index], top);
  }

  /// Returns false if mass climbs out of the room.
  bool run() {
    const int steps = static_cast<int>(integral_weights_.size());
    bool inside = true;
    for (int step = 0; step < steps && (inside = move_windows()); step += block) {
      const int count = std::min(block, steps - step);
      plan_round(step, count);
      if (sweeps_.empty()) break;
      stencil::run({sweeps_, inflows_, taps_, std::span(integral_weights_).subspan(step, count)},
                   solver_.instructions);
    }
    solver_.budget.spend(work_);
    return inside;
  }

  Course finish(std::vector<Band>& state) {
    Course course{{}, std::vector<std::vector<Band>>(probe_.times.size())};
    course.integral.reserve(lines_.size());
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      const Track& track = tracks_[index];
      const int lowest = lines_[index].lowest;
      state[index] = track.band(outcome, lowest);
      lost_ += state[index].trim(solver_.negligible);
      course.integral.push_back(track.band(integral, lowest));
      for (int copy = 0; outcome + 1 + copy < track.arrays; ++copy) {
        course.copies[copy].push_back(
            track.band(outcome + 1 + copy, std::max(lowest, probe_.lowest)));
      }
    }
    // The Poisson weights left out: two tails, which fall faster than geometrically.
    solver_.lost += lost_ + 2 * solver_.negligible;
    return course;
  }

 private:
  void allocate(const std::vector<Band>& state, int top) {
    int bottom = top;
    for (const Band& band : state) bottom = band.empty() ? bottom : std::min(bottom, band.first);
    bottom -= static_cast<int>(integral_weights_.size());
    std::size_t size = 0;
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      Track& track = tracks_[index];
      const int lowest = std::min(std::max(bottom, lines_[index].lowest), top);
      track.room = {block_floor(lowest), block_ceiling(top + 1)};
      const bool probed = static_cast<int>(index) < probe_.lines;
      track.arrays = outcome + static_cast<int>(probed ? weights_.size() : 1);
      size += track.arrays * track.stride();
    }
    Budget::foresee_memory(1.5 * sizeof(double) * static_cast<double>(size));
    work_ = cost_of_series + cost_of_state_set_up * static_cast<double>(size);
    memory_.resize(size + block);
    void* start = memory_.data();
    std::size_t space = memory_.size() * sizeof(double);
    auto* next = static_cast<double*>(
        std::align(block * sizeof(double), size * sizeof(double), start, space));
    for (Track& track : tracks_) {
      track.memory = next;
      next += track.arrays * track.stride();
    }
  }

  void load(std::size_t index, const Band& band, int top) {
    const Line line = lines_[index];
    Track& track = tracks_[index];
    const int first = std::max(track.room.begin, line.lowest);
    const double scale = 1 / rate_;
    const auto fill = [&](int array, int from, auto value) {
      double* const values = track.at(array, from);
      for (int offset = 0; offset <= top - from; ++offset) values[offset] = value(from + offset);
    };
    fill(stay, first, [=](int n) { return 1 - (line.up(n) + line.down(n) + line.exit) * scale; });
    fill(from_above, first, [=](int n) { return line.down(n + 1) * scale; });
    if (line.up.most_up_to(top) > 0) {
      fill(from_below, first + 1, [=](int n) { return line.up(n - 1) * scale; });
    }
    for (int feed = 0; feed < std::ssize(line.feeds); ++feed) {
      const Rate rate = line.feeds[feed].rate;
      if (line.feeds[feed].from < 0) continue;
      fill(first_feed + feed, first, [=](int n) { return rate(n) * scale; });
    }
    if (line.up(top) > 0) guarded_ = std::min(guarded_, top + 1 - block);
    if (band.empty()) return;
    if (band.first < line.lowest) throw std::logic_error("mass below the lowest state of a line");
    std::ranges::copy(band.mass, track.at(mass, band.first));
    track.active = {block_floor(band.first), block_ceiling(band.end())};
  }

  /// Drops a block at the edge of a window if it is negligible. If not, it flushes what would
  /// soon be denormal, which some processors are very slow at.
  bool drop(const Track& track, int state) {
    double* const masses = track.at(mass, state);
    const double sum = std::accumulate(masses, masses + block, 0.0);
    const double flushed = sum > solver_.negligible ? solver_.negligible * 1e-12 : sum;
    for (int i = 0; i < block; ++i) masses[i] = masses[i] > flushed ? masses[i] : 0;
    if (sum > solver_.negligible) return false;
    lost_ += sum;
    return true;
  }

  bool move_windows() {
    for (std::size_t index = 0; index < lines_.size(); ++index) {
      Track& track = tracks_[index];
      Window& active = track.active;
      while (!active.empty() && drop(track, active.begin)) active.begin += block;
      while (!active.empty() && drop(track, active.end - block)) active.end -= block;
      track.hops = active.empty() ? block : 0;
      if (!active.empty()) {
        const bool climbs = lines_[index].up.most_up_to(active.end) > 0;
        if (climbs && active.end > guarded_) return false;
        active = {active.begin - block, active.end + (climbs ? block : 0)};
      }
      for (const Line::Feed& feed : lines_[index].feeds) {
        if (feed.from < 0 || tracks_[feed.from].hops >= block) continue;
        active = active.with(tracks_[feed.from].active);
        track.hops = std::min(track.hops, tracks_[feed.from].hops + 1);
      }
      active = active.within(track.room);
      track.visited = track.visited.with(active);
    }
    return true;
  }

  void plan_round(int step, int count) {
    sweeps_.clear();
    inflows_.clear();
    taps_.clear();
    for (std::size_t index = lines_.size(); index-- > 0;) {
      const Track& track = tracks_[index];
      if (track.active.empty()) continue;
      const int n = track.active.begin;
      sweeps_.push_back({track.at(mass, n), track.at(integral, n), track.at(from_below, n),
                         track.at(stay, n), track.at(from_above, n), track.active.size(), 0});
      work_ += count * cost_of_step(track.active);
      plan_inflows(lines_[index], track, count);
      plan_taps(track, step, count);
    }
    work_ += cost_of_line_step * static_cast<double>(lines_.size());
  }

  void plan_inflows(const Line& line, const Track& track, int count) {
    for (int feed = 0; feed < std::ssize(line.feeds); ++feed) {
      if (line.feeds[feed].from < 0) continue;
      const Track& source = tracks_[line.feeds[feed].from];
      const Window shared = track.active.within(source.active);
      if (shared.empty()) continue;
      inflows_.push_back({track.at(mass, shared.begin), source.at(mass, shared.begin),
                          track.at(first_feed + feed, shared.begin), shared.size()});
      ++sweeps_.back().inflows;
      work_ += count * cost_of_step(shared) / 2;
    }
  }

  void plan_taps(const Track& track, int step, int count) {
    for (int tap = 0; outcome + tap < track.arrays; ++tap) {
      const Band& weights = weights_[tap];
      const Window steps = Window{weights.first, weights.end()}.within({step, step + count});
      const Window states =
          track.active.within({tap == 0 ? 0 : block_floor(probe_.lowest), unlimited});
      if (steps.empty() || states.empty()) continue;
      taps_.push_back({track.at(outcome + tap, states.begin), track.at(mass, states.begin),
                       &weights.mass[steps.begin - weights.first], states.size(),
                       steps.begin - step, steps.end - step});
      work_ += steps.size() * cost_of_step(states) / 2;
    }
  }

  std::span<const Line> lines_;
  const Probe& probe_;
  Solver& solver_;
  double rate_ = 0;
  std::vector<Band> weights_;  ///< Of each step: in the outcome, then in each copy.
  std::vector<double> integral_weights_;
  std::vector<double> memory_;
  std::vector<Track> tracks_;
  int guarded_ = unlimited;  ///< Mass above this state could leave the room within a round.
  std::vector<stencil::Sweep> sweeps_;
  std::vector<stencil::Inflow> inflows_;
  std::vector<stencil::Tap> taps_;
  double work_ = 0;
  double lost_ = 0;
};

}  // namespace

double fastest_rate(std::span<const Line> lines, int top) {
  double fastest = 0;
  for (const Line& line : lines) {
    fastest = std::max(fastest, line.up.most_up_to(top) + line.down(top) + line.exit);
  }
  return fastest;
}

std::optional<Course> sum_series(std::span<const Line> lines, std::vector<Band>& state,
                                 double duration, int top, const Probe& probe, Solver& solver) {
  Series series(lines, state, duration, top, probe, solver);
  if (!series.run()) return std::nullopt;
  return series.finish(state);
}

}  // namespace queuecell
