#include "engines/plan/quantiles.hpp"

#include <cmath>

#include "common/parallel.hpp"
#include "numerics/roots.hpp"
#include "numerics/special.hpp"

namespace queuecell {
namespace {

// The tail that a quantile inverts is good to about 1e-8, or 1e-5 in a mixture.
constexpr int quantile_bits = 26;
constexpr int mixture_bits = 16;
constexpr std::size_t groups_in_batch = 64;
// Shares this close to 0 or 1 are truncation.
constexpr double unresolved = 1e-12;

struct Search {
  double quantile_level;
  double guess = 0;
  double longest = 0;  ///< The longest wait of anyone who is ever served.
  int bits = quantile_bits;
};

double longest_wait(const Timeline& timeline) {
  return timeline.ends_unstaffed() ? timeline.period() : infinity;
}

/// How long the servers take to clear the mean queue of an interval, from its middle.
double fluid_wait(const Timeline& timeline, std::size_t interval, const Tally& tally) {
  double queue = 1 + tally.queue_time / tally.duration * tally.admitted / tally.delayed;
  const double abandoning = timeline.rules().abandon_rate * queue / 2;
  std::size_t index = timeline.first_segment(interval);
  double wait = 0;
  for (double part = 0.5; wait < timeline.period(); part = 1, index = timeline.next(index)) {
    const Segment& segment = timeline[index];
    const double rate = segment.servers * segment.service_rate + abandoning;
    if (!(rate * part * segment.length < queue)) return wait + queue / rate;
    wait += part * segment.length;
    queue -= rate * part * segment.length;
  }
  return wait;
}

double quantile(Search search, const Tally& tally,
                const std::function<Tally(const Request&)>& solve) {
  if (tally.admitted <= 0) return tally.value(Measure::wait_potential);
  if (tally.delayed <= (1 - search.quantile_level) * tally.admitted) return 0;
  // A long queue's wait is nearly normal, and a short one's tail is not far from it on this scale.
  const auto slack = [&](double wait) {
    const double late = wait > 0 ? solve({{.late = true}, wait}).late : tally.delayed;
    return normal_quantile(1 - search.quantile_level) -
           normal_quantile(std::clamp(late / tally.admitted, unresolved, 1 - unresolved));
  };
  return least_real_near(slack, search.guess, search.longest, search.bits).value_or(infinity);
}

/// Whether those on overloaded days are alone too many.
bool is_endless(double quantile_level, const PlanSolver& solver) {
  double customers = 0;
  for (std::size_t at = 0; at < solver.scenarios().size(); ++at) {
    const Scenario scenario = solver.scenarios()[at];
    if (!solver.day(at).start()) customers += scenario.weight * scenario.factor;
  }
  return customers >= 1 - quantile_level;
}

double usable(double guess, const Timeline& timeline) {
  return guess > 0 && std::isfinite(guess) ? guess : 1 / timeline.rate_scale();
}

/// On the solver's present scenarios. A guess that is 0 is made here.
std::vector<Estimate> search_groups(double quantile_level, const PlanSolver& solver,
                                    std::span<const Tally> tallies, std::size_t group_size,
                                    std::vector<Estimate> guesses, Budget& budget) {
  using States = std::vector<DaySolver::State>;  // Of each scenario.
  const Scenarios& scenarios = solver.scenarios();
  const Timeline& timeline = solver.day(0).timeline();
  const auto cross = [&](std::size_t group, States& states, const Request& request) {
    Tallies parts;
    for (std::size_t at = 0; at < states.size(); ++at) {
      parts.push_back(solver.day(at).cross(group * group_size, group_size, states[at], request));
    }
    return weighted_sum(scenarios, [&](std::size_t at) -> const Tally& { return parts[at]; });
  };
  const auto search = [&](std::size_t group, const States& start) {
    const Tally tally = sum(tallies.subspan(group * group_size, group_size));
    double guess = guesses[group].value;
    if (guess == 0) {
      guess =
          group_size == 1 ? fluid_wait(timeline, group, tally) : tally.queue_time / tally.delayed;
    }
    const double longest = is_endless(quantile_level, solver) ? 0 : longest_wait(timeline);
    return quantile({quantile_level, usable(guess, timeline), longest,
                     scenarios.size() > 1 ? mixture_bits : quantile_bits},
                    tally, [&](const Request& request) {
                      States states = start;
                      return cross(group, states, request);
                    });
  };
  States states;
  for (std::size_t at = 0; at < scenarios.size(); ++at) states.push_back(solver.day(at).start());
  for (std::size_t first = 0; first < guesses.size(); first += groups_in_batch) {
    std::vector<States> starts;
    for (std::size_t group = first; group < std::min(first + groups_in_batch, guesses.size());
         ++group) {
      starts.push_back(states);
      cross(group, states, {});
    }
    parallel_for(starts.size(), budget.threads(), [&](std::size_t offset) {
      guesses[first + offset].value = search(first + offset, starts[offset]);
    });
  }
  return guesses;
}

}  // namespace

double total_quantile(double quantile_level, const Tally& total,
                      std::span<PlanSolver* const> solvers,
                      const std::function<Tally(const Request&)>& tally_all) {
  // Little's law gives the mean wait of those who wait.
  Search search{quantile_level,
                usable(total.queue_time / total.delayed, solvers.front()->day(0).timeline())};
  bool all_endless = true;
  for (const PlanSolver* solver : solvers) {
    search.longest = std::max(search.longest, longest_wait(solver->day(0).timeline()));
    if (solver->scenarios().size() > 1) search.bits = mixture_bits;
    all_endless = all_endless && is_endless(quantile_level, *solver);
  }
  if (all_endless) search.longest = 0;
  return quantile(search, total, tally_all);
}

std::vector<Estimate> group_quantiles(double quantile_level, PlanSolver& solver,
                                      std::span<const Tally> tallies, std::size_t group_size,
                                      Budget& budget) {
  std::vector<Estimate> found =
      search_groups(quantile_level, solver, tallies, group_size,
                    std::vector<Estimate>(tallies.size() / group_size), budget);
  if (!solver.adapts()) return found;
  // The scenarios were chosen for another wait, so choose them for these, and search again.
  for (Estimate& guess : found) guess.value = std::isfinite(guess.value) ? guess.value : 0;
  solver.solve(
      [&](std::size_t k) {
        return Request{{.late = true}, found[k / group_size].value};
      },
      std::array{Measure::tail});
  return search_groups(quantile_level, solver, tallies, group_size, std::move(found), budget);
}

}  // namespace queuecell
