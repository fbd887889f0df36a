#include "functions/sessions/session.hpp"

#include "cells/calls/options.hpp"
#include "functions/sessions/session_call.hpp"
#include "functions/shared/engine_reader.hpp"

namespace queuecell {
namespace {

constexpr auto search_measures =
    wait_measures(Measure::occupancy, Measure::queue, Measure::in_system, Measure::makespan,
                  Measure::overtime, Measure::sojourn);
constexpr auto all_measures =
    wait_measures(Measure::occupancy, Measure::queue, Measure::in_system, Measure::makespan,
                  Measure::overtime, Measure::sojourn, Measure::idle, Measure::arrival_time);

}  // namespace

std::vector<Function> session_functions() {
  using namespace session_argument;
  using argument::target;
  using argument::wait;
  const Inputs book{&times, &service_time};
  const Inputs options =
      Inputs{&option::no_show, &option::close, &option::shrinkage, &option::engine} +
      simulation_options();
  const Inputs evaluation = Inputs{&option::at, &option::servers} + options;
  return {
      {.name = "FINITE_WAIT",
       .help = "The mean wait of finitely many customers who come at booked times.",
       .arguments = book,
       .options = evaluation,
       .example = R"(=FINITE_WAIT({0|20|40|60};18;"no_show";0.1))",
       .example_result = "6.42",
       .code = +[](Call& call) { return SessionCall(call).measure(Measure::wait); }},
      {.name = "FINITE_TAIL",
       .help = "The chance that a customer with a booked time waits longer than wait.",
       .arguments = book + Inputs{&wait},
       .options = evaluation,
       .example = R"(=FINITE_TAIL({0|20|40|60};18;15;"at";4))",
       .example_result = "0.2974",
       .code = +[](Call& call) { return SessionCall(call).measure(Measure::tail); }},
      {.name = "FINITE_MEASURE",
       .help = "Any measure of a session with finitely many customers.",
       .arguments = Inputs{&argument::measure} + book + Inputs{&wait},
       .options = evaluation + Inputs{&option::level},
       .measures = all_measures,
       .example = R"(=FINITE_MEASURE("overtime";{0|20|40|60};18;0;"close";80))",
       .example_result = "16.03",
       .code = +[](Call& call) { return SessionCall(call).measure(asked_measure(call)); }},
      {.name = "FINITE_STAFF",
       .help = "The fewest servers that meet a target, over the customers of a session.",
       .arguments = book + Inputs{&wait, &target},
       // One settings block serves a whole sheet, so the number that it searches for may be in it.
       .options = staffing_options() + options + Inputs{&option::servers},
       .measures = search_measures,
       .example = "=FINITE_STAFF({0|5|10|15|20|25};14;10;0.9)",
       .example_result = "3",
       .code = +[](Call& call) { return SessionCall(call).staff(); }},
      {.name = "FINITE_PACE",
       .help = "The largest factor on the service times at which a session still meets a target.",
       .arguments = book + Inputs{&wait, &target},
       .options = limit_options() + Inputs{&option::servers} + options,
       .measures = search_measures,
       .example = "=FINITE_PACE({0|20|40|60};18;15;0.9)",
       .example_result = "0.796",
       .code = +[](Call& call) { return SessionCall(call).pace(); }},
      {.name = "FINITE_SCHEDULE",
       .help = "The appointment times, from 0, with the least cost of waiting, idle time and "
               "overtime; at total, that cost. Fill it down with \"at\", or use it as an array.",
       .arguments = {&customers, &service_time},
       .options = {&option::at, &option::wait_cost, &option::idle_cost, &option::overtime_cost,
                   &option::slot, &option::close, &option::servers, &option::no_show,
                   &option::arrival_cv, &option::service_cv, &option::service_shape},
       .example = R"(=FINITE_SCHEDULE(10;15;"slot";5;"at";4))",
       .example_result = "60",
       .code = +[](Call& call) { return SessionCall(call).schedule(); }},
  };
}

}  // namespace queuecell
