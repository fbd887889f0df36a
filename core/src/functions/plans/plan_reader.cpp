#include "functions/plans/plan_reader.hpp"

#include <cmath>

#include "cells/calls/options.hpp"
#include "cells/mistakes/mistakes.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/shared/concurrency_reader.hpp"
#include "functions/shared/engine_reader.hpp"
#include "functions/shared/forecast_error_reader.hpp"
#include "functions/shared/shrinkage_reader.hpp"

namespace queuecell {
namespace {

void require_policy(const Input& option, bool has_effect, bool in_force, const char* policy) {
  if (!has_effect || in_force) return;
  refuse_value("The option " + std::string(option.name) + " applies only when policy is " + policy +
               "; set that policy, or drop the option.");
}

Rules read_rules(Call& call, double patience) {
  Rules rules{.policy = call.choice(option::policy),
              .abandon_rate = rate_of(patience),
              .requeue_rate = rate_of(call.number(option::requeue_patience, patience)),
              .leavers = call.choice(option::leavers),
              .closing = call.choice(option::closing),
              .contagion = call.number(option::contagion),
              .concurrency = read_concurrency(call)};
  if (call.has(option::lines)) {
    rules.lines = static_cast<int>(call.number(option::lines, Domain::count));
  }
  require_policy(option::requeue_patience, rules.requeue_rate != rules.abandon_rate,
                 rules.policy == Policy::preempt, "preempt");
  require_policy(option::leavers, rules.leavers == Leavers::idle, rules.policy == Policy::finish,
                 "finish");
  return rules;
}

}  // namespace

std::string_view why_undefined(const Plan& plan) {
  if (plan.is_uncertain() && plan.can_be_overloaded()) {
    return "with forecast_error some days are overloaded, and have no steady state to start from; "
           "give patience, lower confidence to a day that has one, or start from a number present.";
  }
  return "nobody gets in or is served, some wait for ever, or no arrival was simulated; add staff, "
         "see the option closing, or raise replications.";
}

Inputs shift_options() {
  return {&option::patience, &option::policy,  &option::requeue_patience,
          &option::leavers,  &option::closing, &option::shrinkage};
}

Inputs queue_options() {
  return Inputs{&option::at, &option::start, &option::lines, &option::patience_cv,
                &option::patience_shape} +
         forecast_options() + simulation_options();
}

Inputs day_options() { return {&option::days, &option::day, &option::overnight}; }

Days read_days(Call& call, const Inputs& more) {
  using namespace plan_argument;
  return {call,
          {&arrivals, &staffing},
          Inputs{&interval, &service_time, &option::shrinkage, &option::leaving} + more};
}

Plan read_empty_plan(Call& call, double patience) {
  const auto start = call.choice(option::start);
  Plan plan{.rules = read_rules(call, patience),
            .present = static_cast<int>(call.number(option::start)),
            .steady_start = start == Start::steady};
  plan.rules.cyclic = start == Start::cyclic;
  if (plan.present > plan.rules.lines) {
    refuse_number("start is " + shown(plan.present) + ", but lines is " + shown(plan.rules.lines) +
                  "; start with no more customers than there are lines.");
  }
  return plan;
}

bool borrow_service_times(std::vector<double>& service_times) {
  const auto first = std::ranges::find_if(service_times, [](double time) { return time > 0; });
  const bool found = first != service_times.end();
  double before = found ? *first : 1;
  for (double& time : service_times) before = time = time > 0 ? time : before;
  return found;
}

PlanReader::PlanReader(Call& call, const SeriesSource& series, std::vector<const Series*> more) {
  const double patience = call.number(option::patience);
  plan = read_empty_plan(call, patience);
  const Series arrivals = series(plan_argument::arrivals);
  const Series staffing = series(plan_argument::staffing);
  const Series leaving = series(option::leaving);
  const Series interval = series(plan_argument::interval);
  const Series service_time = series(plan_argument::service_time);
  const Series away = series(option::shrinkage);
  std::vector<const Series*> full;
  for (const Series* each : {&arrivals, &staffing}) {
    if (each->given()) full.push_back(each);
  }

  if (leaving.given() && !(leaving.single() && leaving.values(1).front() == 0)) {
    full.push_back(&leaving);
  }
  more.insert(more.end(), {&interval, &service_time, &away});
  const std::size_t count = shared_length(full, more);

  const std::vector<double> volumes = arrivals.values(count);
  const std::vector<double> levels = staffing.values(count);
  const std::vector<double> lengths = interval.values(count);
  std::vector<double> service_times = service_time.values(count);
  shrinkage = read_shrinkage(away, count);
  const std::vector<double>& work = arrivals.given() ? volumes : levels;
  const bool none_for_those_present = plan.present > 0 && std::ranges::max(service_times) == 0;
  for (std::size_t k = 0; k < count; ++k) {
    if (service_times[k] == 0 && (work[k] > 0 || none_for_those_present)) {
      refuse_number(service_time.about(k) +
                    ", but there are customers to serve; give their mean service time.");
    }
  }
  const bool has_service_times = borrow_service_times(service_times);
  plan.intervals = make_intervals({lengths, volumes, service_times, levels, shrinkage});
  check_counts(call, arrivals, volumes);
  // Staffing that doubles at the end is no total, if arrivals do not have one too.
  if (!arrivals.given()) check_counts(call, staffing, levels);
  if (has_service_times) {
    check_service_times(call, service_time, service_times);
    check_durations(call, {.interval = {lengths[0], interval.input_cell(0)},
                           .service_time = {service_times[0], service_time.input_cell(0)},
                           .wait = {call.number(argument::wait), {&argument::wait}},
                           .patience = {patience, {&option::patience}},
                           .load = plan.highest_load()});
  }
  std::ranges::copy_if(more, std::back_inserter(full),
                       [](const Series* each) { return !each->single(); });
  warn_of_blank_row(call, full, count);
  if (arrivals.given() && arrivals.single() && !plan.steady_start && !plan.rules.cyclic) {
    call.warn(arrivals.about(0) + ", so the plan has a single interval." + collapse_hint);
  }
  plan = with_forecast(plan, read_forecast(call));
  if (leaving.given()) read_leaving(leaving, staffing.given() ? levels : std::span<const double>());
}

void PlanReader::read_leaving(const Series& leaving, std::span<const double> staffing) {
  const std::size_t count = plan.intervals.size();
  const std::vector<double> counts = leaving.values(count);
  const bool any = std::ranges::max(counts) > 0;
  require_policy(option::leaving, any, plan.rules.policy == Policy::finish, "finish");
  if (any && staffing.empty() && std::ranges::max(shrinkage) > 0) {
    refuse_value(
        "leaving counts rostered servers, which a search cannot fit together with "
        "shrinkage; drop one of the two.");
  }
  for (std::size_t k = plan.rules.cyclic ? 0 : 1; k < count; ++k) {
    const std::size_t before = (k + count - 1) % count;
    plan.intervals[k].leaving = snap_to_whole(counts[k] * (1 - shrinkage[before]));
    if (staffing.empty() || counts[k] == 0) continue;
    if (counts[k] > std::ceil(staffing[before]) ||
        counts[k] < std::floor(staffing[before] - staffing[k])) {
      refuse_number(leaving.about(k) + ", but staffing goes from " + shown(staffing[before]) +
                    " to " + shown(staffing[k]) +
                    "; give at least the fall, and no more than were on duty.");
    }
  }
}

Variations read_variations(Call& call, const Plan& plan, double arrival_cv, double service_cv,
                           double patience_cv) {
  Variations variations{
      read_variation(call, arrival_cv, option::arrival_cv, option::arrival_shape),
      read_variation(call, service_cv, option::service_cv, option::service_shape),
      read_variation(call, patience_cv, option::patience_cv, option::patience_shape)};
  if (plan.rules.abandon_rate == 0 && plan.rules.requeue_rate == 0) variations.patience = {};
  return variations;
}

Variations read_variations(Call& call, const Plan& plan) {
  return read_variations(call, plan, call.number(option::arrival_cv, 1),
                         call.number(option::service_cv, 1), call.number(option::patience_cv, 1));
}

}  // namespace queuecell
