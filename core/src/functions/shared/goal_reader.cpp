#include "functions/shared/goal_reader.hpp"

#include <cmath>

#include "cells/calls/measures.hpp"
#include "cells/calls/options.hpp"
#include "cells/mistakes/mistakes.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

constexpr std::array limited_measures{Measure::occupancy, Measure::abandon, Measure::asa,
                                      Measure::sl};

Domain target_domain(Measure measure) {
  if (is_share(measure)) return Domain::share;
  return is_duration(measure) ? Domain::duration : Domain::amount;
}

}  // namespace

Inputs limit_options() {
  return {&option::measure,     &option::level,   &option::max_occupancy,
          &option::max_abandon, &option::max_asa, &option::min_sl};
}

Inputs staffing_options() {
  return limit_options() + Inputs{&option::min_staff, &option::max_staff, &option::fractional};
}

Measure target_measure(Call& call) {
  if (!call.has(option::measure)) return Measure::sl;
  return read_measure(call.cell(option::measure), named(option::measure), call.function());
}

std::vector<double> read_targets(Call& call, const Series& target, std::size_t count) {
  const Measure measure = target_measure(call);
  std::vector<double> targets = target.values(count, target_domain(measure));
  if (measure == Measure::occupancy) check_occupancy(call, target, targets);
  return targets;
}

bool is_met_by_any_staffing(const Limit& target, const ModelTraits& model) {
  switch (target.measure) {
    case Measure::abandon:
      return model.patience == 0;
    case Measure::blocked:
      return std::isinf(model.lines);
    case Measure::overtime:
      return !model.has_overtime;
    case Measure::occupancy:
      return target.bound >= 1;
    case Measure::wait:
      return model.patience > 0 && target.bound >= model.patience;
    case Measure::wait_in_time:
      return target.bound >= model.wait;
    case Measure::queue:
    case Measure::in_system:
      return target.bound >= model.lines;
    default:
      return false;
  }
}

void check_target(Call& call, const Limit& target, const ModelTraits& model, const Place& about) {
  const bool floor = is_service_level(target.measure);
  const std::string_view name = describe(target.measure).name;
  if (is_share(target.measure) && target.bound == (floor ? 0 : 1) &&
      target.measure != Measure::occupancy) {
    refuse_number(about() + ", which any staffing meets for " + std::string(name) +
                  "; give a share between 0 and 1.");
  }
  // A plan whose staffing never falls has no overtime, however random its arrivals.
  const bool can_be_certain = model.can_be_certain || target.measure == Measure::overtime;
  if (is_met_by_any_staffing(target, model)) {
    call.warn(about() + ", which any staffing meets for " + std::string(name) +
              " in this model; check measure, target and the options.");
  } else if (target.demands_certainty() && !can_be_certain) {
    refuse_number(about() + ", which no staffing can reach for " + std::string(name) +
                  " while arrivals are random; ease the target.");
  }
}

std::vector<double> most_staff(const Series& max_staff, std::size_t count) {
  std::vector<double> most = max_staff.values(count, infinity);
  for (std::size_t k = 0; k < count; ++k) {
    if (most[k] == 0 && (max_staff.single() || count == 1 || max_staff.is_blank(k))) {
      most[k] = infinity;
    }
  }
  return most;
}

FurtherLimits::FurtherLimits(Call& call, const SeriesSource& series)
    : call_(call),
      bounds_{series(option::max_occupancy), series(option::max_abandon), series(option::max_asa),
              series(option::min_sl)},
      fewest_(series(option::min_staff)),
      most_(series(option::max_staff)) {}

Inputs FurtherLimits::inputs() {
  return {&option::max_occupancy, &option::max_abandon, &option::max_asa,
          &option::min_sl,        &option::min_staff,   &option::max_staff};
}

std::vector<const Series*> FurtherLimits::series() const {
  std::vector<const Series*> all{&fewest_, &most_};
  for (const Series& bound : bounds_) all.push_back(&bound);
  return all;
}

std::vector<Goal> FurtherLimits::goals(std::span<const double> targets) const {
  const std::size_t count = targets.size();
  const Measure measure = target_measure(call_);
  const bool fractional = call_.is_on(option::fractional);
  const std::vector<double> fewest = fewest_.values(count);
  const std::vector<double> most = most_staff(most_, count);
  std::vector<Goal> goals;
  for (std::size_t k = 0; k < count; ++k) {
    // A closed interval is closed whatever the minimum for the others is.
    const bool closed = most[k] == 0 && fewest_.single();
    if (fewest[k] > most[k] && !closed) {
      refuse_number(fewest_.about(k) + ", but " + most_.about(k) +
                    "; lower the one or raise the other.");
    }
    goals.push_back({{{measure, targets[k]}}, closed ? 0 : fewest[k], most[k], fractional});
  }
  for (std::size_t index = 0; index < bounds_.size(); ++index) {
    const std::vector<double> bounds = bounds_.at(index).values(count);
    if (std::ranges::max(bounds) == 0) continue;
    if (limited_measures.at(index) == Measure::occupancy) {
      check_occupancy(call_, bounds_.at(index), bounds);
    }
    for (std::size_t k = 0; k < count; ++k) {
      const Limit limit{limited_measures.at(index), bounds[k] > 0 ? bounds[k] : infinity};
      if (limit.demands_certainty()) {
        refuse_number(bounds_.at(index).about(k) +
                      ", which leaves no room for chance; give a share under 1.");
      }
      goals[k].limits.push_back(limit);
    }
  }
  return goals;
}

Goal read_goal(Call& call, const ModelTraits& model) {
  const double target = call.number(argument::target, target_domain(target_measure(call)));
  if (target_measure(call) == Measure::occupancy) {
    check_occupancy(call, Series(call, argument::target), {&target, 1});
  }
  const FurtherLimits limits(call, whole_ranges(call));
  for (const Series* series : limits.series()) series->require_length(1, "result");
  Goal goal = std::move(limits.goals({&target, 1}).front());
  check_target(call, goal.limits.front(), model, [&] {
    return named(argument::target) + " is " + shown(call.cell(argument::target));
  });
  return goal;
}

}  // namespace queuecell
