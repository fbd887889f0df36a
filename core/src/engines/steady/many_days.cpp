#include "engines/steady/many_days.hpp"

#include <cmath>

#include "engines/mixture/mixture.hpp"
#include "engines/steady/day.hpp"
#include "numerics/roots.hpp"

namespace queuecell {
namespace {

constexpr double cost_of_day = 1000;
// MPW's tail jumps at full load, so the last day before overload is taken this far short of it.
constexpr double short_of_overload = 1e-12;
constexpr int quantile_bits = 26;

using TallyOfDay = std::function<Tally(const SteadyDay&)>;

double overload_factor(const SteadyQueue& queue) {
  return queue.keeps_everyone() ? queue.capacity() / queue.load : infinity;
}

Tally mixed_tally(const SteadyQueue& queue, std::span<const Measure> measures, double overload,
                  Budget& budget, const std::function<Tally(double)>& tally_at_load) {
  const Mixing mixing{.error = queue.forecast_error,
                      .tolerance = queue.tolerance,
                      .rarest = queue.tolerance * queue.tolerance,
                      .measures = measures,
                      .overload = overload};
  const auto solve = [&](const Scenarios& scenarios) {
    std::vector<Tallies> tallies;
    for (const Scenario scenario : scenarios) {
      budget.spend(cost_of_day);
      const double nudge = scenario.factor == overload ? 1 - short_of_overload : 1;
      tallies.push_back({tally_at_load(queue.load * scenario.factor * nudge)});
    }
    return tallies;
  };
  return mix(mixing, solve, budget).tallies.front();
}

Tally mixed_tally(const SteadyQueue& queue, std::span<const Measure> measures, Budget& budget,
                  const TallyOfDay& tally_of) {
  return mixed_tally(queue, measures, overload_factor(queue), budget, [&](double load) {
    SteadyQueue on_day = queue;
    on_day.load = load;
    return tally_of(SteadyDay(std::move(on_day), budget));
  });
}

double mixed_value(const SteadyQueue& queue, Measure measure, Budget& budget,
                   const TallyOfDay& tally_of) {
  return mixed_tally(queue, {&measure, 1}, budget, tally_of).value(measure);
}

/// A share of time, as occupancy is. It peaks at one volume, which a rule could step over, so the
/// tally also has a step there: whether the mean number present is above the state.
double state(const SteadyQueue& queue, MeasureParameters parameters, Budget& budget) {
  const auto tally_of = [&](const SteadyDay& day) {
    const double above = day.value(Measure::in_system, parameters) - parameters.present;
    return Tally{.admitted = 1,
                 .late = std::erfc(-above / (4 * std::sqrt(parameters.present + 1))) / 2,
                 .duty_time = 1,
                 .busy_time = day.value(Measure::state, parameters)};
  };
  return mixed_tally(queue, std::array{Measure::occupancy, Measure::tail}, budget, tally_of)
      .value(Measure::occupancy);
}

/// For one unit of time, with the fields that `measure` is the ratio of.
Tally tally_for(Measure measure, const SteadyDay& day, MeasureParameters parameters) {
  using enum Measure;
  const SteadyQueue& model = day.queue();
  const auto value = [&](Measure wanted) { return day.value(wanted, parameters); };
  const auto count = [&](Measure wanted) { return model.load * value(wanted); };
  Tally tally{.duration = 1, .duty_time = model.servers};
  if (std::isfinite(model.lines)) tally.blocked = count(blocked);
  const double admitted = tally.admitted = model.load - tally.blocked;
  if (is_any_of(measure, {sl, sl_answered, sl_no_short})) tally.served_in_time = count(sl);
  if (is_any_of(measure, {tail, sl_no_short})) tally.late = count(tail) - tally.blocked;
  if (is_any_of(measure, {abandon, sl_answered, asa, sojourn})) tally.abandoned = count(abandon);
  if (is_any_of(measure, {wait_potential, wait_sd})) {
    tally.potential_wait = admitted * value(wait_potential);
  }
  tally.outlasting = tally.late * std::exp(-model.abandon_rate * parameters.wait);
  tally.served = admitted - tally.abandoned;
  if (measure == sl_potential) tally.in_time = count(sl_potential);
  if (measure == delay) tally.delayed = count(delay) - tally.blocked;
  if (measure == asa || measure == sojourn) tally.served_wait = tally.served * value(measure);
  if (measure == wait) tally.actual_wait = admitted * value(wait);
  if (measure == wait_sd) {
    tally.potential_wait_squared =
        admitted * (std::pow(value(wait_sd), 2) + std::pow(tally.potential_wait / admitted, 2));
  }
  if (measure == excess) tally.excess = admitted * value(excess);
  if (measure == occupancy) tally.busy_time = model.servers * value(occupancy);
  if (measure == queue) tally.queue_time = value(queue);
  if (measure == in_system) tally.present_time = value(in_system);
  return tally;
}

/// The mean wait of those in time, or of the late: a tally of them alone.
double conditional_wait(const SteadyQueue& queue, Measure measure, MeasureParameters parameters,
                        Budget& budget) {
  const Measure part = measure == Measure::wait_late ? Measure::tail : Measure::sl;
  return mixed_value(queue, Measure::wait, budget, [&](const SteadyDay& day) {
    const double customers = day.queue().load * day.value(part, parameters);
    return Tally{.admitted = customers, .actual_wait = customers * day.value(measure, parameters)};
  });
}

/// Those who get in, of whom the late are those who would wait longer than `wait`.
Tally waiting_beyond(double wait, const SteadyDay& day, MeasureParameters parameters) {
  const SteadyQueue& queue = day.queue();
  const bool mpw = queue.in_time_first && !queue.overloaded();
  Tally tally = tally_for(Measure::tail, day, mpw ? parameters : MeasureParameters{wait});
  if (mpw && wait < parameters.wait) {
    // Those who wait and are in time have an exponential wait, cut off at the acceptable one.
    const double spare = queue.capacity() - queue.load;
    const double delayed = queue.load * day.value(Measure::delay, parameters);
    tally.late += (delayed - tally.late) *
                  (1 - std::expm1(-spare * wait) / std::expm1(-spare * parameters.wait));
  }
  tally.blocked = 0;
  return tally;
}

double quantile(const SteadyQueue& queue, MeasureParameters parameters, Budget& budget) {
  const double allowed = 1 - parameters.quantile_level;
  const ForecastFactor factor(queue.forecast_error);
  const double chance = chance_of_overload(queue);
  if (queue.servers == 0 ||
      (chance > 0 && chance * factor.mean_above(overload_factor(queue)) >= allowed)) {
    return infinity;
  }
  const auto slack = [&](double wait) {
    return allowed - mixed_value(queue, Measure::tail, budget, [&](const SteadyDay& day) {
             return waiting_beyond(wait, day, parameters);
           });
  };
  const double longest = queue.in_time_first ? parameters.wait : infinity;
  return least_real(slack, 1 / std::sqrt(queue.capacity()), longest, quantile_bits)
      .value_or(undefined);
}

}  // namespace

double chance_of_overload(const SteadyQueue& queue) {
  if (queue.forecast_error == 0) return queue.overloaded() ? 1 : 0;
  return ForecastFactor(queue.forecast_error).chance_above(overload_factor(queue));
}

double measure_of_many_days(const SteadyQueue& queue, Measure measure, MeasureParameters parameters,
                            Budget& budget) {
  if (measure == Measure::quantile) return quantile(queue, parameters, budget);
  if (measure == Measure::state) return state(queue, parameters, budget);
  if (!is_share(measure) && chance_of_overload(queue) > negligible_overload) return infinity;
  if (measure == Measure::wait_in_time || measure == Measure::wait_late) {
    return conditional_wait(queue, measure, parameters, budget);
  }
  if (queue.servers == 0 && measure == Measure::occupancy) return 1;
  return mixed_value(queue, measure, budget,
                     [&](const SteadyDay& day) { return tally_for(measure, day, parameters); });
}

double blocking_of_many_days(const SteadyQueue& queue, double lines, Budget& budget) {
  if (queue.forecast_error == 0 || queue.load == 0) return erlang_b(queue.load, lines);
  const auto tally_at = [&](double load) {
    const double blocked = load * erlang_b(load, lines);
    return Tally{.admitted = load - blocked, .blocked = blocked};
  };
  return mixed_tally(queue, std::array{Measure::blocked}, infinity, budget, tally_at)
      .value(Measure::blocked);
}

}  // namespace queuecell
