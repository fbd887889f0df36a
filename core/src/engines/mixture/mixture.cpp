#include "engines/mixture/mixture.hpp"

#include <cmath>

#include "engines/mixture/adaptive_rule.hpp"

namespace queuecell {
namespace {

// A Gauss rule of more nodes than this, of which some 25 count, is no cheaper than an adaptive one.
constexpr double most_fixed_nodes = 50;
// They cover the skew of a large error, and the growth of waits with the factor.
constexpr double spare_nodes = 2;
// The error of one gap is estimated from a polynomial, and a step that the nodes have not resolved
// can be out by some times that.
constexpr double share_of_tolerance_in_gap = 0.1;
// Values under these are held to the tolerance times them: a share or a count, and service times.
constexpr double small_share = 0.2;
constexpr double small_wait = 0.02;
constexpr double cost_of_adding_a_tally = 12;

Tallies weighted_sums(const Scenarios& scenarios, const std::vector<Tallies>& tallies,
                      Budget& budget) {
  Tallies sums(tallies.front().size());
  const auto count = static_cast<double>(sums.size() * scenarios.size());
  Budget::foresee_memory(sizeof(Tally) * count);
  budget.spend(cost_of_adding_a_tally * count);
  for (std::size_t row = 0; row < sums.size(); ++row) {
    sums[row] = weighted_sum(
        scenarios, [&](std::size_t index) -> const Tally& { return tallies[index][row]; });
  }
  return sums;
}

/// Whether adding `error` to the mixture would move any measure of any row too far.
bool matters(std::span<const AdaptiveRule::Term> error, const std::vector<Tallies>& tallies,
             const Tallies& mixed, const Mixing& mixing, Budget& budget) {
  budget.spend(cost_of_adding_a_tally * static_cast<double>(mixed.size() * (error.size() + 3)));
  for (std::size_t row = 0; row < mixed.size(); ++row) {
    Tally moved = mixed[row];
    for (const AdaptiveRule::Term term : error) moved.add(tallies[term.node][row], term.weight);
    for (const Measure measure : mixing.measures) {
      const double value = mixed[row].value(measure);
      const double small = is_duration(measure) ? small_wait * mixing.service_time : small_share;
      if (std::abs(moved.value(measure) - value) >
          share_of_tolerance_in_gap * mixing.tolerance * std::max(value, small)) {
        return true;
      }
    }
  }
  return false;
}

Mixture mix_adaptively(const Mixing& mixing, const ScenarioSolver& solve, Budget& budget) {
  const ForecastFactor factor(mixing.error);
  const double chance_of_overload = factor.chance_above(mixing.overload);
  const bool overloads = chance_of_overload > negligible_overload;
  // If overload is negligible, so are the days just short of it, whose waits have no bound.
  const double rarest = overloads ? mixing.rarest : std::max(mixing.rarest, 2 * chance_of_overload);
  const double lowest = factor.quantile(mixing.rarest);
  const double highest = std::min(factor.upper_quantile(rarest), mixing.overload);
  if (highest <= lowest) return {{Scenario{}}, solve({Scenario{}}).front()};

  // An overloaded day's tally is linear in the factor, so one scenario stands for them all.
  const Scenarios overloaded =
      overloads ? Scenarios{{factor.mean_above(mixing.overload), chance_of_overload}} : Scenarios{};
  AdaptiveRule rule(factor, lowest, highest, overloads ? 1 - chance_of_overload : 1);
  const std::vector<Tallies> of_overloaded = solve(overloaded);
  std::vector<Tallies> tallies;  // In the rule's order.
  for (;;) {
    const Scenarios nodes = rule.nodes();
    std::ranges::move(solve({nodes.begin() + std::ssize(tallies), nodes.end()}),
                      std::back_inserter(tallies));
    Mixture mixture{nodes, weighted_sums(nodes, tallies, budget)};
    for (std::size_t row = 0; overloads && row < mixture.tallies.size(); ++row) {
      mixture.tallies[row].add(of_overloaded.front()[row], chance_of_overload);
    }
    const auto is_too_large = [&](std::span<const AdaptiveRule::Term> error) {
      return matters(error, tallies, mixture.tallies, mixing, budget);
    };
    if (rule.refine(is_too_large, budget)) continue;
    mixture.scenarios.insert(mixture.scenarios.end(), overloaded.begin(), overloaded.end());
    std::ranges::sort(mixture.scenarios, {}, &Scenario::factor);
    return mixture;
  }
}

}  // namespace

/// A step that is 1 / s standard deviations of the factor wide leaves n Gauss nodes an error of
/// about (s^2 / (s^2 + 2))^n.
Scenarios smooth_scenarios(const Mixing& mixing) {
  if (mixing.error < least_forecast_error) return {Scenario{}};
  const double steepness = mixing.error * mixing.error * (mixing.memory + 1);
  const double nodes = spare_nodes + std::log(0.5 / mixing.tolerance) / std::log1p(2 / steepness);
  if (nodes > most_fixed_nodes || std::isfinite(mixing.overload)) return {};
  Scenarios rule = ForecastFactor(mixing.error).gauss_rule(static_cast<int>(std::ceil(nodes)));
  for (; rule.back().weight < mixing.rarest; rule.pop_back()) {
    rule.end()[-2].weight += rule.back().weight;
  }
  for (; rule.front().weight < mixing.rarest; rule.erase(rule.begin())) {
    rule[1].weight += rule.front().weight;
  }
  return rule;
}

Mixture mix(const Mixing& mixing, const ScenarioSolver& solve, Budget& budget) {
  const Scenarios scenarios = smooth_scenarios(mixing);
  if (scenarios.empty()) return mix_adaptively(mixing, solve, budget);
  return {scenarios, weighted_sums(scenarios, solve(scenarios), budget)};
}

Tally weighted_sum(std::span<const Scenario> scenarios,
                   const std::function<const Tally&(std::size_t)>& tally_of) {
  if (scenarios.size() == 1) return tally_of(0);
  Tally sum;
  for (std::size_t index = 0; index < scenarios.size(); ++index) {
    sum.add(tally_of(index), scenarios[index].weight);
  }
  sum.keep_in_range();
  return sum;
}

}  // namespace queuecell
