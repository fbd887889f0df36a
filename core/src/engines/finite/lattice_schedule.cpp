#include "engines/finite/lattice_schedule.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "common/unsolvable.hpp"
#include "engines/finite/lattice_descent.hpp"
#include "engines/finite/lattice_slots.hpp"

// Chooses the lattices. One adds variance of about a sixth of a tick squared to each service, so
// the cost's error goes with the square of the tick, and the loss from a book that is slightly off
// with its fourth power. A coarse lattice therefore finds the book, and a fine one its cost.
namespace queuecell {
namespace {

constexpr double least_cv = 1e-6;  // Below it, rounding hides the distribution: times are fixed.

// Ticks to the spread of a service: in the first descent, at least in the last, and on slots.
constexpr double first_ticks = 4;
constexpr double last_ticks = 16;
constexpr double slot_search_ticks = 12;
// Descents go on, with half the tick, until two in a row gain little, or the distributions are this
// wide. While the tick is over the spread, the cost has corners, and the gain says little of the
// loss.
constexpr double settled_gain = 2e-5;
constexpr double fall_of_gain = 16;  // With each halving, if the cost is smooth.
constexpr double widest_descent = 4000;
constexpr double widest_cornered_descent = 3e5;  // Summed over the customers.
// All the descents and the cost take at least so many times the work of the first descent.
constexpr double work_of_all_descents = 8;
// Free times are rounded to a fine part of the spread, or else of the last descent's tick.
constexpr double roundings_per_spread = 256;
constexpr double roundings_per_tick = 8;

// Smoothing can part two customers who are best booked together by up to so many ticks.
constexpr double tied_ticks = 1.5;

// Times that are nearly fixed have no spread to go by. These are ticks to a mean service.
constexpr double most_first_ticks = 256;  // With no-shows, whose distributions span a service.
constexpr double most_slot_search_ticks = 256;
constexpr double most_slots = 1024;          // Finer slots are not searched,
constexpr double most_slots_to_spread = 40;  // nor these, where rounding loses under 1e-4.
constexpr double ticks_for_fixed_cost = 2e4;

constexpr double settled_cost = 6e-5;  // The change from halving the tick, which bounds the error.
constexpr double cost_noise = 1e-8;    // As a share of the cost of waiting and idling all session.
constexpr int most_halvings = 12;
// Closing so many sessions after the start is never reached, and would swamp the cost's digits.
constexpr double remote_close = 1e4;

/// The greatest length of which all these are multiples, or 0 if it is under `least`.
double common_unit(std::span<const double> lengths, double least) {
  double unit = 0;
  for (double rest : lengths) {
    const double rounding = 1e-11 * std::max(rest, unit);
    while (rest > rounding) unit = std::exchange(rest, std::abs(std::remainder(unit, rest)));
    if (unit < least) return 0;
  }
  return lengths.front() / std::round(lengths.front() / unit);
}

/// The mean of the services that somebody waits for, which the last is not.
double typical_service(const Session& session) {
  const int count = std::max(session.customers() - 1, 1);
  return std::accumulate(session.service_times.begin(), session.service_times.begin() + count,
                         0.0) /
         count;
}

/// The nearest multiples of `unit`, in ticks.
std::vector<Tick> rounded(std::span<const double> times, double unit, Tick ticks_per_unit = 1) {
  std::vector<Tick> ticks;
  for (const double time : times) ticks.push_back(std::llround(time / unit) * ticks_per_unit);
  return ticks;
}

/// Books together the customers whose times are less than `least_gap` apart.
std::vector<Tick> with_ties(const std::vector<Tick>& book, double least_gap) {
  std::vector<Tick> tied = book;
  for (std::size_t next = 1; next < book.size(); ++next) {
    if (static_cast<double>(book[next] - book[next - 1]) < least_gap) tied[next] = tied[next - 1];
  }
  return tied;
}

class ClinicScheduler {
 public:
  ClinicScheduler(const Clinic& clinic, Budget& budget)
      : clinic_(clinic),
        session_(clinic.session),
        budget_(budget),
        mean_(typical_service(session_)),
        spread_(mean_ * std::min(clinic.service.cv, 1.0)) {}

  Schedule best(double slot) {
    if (clinic_.costs.wait == 0 || session_.customers() == 1) {
      // Nothing beats booking everyone at once.
      return priced(std::vector<Tick>(session_.customers()), slot > 0 ? slot : mean_);
    }
    if (spread_ == 0 && slot == 0 && session_.no_show == 0) return back_to_back();
    // With fixed times, the cost has corners only on their common unit, and is least at one.
    if (spread_ == 0 && slot == 0) {
      slot = unit_of_services(clinic_.costs.overtime > 0 ? session_.close : 0);
    }
    if (slot >= std::max(spread_ / most_slots_to_spread, mean_ / most_slots)) return on_slots(slot);

    double tick = 0;
    const std::vector<double> times = free_times(0, tick);
    double unit = std::clamp(spread_ / roundings_per_spread, tick / roundings_per_tick, tick);
    if (slot > 0) unit = slot * std::max(std::floor(unit / slot), 1.0);
    const std::vector<Tick> book = rounded(times, unit);
    Schedule as_found = priced(book, unit);
    const std::vector<Tick> tied = with_ties(book, tied_ticks * tick / unit);
    if (tied == book) return as_found;
    return std::ranges::min(as_found, priced(tied, unit), {}, &Schedule::cost);
  }

