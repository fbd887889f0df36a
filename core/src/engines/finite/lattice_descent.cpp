#include "engines/finite/lattice_descent.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numerics/stalling.hpp"

namespace queuecell {
namespace {

constexpr std::size_t stalled_steps = 4;
constexpr double stalled_gain = 1e-6;
constexpr double fewest_steps = 12;
// A gap that is near its best may shorten by so many ticks in one round. That also sets the length
// of the first step.
constexpr double ticks_of_leeway = 6;
// Where the cost is almost linear, a trial step can be of any length. It is not followed to a book
// that is this many times as long.
constexpr double longest_stretch = 3;
// Nor is a step that moves no gap by this share of a tick, which the lattice cannot judge.
constexpr double shortest_step = 1e-3;

/// The cost as a smooth function of the gaps. Each time is spread over three ticks by a quadratic
/// B-spline, which keeps its mean, and adds the same variance wherever it lies between ticks.
class SmoothCost {
 public:
  explicit SmoothCost(Lattice& lattice)
      : lattice_(lattice), free_(lattice.stages()), starts_(lattice.stages()) {}

  /// The gaps are in ticks.
  double value(std::span<const double> gaps) {
    double cost = lattice_.base_cost();
    double time = 0;
    std::vector<Appointment> book(1);
    for (const double gap : gaps) {
      time += gap;
      cost -= lattice_.wait_cost() * time;
      const double nearest = std::round(time);
      const double early = std::pow(0.5 - (time - nearest), 2) / 2;
      const double late = std::pow(0.5 + (time - nearest), 2) / 2;
      book.push_back({static_cast<Tick>(nearest) - 1, {early, 1 - early - late, late}});
    }
    book_ = lattice_.stage(std::move(book));
    starts_[0] = {0, {1}};
    double ticks = 0;
    for (int stage = 1; stage < lattice_.stages(); ++stage) {
      free_[stage] = lattice_.finish(stage - 1, starts_[stage - 1]);
      starts_[stage] = lattice_.start(stage, free_[stage], book_[stage], cost);
      Budget::foresee_memory(2 * sizeof(double) *
                             (ticks += static_cast<double>(free_[stage].values.size())));
    }
    return cost;
  }

  /// At the gaps last valued, from one backward pass of the costs to go.
  void gradient(std::span<double> slopes) {
    Profile to_go;
    double later_slopes = 0;  // A gap moves every time after it.
    for (int stage = lattice_.stages() - 1; stage > 0; --stage) {
      if (stage + 1 < lattice_.stages()) {
        to_go = lattice_.before_service(stage, book_[stage + 1], to_go, starts_[stage].first,
                                        starts_[stage].end());
      }
      if (stage < lattice_.customers()) slopes[stage - 1] = later_slopes += slope(stage, to_go);
    }
  }

 private:
  /// In one customer's time. A tick later, a server who was free by then idles and starts later.
  [[nodiscard]] double slope(int customer, const Profile& to_go) const {
    const Appointment& time = book_[customer];
    const Profile& free = free_[customer];
    const auto step_from = [&](Tick tick) {
      const Tick count = std::clamp<Tick>(tick + 1 - free.first, 0, std::ssize(free.values));
      const double free_by = std::accumulate(free.values.begin(), free.values.begin() + count, 0.0);
      return free_by * (lattice_.idle_cost(customer) + to_go.at(tick + 1) - to_go.at(tick));
    };
    const double later_share = 0.5 + time.chances[2] - time.chances[0];
    return std::lerp(step_from(time.first), step_from(time.first + 1), later_share) -
           lattice_.wait_cost();
  }

  Lattice& lattice_;
  std::vector<Appointment> book_;
  std::vector<Profile> free_;
  std::vector<Profile> starts_;
};

double total(std::span<const double> gaps) {
  return std::accumulate(gaps.begin(), gaps.end(), 0.0);
}

/// Minimises over gaps that are at least `floors`, and returns the share of the cost that it gains.
double descend_above(const std::vector<double>& floors, std::vector<double>& gaps, SmoothCost& cost,
                     const Projection& projection) {
  std::vector<double> accepted;
  double steps = 0;
  const double first_cost = cost.value(gaps);
  double least_cost = 0;
  double latest = 0;
  double longest = infinity;
  const auto place = [&](std::span<const double> excess) {
    std::ranges::transform(excess, floors, gaps.begin(), std::plus());
  };
  const auto value = [&](std::span<const double> excess) {
    place(excess);
    const bool stays = std::ranges::equal(
        gaps, accepted, [](double a, double b) { return std::abs(a - b) < shortest_step; });
    return latest = stays || total(gaps) > longest ? infinity : cost.value(gaps);
  };
  const auto gradient = [&](std::span<const double> /*excess*/, std::span<double> slopes) {
    cost.gradient(slopes);
    longest = longest_stretch * (total(gaps) + static_cast<double>(gaps.size()));
    accepted = gaps;
    least_cost = latest;
    projection.check(std::min(++steps / fewest_steps, 1.0));
  };
  std::vector<double> start(gaps.size());
  for (std::size_t k = 0; k < gaps.size(); ++k) start[k] = gaps[k] - floors[k];
  if (total(start) < 1) start.back() += 1;  // The first step is in proportion to the start.
  place(minimise_until_stalled({value, gradient}, start, stalled_steps, stalled_gain));
  return share(first_cost - least_cost, std::abs(least_cost));
}

}  // namespace

Descent descend(Lattice& lattice, std::vector<double> gaps, bool is_near,
                const Projection& projection) {
  SmoothCost cost(lattice);
  for (double& gap : gaps) gap /= lattice.tick();
  double gain = 0;
  std::vector<double> floors(gaps.size());
  bool is_held = true;
  for (double leeway = is_near ? ticks_of_leeway : infinity; is_held; leeway *= 4) {
    for (std::size_t k = 0; k < gaps.size(); ++k) floors[k] = std::max(gaps[k] - leeway, 0.0);
    gain += descend_above(floors, gaps, cost, projection);
    is_held = false;
    for (std::size_t k = 0; k < gaps.size(); ++k) is_held |= floors[k] > 0 && gaps[k] == floors[k];
  }
  for (double& gap : gaps) gap *= lattice.tick();
  return {std::move(gaps), gain};
}

}  // namespace queuecell
