#include "functions/steady/steady.hpp"

#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/steady/steady_call.hpp"

namespace queuecell {
namespace {

using namespace steady_argument;
using argument::measure;
using argument::target;
using argument::wait;

template <class... More>
constexpr auto steady_measures(More... more) {
  return wait_measures(Measure::occupancy, Measure::queue, Measure::in_system, Measure::sojourn,
                       more...);
}

// More staff can raise or lower the chance of a state, so no search takes it as a target.
constexpr auto abandoning_targets = steady_measures();
constexpr auto abandoning_measures = steady_measures(Measure::state);
constexpr auto patient_targets = steady_measures(Measure::wait_in_time, Measure::wait_late);
constexpr auto patient_measures =
    steady_measures(Measure::wait_in_time, Measure::wait_late, Measure::state);

template <Measure fixed, Discipline discipline = Discipline::first_come>
double give(Call& call) {
  return SteadyCall(call, discipline).value(fixed);
}

template <Discipline discipline = Discipline::first_come>
double give_asked(Call& call) {
  return SteadyCall(call, discipline).value(asked_measure(call));
}

template <Discipline discipline = Discipline::first_come>
double give_staff(Call& call) {
  return SteadyCall(call, discipline).staff();
}

double give_capacity(Call& call) { return SteadyCall(call).capacity(); }
double give_blocking(Call& call) { return SteadyCall(call).blocking(call.number(lines)); }

double give_lines(Call& call) {
  SteadyCall queue(call);
  const double load = queue.load();
  const double most_blocked = call.number(blocking);
  if (load > 0 && (most_blocked == 0 || most_blocked == 1)) {
    refuse_number("blocking is " + shown(most_blocked) +
                  ", but it must lie between 0 and 1; give a share such as 0.01.");
  }
  const Goal goal{.limits = {{Measure::blocked, most_blocked}},
                  .fractional = call.is_on(option::fractional)};
  return least_servers(goal, load, most_steady_servers,
                       [&](double trial, Measure /*blocked*/) { return queue.blocking(trial); });
}

}  // namespace

std::vector<Function> steady_functions() {
  constexpr Discipline mpw = Discipline::in_time_first;
  const Inputs volume{&arrivals, &interval, &service_time};
  const Inputs staffed = volume + Inputs{&servers};
  const Inputs with_wait = staffed + Inputs{&wait};
  const Inputs for_staff = volume + Inputs{&wait, &target};
  const Inputs for_capacity{&servers, &interval, &service_time, &wait, &target};
  const Inputs asked{&measure};
  const Inputs impatient{&patience};
  const Inputs legros = Inputs{&option::shrinkage} + forecast_options();
  const Inputs erlang_c = legros + Inputs{&option::concurrency};
  const Inputs erlang_a = Inputs{&option::lines, &option::redial, &option::chat} + erlang_c;
  const Inputs level{&option::level, &option::present};
  return {
      {.name = "ERLANGB_BLOCK",
       .help = "The share of calls that find all lines busy and are lost (Erlang B).",
       .arguments = volume + Inputs{&lines},
       .options = forecast_options(),
       .example = "=ERLANGB_BLOCK(100;1800;180;14)",
       .example_result = "0.05682",
       .code = give_blocking},
      {.name = "ERLANGB_LINES",
       .help = "The fewest lines that keep the share of lost calls within a limit (Erlang B).",
       .arguments = volume + Inputs{&blocking},
       .options = Inputs{&option::fractional} + forecast_options(),
       .example = "=ERLANGB_LINES(100;1800;180;0.01)",
       .example_result = "18",
       .code = give_lines},
      {.name = "ERLANGC_TAIL",
       .help = "The chance of waiting longer than wait, in a steady queue that nobody abandons "
               "(Erlang C).",
       .arguments = with_wait,
       .options = erlang_c,
       .example = "=ERLANGC_TAIL(100;1800;180;14;20)",
       .example_result = "0.1116",
       .code = give<Measure::tail>},
      {.name = "ERLANGC_SL",
       .help = "The share served within wait, in a steady queue that nobody abandons (Erlang C).",
       .arguments = with_wait,
       .options = erlang_c,
       .example = "=ERLANGC_SL(100;1800;180;14;20)",
       .example_result = "0.8884",
       .code = give<Measure::sl>},
      {.name = "ERLANGC_ASA",
       .help = "The mean wait in a steady queue that nobody abandons (Erlang C).",
       .arguments = staffed,
       .options = erlang_c,
       .example = "=ERLANGC_ASA(100;1800;180;14)",
       .example_result = "7.836",
       .code = give<Measure::asa>},
      {.name = "ERLANGC_MEASURE",
       .help = "Any measure of a steady queue that nobody abandons (Erlang C).",
       .arguments = asked + with_wait,
       .options = erlang_c + level,
       .measures = patient_measures,
       .example = R"(=ERLANGC_MEASURE("quantile";100;1800;180;14;20;"level";0.95))",
       .example_result = "56.15",
       .code = give_asked<>},
      {.name = "ERLANGC_STAFF",
       .help = "The fewest servers that meet a target, in a steady queue that nobody abandons "
               "(Erlang C).",
       .arguments = for_staff,
       .options = erlang_c + staffing_options(),
       .measures = patient_targets,
       .example = R"(=ERLANGC_STAFF(100;1800;180;20;0.8;"shrinkage";0.3))",
       .example_result = "20",
       .code = give_staff<>},
      {.name = "ERLANGC_CAPACITY",
       .help =
           "The most arrivals per interval at which the servers still meet a target (Erlang C).",
       .arguments = for_capacity,
       .options = erlang_c + limit_options(),
       .measures = patient_targets,
       .example = "=ERLANGC_CAPACITY(14;1800;180;20;0.8)",
       .example_result = "108.7",
       .code = give_capacity},
      {.name = "ERLANGA_TAIL",
       .help = "The chance that a customer who stayed would wait longer than wait, while others "
               "abandon (Erlang A).",
       .arguments = with_wait + impatient,
       .options = erlang_a,
       .example = "=ERLANGA_TAIL(100;1800;180;14;20;300)",
       .example_result = "0.08129",
       .code = give<Measure::tail>},
      {.name = "ERLANGA_SL",
       .help = "The share served within wait, in a steady queue with abandonment (Erlang A).",
       .arguments = with_wait + impatient,
       .options = erlang_a,
       .example = "=ERLANGA_SL(100;1800;180;14;20;300)",
       .example_result = "0.9168",
       .code = give<Measure::sl>},
      {.name = "ERLANGA_ASA",
       .help = "The mean wait of those served, in a steady queue with abandonment (Erlang A).",
       .arguments = staffed + impatient,
       .options = erlang_a,
       .example = "=ERLANGA_ASA(100;1800;180;14;300)",
       .example_result = "3.878",
       .code = give<Measure::asa>},
      {.name = "ERLANGA_ABANDON",
       .help = "The share of arrivals who abandon a steady queue (Erlang A).",
       .arguments = staffed + impatient,
       .options = erlang_a,
       .example = "=ERLANGA_ABANDON(100;1800;180;14;300)",
       .example_result = "0.01398",
       .code = give<Measure::abandon>},
      {.name = "ERLANGA_MEASURE",
       .help = "Any measure of a steady queue with abandonment (Erlang A).",
       .arguments = asked + with_wait + impatient,
       .options = erlang_a + level,
       .measures = abandoning_measures,
       .example = R"(=ERLANGA_MEASURE("blocked";100;1800;180;14;20;300;"lines";16))",
       .example_result = "0.02405",
       .code = give_asked<>},
      {.name = "ERLANGA_STAFF",
       .help =
           "The fewest servers that meet a target, in a steady queue with abandonment (Erlang A).",
       .arguments = for_staff + impatient,
       .options = erlang_a + staffing_options(),
       .measures = abandoning_targets,
       .example = "=ERLANGA_STAFF(100;1800;180;20;0.8;300)",
       .example_result = "13",
       .code = give_staff<>},
      {.name = "ERLANGA_CAPACITY",
       .help =
           "The most arrivals per interval at which the servers still meet a target (Erlang A).",
       .arguments = for_capacity + impatient,
       .options = erlang_a + limit_options(),
       .measures = abandoning_targets,
       .example = "=ERLANGA_CAPACITY(14;1800;180;20;0.8;300)",
       .example_result = "116.3",
       .code = give_capacity},
      {.name = "MPW_SLP",
       .help = "The chance of waiting longer than wait, when those who can still be in time go "
               "first (Legros's MPW discipline).",
       .arguments = with_wait,
       .options = legros,
       .example = "=MPW_SLP(100;1800;180;12;20)",
       .example_result = "0.1803",
       .code = give<Measure::tail, mpw>},
      {.name = "MPW_MEASURE",
       .help =
           "Any measure of a steady queue in which those who can still be in time go first (MPW).",
       .arguments = asked + with_wait,
       .options = legros + level,
       .measures = patient_measures,
       .example = R"(=MPW_MEASURE("wait_late";100;1800;180;12;20))",
       .example_result = "210",
       .code = give_asked<mpw>},
      {.name = "MPW_STAFF",
       .help = "The fewest servers that meet a target, when those who can still be in time go "
               "first (MPW).",
       .arguments = for_staff,
       .options = legros + staffing_options(),
       .measures = patient_targets,
       .example = "=MPW_STAFF(100;1800;180;20;0.8)",
       .example_result = "12",
       .code = give_staff<mpw>},
  };
}

}  // namespace queuecell