 private:
  /// Of the mean service times, and of `other` unless it is 0.
  [[nodiscard]] double unit_of_services(double other) const {
    std::vector<double> lengths = session_.service_times;
    lengths.push_back(other);
    return common_unit(lengths, mean_ / most_slots);
  }

  /// Nobody waits, and the server is never idle.
  [[nodiscard]] Schedule back_to_back() const {
    std::vector<double> times = times_after(session_.service_times);
    const double overtime = times.back() - session_.close;
    times.pop_back();
    return {times, overtime > session_.time_tolerance() ? clinic_.costs.overtime * overtime : 0};
  }

  /// Descends on ever finer lattices, but only until the tick is `fine_enough`. Sets `tick` to the
  /// last.
  std::vector<double> free_times(double fine_enough, double& tick) {
    std::vector<double> gaps(session_.service_times.begin(), session_.service_times.end() - 1);
    const double no_show = session_.no_show;
    const double spread =
        std::min(mean_ * std::sqrt(std::pow(spread_ / mean_, 2) + no_show), mean_);
    tick = std::max(spread / first_ticks, no_show > 0 ? mean_ / most_first_ticks : 0);
    if (tick == 0) return times_after(gaps);
    double earlier_gain = infinity;
    for (int halvings = 0;; ++halvings, tick /= 2) {
      Lattice lattice(clinic_, tick, budget_);
      const Projection projection(budget_, halvings == 0 ? work_of_all_descents : 1);
      const Descent descent = descend(lattice, gaps, halvings > 0, projection);
      gaps = descent.gaps;
      const auto widest = static_cast<double>(lattice.widest());
      const bool gained_little = std::max(descent.gain, earlier_gain / fall_of_gain) < settled_gain;
      earlier_gain = descent.gain;
      const bool is_settled =
          tick > spread_ / first_ticks
              ? widest > std::max(widest_descent, widest_cornered_descent / session_.customers())
              : tick <= spread / last_ticks && (gained_little || widest > widest_descent);
      if (is_settled || tick <= fine_enough || halvings == most_halvings) return times_after(gaps);
    }
  }

  Schedule on_slots(double slot) {
    double tick = 0;
    const std::vector<double> times = free_times(slot / 2, tick);
    // A tick that also divides the services keeps their ties with the slots.
    const double finest = mean_ / most_slot_search_ticks;
    const double wanted = std::max(spread_ / slot_search_ticks, finest);
    const double common = unit_of_services(slot);
    const double whole = common > 0 && wanted == finest ? common : slot;
    tick = spread_ == 0 && common > 0 ? common : whole / std::ceil(whole / wanted);
    if (!(slot / tick < std::numeric_limits<int>::max())) throw Unsolvable(Obstacle::inaccurate);
    const Tick ticks_per_slot = std::llround(slot / tick);
    Lattice lattice(clinic_, slot / static_cast<double>(ticks_per_slot), budget_);
    std::vector<Tick> book =
        best_on_slots(lattice, rounded(times, slot, ticks_per_slot), ticks_per_slot, budget_);
    for (Tick& time : book) time /= ticks_per_slot;
    return priced(book, slot);
  }

  /// A book in multiples of `unit`, with its cost from ever finer lattices.
  Schedule priced(const std::vector<Tick>& book, double unit) {
    Schedule schedule{{}, 0};
    for (const Tick time : book) schedule.times.push_back(static_cast<double>(time) * unit);
    const auto cost_on = [&](double tick) {
      Lattice lattice(clinic_, tick, budget_);
      return std::max(book_cost(lattice, rounded(schedule.times, tick)), 0.0);
    };
    if (const double common = spread_ == 0 ? unit_of_services(unit) : 0; common > 0) {
      schedule.cost = cost_on(common);
      return schedule;
    }
    // A lattice that is coarser than the spread can seem to have settled.
    const double coarsest =
        std::max(spread_ / first_ticks,
                 session_.no_show > 0 || spread_ == 0 ? mean_ / ticks_for_fixed_cost : 0);
    double tick = unit / std::ceil(unit / coarsest);
    const Costs& costs = clinic_.costs;
    const double noise =
        cost_noise * mean_ * session_.customers() * (costs.wait + costs.idle + costs.overtime);
    schedule.cost = cost_on(tick);
    for (int halvings = 0; halvings < most_halvings; ++halvings) {
      const double coarser = std::exchange(schedule.cost, cost_on(tick /= 2));
      if (std::abs(coarser - schedule.cost) <= settled_cost * schedule.cost + noise) {
        return schedule;
      }
    }
    throw Unsolvable(Obstacle::inaccurate);
  }

  const Clinic& clinic_;
  const Session& session_;
  Budget& budget_;
  double mean_;    ///< Of a typical service.
  double spread_;  ///< Its standard deviation, but no more than its mean.
};

}  // namespace

Schedule best_clinic_schedule(Clinic clinic, double slot, Budget& budget) {
  if (clinic.service.cv < least_cv) clinic.service.cv = 0;
  const Session& session = clinic.session;
  if (clinic.costs.overtime > 0 &&
      session.close > remote_close * session.expected_work() / (1 - session.no_show)) {
    if (clinic.costs.idle == 0 && clinic.costs.wait > 0) throw Unsolvable(Obstacle::inaccurate);
    clinic.costs.overtime = 0;
  }
  return ClinicScheduler(clinic, budget).best(slot);
}

}  // namespace queuecell
