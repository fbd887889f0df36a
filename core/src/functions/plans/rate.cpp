#include "functions/plans/rate.hpp"

#include "cells/calls/options.hpp"
#include "cells/mistakes/mistakes.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "engines/steady/rate_control.hpp"
#include "functions/plans/plan_engines.hpp"
#include "functions/plans/plan_reader.hpp"

namespace queuecell {
namespace {

using plan_argument::arrivals;
using plan_argument::interval;

constexpr Input utilization{"utilization", QC_FORM_NUMBER, Domain::share,
                            "The share of the time that the server is to be busy, such as 0.8."};
constexpr Input mean_wait{"mean_wait", QC_FORM_NUMBER, Domain::length,
                          "The mean wait to aim for, in the same unit as interval."};
constexpr Input capacity{
    "capacity", QC_FORM_RANGE, Domain::amount,
    "How many customers the server could finish in each interval: as long as arrivals."};

/// `control` gives an interval's capacity from its arrivals and its length.
Figures give_capacities(Call& call, const std::function<double(double, double)>& control) {
  if (call.has(option::lines)) {
    call.warn(
        "lines is " + shown(call.cell(option::lines)) +
        ", but the control assumes that nobody is blocked; see what it gives with RATE_MEASURE.");
  }
  const Days days(call, {&arrivals}, {&interval});
  std::vector<double> capacities;
  for (std::size_t plan = 0; plan < days.plans(); ++plan) {
    const Series volume = days.series_of(plan)(arrivals);
    const Series length = days.series_of(plan)(interval);
    const std::vector<double> volumes = volume.values(shared_length({&volume}, {&length}));
    check_counts(call, volume, volumes);
    std::ranges::transform(volumes, length.values(volumes.size()), std::back_inserter(capacities),
                           control);
  }
  return {.columns = {summed(capacities, days.layout().length)},
          .view = View::each,
          .days = days.layout()};
}

Figures give_match(Call& call) {
  const double busy = call.number(utilization);
  check_occupancy(call, Series(call, utilization), {&busy, 1});
  if (busy == 0 || busy == 1) {
    refuse_number(
        "utilization must lie between 0 and 1 for the queue to settle; give a share such as 0.8.");
  }
  return give_capacities(
      call, [=](double volume, double /*length*/) { return matching_capacity(volume, busy); });
}

Figures give_square_root(Call& call) {
  const double wait = call.number(mean_wait);
  const double arrival_cv = call.number(option::arrival_cv, 1);
  const double service_cv = call.number(option::service_cv, 1);
  return give_capacities(call, [=](double volume, double length) {
    return square_root_capacity(volume, length, wait, arrival_cv, service_cv);
  });
}

/// One server whose service time follows the capacity, and who is off duty where that is 0.
Plan read_plan(Call& call, const SeriesSource& series) {
  const Series volume = series(arrivals);
  const Series pace = series(capacity);
  const Series length = series(interval);
  const std::size_t count = shared_length({&volume, &pace}, {&length});
  const std::vector<double> volumes = volume.values(count);
  const std::vector<double> capacities = pace.values(count);
  const std::vector<double> lengths = length.values(count);
  check_counts(call, volume, volumes);
  std::vector<double> service_times(count);
  std::vector<double> on_duty(count);
  for (std::size_t k = 0; k < count; ++k) {
    service_times[k] = lengths[k] * rate_of(capacities[k]);
    on_duty[k] = capacities[k] > 0 ? 1 : 0;
  }
  borrow_service_times(service_times);
  Plan plan = read_empty_plan(call, call.number(option::patience));
  plan.intervals =
      make_intervals({lengths, volumes, service_times, on_duty, std::vector<double>(count)});
  return plan;
}

Figures give_rate_measure(Call& call) {
  const Measure measure = asked_measure(call);
  const Days days(call, {&arrivals, &capacity}, {&interval});
  std::vector<Plan> plans;
  for (std::size_t plan = 0; plan < days.plans(); ++plan) {
    plans.push_back(read_plan(call, days.series_of(plan)));
  }
  return {.columns = measure_plans(call, plans, days, {&measure, 1}),
          .days = days.layout(),
          .when_undefined = why_undefined(plans.front())};
}

}  // namespace

std::vector<Function> rate_functions() {
  // The controls take the queue's options too, so that one settings block serves all three.
  const Inputs options = day_options() + queue_options();
  return {
      {.name = "RATE_MATCH",
       .help = "The capacity of one server in each interval that keeps its utilization, and so the "
               "queue length, steady.",
       .arguments = {&arrivals, &utilization},
       .options = options,
       .example = R"(=RATE_MATCH({8|16|12};0.8;"at";2))",
       .example_result = "20",
       .code = give_match},
      {.name = "RATE_SQRT",
       .help = "The capacity of one server in each interval that keeps the mean wait steady while "
               "arrivals change slowly.",
       .arguments = {&arrivals, &interval, &mean_wait},
       .options = options,
       .example = R"(=RATE_SQRT({8|16|12};60;10;"at";2))",
       .example_result = "20.65",
       .code = give_square_root},
      {.name = "RATE_MEASURE",
       .help = "Any measure of the queue at one server whose capacity changes from interval to "
               "interval.",
       .arguments = {&argument::measure, &arrivals, &capacity, &interval, &argument::wait},
       .options = options + Inputs{&option::patience, &option::closing, &option::level},
       .measures = plan_measure_list,
       .example = R"(=RATE_MEASURE("delay";{8|16|12};{10|20|15};60;0;"start";"steady"))",
       .example_result = "0.8",
       .code = give_rate_measure},
  };
}

}  // namespace queuecell
