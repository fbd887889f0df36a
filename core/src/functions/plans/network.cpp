#include "functions/plans/network.hpp"

#include "cells/calls/options.hpp"
#include "engines/simulation/traffic.hpp"
#include "functions/plans/network_reader.hpp"
#include "functions/plans/plan_engines.hpp"
#include "functions/plans/problem_reader.hpp"
#include "functions/shared/engine_reader.hpp"
#include "search/evaluation/simulated.hpp"
#include "search/levels/solsa.hpp"

namespace queuecell {
namespace {

Figures give_network_measure(Call& call) {
  const Measure measure = asked_measure(call);
  const Network network = read_network(call).network;
  const std::vector<Batches> batches =
      simulate(network, measure == Measure::quantile, read_replication(call), call.budget());
  Figures figures{.columns = {}, .when_undefined = why_undefined(network.nodes.front().plan)};
  for (std::size_t at = 0; at < batches.size(); ++at) {
    figures.columns.push_back(
        in_range(measure, simulated_measure(network, at, batches[at], measure)));
  }
  return figures;
}

Figures give_network_staffing(Call& call) {
  const FurtherLimits limits(call, whole_ranges(call));
  const NetworkInput input = read_network(call, limits.series());
  const Network& network = input.network;
  check_simulated_search(call, network.nodes.front().plan);
  const Series target(call, network_argument::target);
  target.require_length(network.nodes.size(), "stations");
  const std::vector<double> targets = read_targets(call, target, network.nodes.size());
  std::vector<StaffingProblem> problems;
  for (Plan& offered : offered_plans(network, true)) {
    const std::size_t at = problems.size();
    problems.push_back(read_problem(call, std::move(offered), input.shrinkage,
                                    network.nodes[at].parameters,
                                    limits.goals(std::vector(input.shrinkage.size(), targets[at])),
                                    [&](std::size_t /*interval*/) { return target.about(at); }));
  }
  add_floors(call, problems);

  Work work(call.budget());
  const auto simulation = [&](double share) {
    Replication replication = read_replication(call);
    replication.thinning = share;
    return std::make_unique<SimulatedEvaluator>(problems, network, replication, work);
  };
  const Levels levels = simulated_staffing(problems, simulation, work);
  Figures figures{.columns = {}, .view = View::each, .has_margins = false};
  const std::size_t length = input.shrinkage.size();
  for (std::size_t first = 0; first < levels.size(); first += length) {
    figures.columns.push_back(summed(std::span(levels).subspan(first, length)));
  }
  return figures;
}

}  // namespace

std::vector<Function> network_functions() {
  using namespace network_argument;
  using plan_argument::interval;
  const Inputs options = Inputs{&option::station} + shift_options() + queue_options();
  return {
      {.name = "NETWORK_MEASURE",
       .help =
           "Any measure at the stations of a network that customers pass through, by simulation.",
       .arguments = {&argument::measure, &arrivals, &staffing, &routing, &interval, &service_time,
                     &wait},
       .options = options + Inputs{&option::level},
       .measures = plan_measure_list,
       .example =
           R"(=NETWORK_MEASURE("sl";{8;0|12;0};{2;4|3;5};{0;0.7|0;0};60;{10;30};15;"station";2))",
       .example_result = "0.9518",
       .code = give_network_measure},
      {.name = "NETWORK_STAFF",
       .help = "The staffing of each station and interval that meets the targets of a network, by "
               "simulation.",
       .arguments = {&arrivals, &routing, &interval, &service_time, &wait, &target},
       .options =
           staffing_options() +
           Inputs{&option::hold, &option::block, &option::overtime_cost, &option::change_cost} +
           options,
       .measures = plan_measure_list,
       .example = R"(=NETWORK_STAFF({8;0|12;0};{0;0.7|0;0};60;{10;30};15;0.8;"station";2;"at";2))",
       .example_result = "4",
       .code = give_network_staffing},
  };
}

}  // namespace queuecell
