#include "functions/plans/customer.hpp"

#include <cmath>

#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "engines/delay/dets.hpp"
#include "functions/plans/plan_reader.hpp"

namespace queuecell {
namespace {

constexpr Input in_system{"in_system", QC_FORM_NUMBER, Domain::whole,
                          "How many others the customer finds, with servers on duty or waiting.",
                          1e6};

constexpr auto customer_measures =
    wait_measures(Measure::tail_lower, Measure::tail_upper, Measure::sojourn);

double give_measure(Call& call, Measure measure) {
  const TaggedCustomer customer{static_cast<int>(call.number(in_system)),
                                call.number(option::time)};
  const Plan plan = PlanReader(call, whole_ranges(call)).plan;
  const Rules& rules = plan.rules;
  const std::string name(describe(measure).name);
  if ((measure == Measure::tail_lower || measure == Measure::tail_upper) &&
      (rules.policy != Policy::preempt || rules.abandon_rate > 0 || rules.requeue_rate > 0)) {
    refuse_value("measure is " + name +
                 ", which holds only under preempt without abandonment; use tail.");
  }
  const Timeline timeline(plan.intervals, rules);
  const double value = blaming(Burden::large_queue, [&] {
    return customer_measure(timeline, customer, measure, read_parameters(call), call.budget());
  });
  if (comes_after_closing(timeline, customer)) {
    const std::string closed =
        "time is " + shown(customer.time) + ", which is after closing, so the customer is blocked";
    if (!std::isfinite(value)) {
      refuse_number(closed + " and has no wait; give an earlier time, or see the option closing.");
    }
    call.warn(closed + "; give an earlier time, or see the option closing.");
  }
  if (!std::isfinite(value)) {
    refuse_number("staffing ends with nobody on duty, so the customer may wait for ever and " +
                  name + " has no finite value; add staff, or see the option closing.");
  }
  return in_range(measure, value);
}

}  // namespace

std::vector<Function> customer_functions() {
  using namespace plan_argument;
  const Inputs arguments{&in_system, &staffing, &interval, &service_time};
  const Inputs options = Inputs{&option::time} + shift_options() + Inputs{&option::leaving};
  return {
      {.name = "DETS_TPOD",
       .help = "The chance that one customer must wait longer than wait, given the queue found and "
               "the coming shift changes.",
       .arguments = arguments + Inputs{&argument::wait},
       .options = options,
       .example = "=DETS_TPOD(12;{6|4|8};5;10;15)",
       .example_result = "0.05496",
       .code = +[](Call& call) { return give_measure(call, Measure::tail); }},
      {.name = "DETS_WAIT",
       .help = "The mean wait of one customer who stays, given the queue found and the coming "
               "shift changes.",
       .arguments = arguments,
       .options = options,
       .example = R"(=DETS_WAIT(12;{6|4|8};5;10;"policy";"finish"))",
       .example_result = "9.59",
       .code = +[](Call& call) { return give_measure(call, Measure::wait_potential); }},
      {.name = "DETS_MEASURE",
       .help = "Any measure of one customer's wait, given the queue found and the coming shift "
               "changes.",
       .arguments = Inputs{&argument::measure} + arguments + Inputs{&argument::wait},
       .options = options + Inputs{&option::level},
       .measures = customer_measures,
       .example = R"(=DETS_MEASURE("quantile";12;{6|4|8};5;10;0))",
       .example_result = "13.74",
       .code = +[](Call& call) { return give_measure(call, asked_measure(call)); }},
  };
}

}  // namespace queuecell
