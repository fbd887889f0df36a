#include "functions/plans/plan.hpp"

#include "cells/calls/options.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/plans/plan_engines.hpp"
#include "functions/plans/plan_reader.hpp"
#include "functions/plans/problem_reader.hpp"

namespace queuecell {
namespace {

constexpr std::size_t most_columns = 32;

Figures give_measures(Call& call, std::span<const Measure> measures) {
  const Days days = read_days(call);
  std::vector<Plan> plans;
  for (std::size_t plan = 0; plan < days.plans(); ++plan) {
    plans.push_back(PlanReader(call, days.series_of(plan)).plan);
  }
  return {.columns = measure_plans(call, plans, days, measures),
          .days = days.layout(),
          .when_undefined = why_undefined(plans.front())};
}

std::vector<Measure> read_columns(Call& call) {
  using enum Measure;
  const std::optional<Grid> grid = call.find(option::columns);
  if (!grid) return {sl, tail, delay, asa, abandon, occupancy, queue};
  std::vector<Measure> measures;
  for (std::size_t index = 0; index < grid->size() && measures.size() <= most_columns; ++index) {
    const Cell cell = (*grid)[index];
    if (read(cell).kind == Reading::blank) continue;
    const std::string list = cell.text != nullptr ? cell.text : shown(cell);
    for (const std::string_view name : split(list, ",;")) {
      measures.push_back(read_measure({0, std::string(name).c_str()}, "columns", call.function()));
    }
  }
  if (measures.empty() || measures.size() > most_columns) {
    refuse_number("columns names " + std::string(measures.empty() ? "no" : "too many") +
                  " measures; give from 1 to " + std::to_string(most_columns) + ".");
  }
  return measures;
}

Figures give_table(Call& call) {
  const std::vector<Measure> measures = read_columns(call);
  Figures table = give_measures(call, measures);
  table.view = View::table;

  for (const Measure measure : measures) table.headings.push_back(describe(measure).name);
  return table;
}

Figures give_staffing(Call& call) {
  const Days days = read_days(call, Inputs{&plan_argument::target} + FurtherLimits::inputs());
  std::vector<StaffingProblem> problems;
  for (std::size_t plan = 0; plan < days.plans(); ++plan) {
    problems.push_back(read_staffing_problem(call, days.series_of(plan)));
  }
  const Rosters rosters = staff_plans(call, problems, days);
  return {.columns = {summed(rosters.levels, days.layout().length)},
          .view = View::each,
          .days = days.layout(),
          .has_margins = !rosters.simulated};
}

}  // namespace

std::vector<Function> plan_functions() {
  using namespace plan_argument;
  const Inputs arguments{&arrivals, &staffing, &interval, &service_time, &argument::wait};
  const Inputs options = shift_options() +
                         Inputs{&option::leaving, &option::contagion, &option::concurrency} +
                         day_options() + queue_options();
  return {
      {.name = "PLAN_SL",
       .help = "The share served within wait under a staffing plan, following the queue from "
               "interval to interval.",
       .arguments = arguments,
       .options = options,
       .example = R"(=PLAN_SL({8|16|12};{4|7|3};30;10;4;"patience";25))",
       .example_result = "0.7188",
       .code = +[](Call& call) { return give_measures(call, std::array{Measure::sl}); }},
      {.name = "PLAN_TPOD",
       .help = "The chance that a customer who stayed would wait longer than wait, under a "
               "staffing plan.",
       .arguments = arguments,
       .options = options,
       .example = R"(=PLAN_TPOD({8|16|12};{4|7|3};30;10;4;"at";3))",
       .example_result = "0.8",
       .code = +[](Call& call) { return give_measures(call, std::array{Measure::tail}); }},
      {.name = "PLAN_MEASURE",
       .help = "Any measure of a staffing plan, for one interval, each, or all together.",
       .arguments = Inputs{&argument::measure} + arguments,
       .options = options + Inputs{&option::level},
       .measures = plan_measure_list,
       .example = R"(=PLAN_MEASURE("overtime";{8|16|12};{4|7|3};30;10;4;"policy";"finish"))",
       .example_result = "28.65",
       .code = +[](Call& call) { return give_measures(call, std::array{asked_measure(call)}); }},
      {.name = "PLAN_TABLE",
       .help = "A table of a staffing plan's measures: a row of headings, a row for each interval, "
               "and a row of totals. The result is an array.",
       .arguments = arguments,
       .options = Inputs{&option::columns} + options + Inputs{&option::level},
       .measures = plan_measure_list,
       .example = R"(=INDEX(PLAN_TABLE({8|16|12};{4|7|3};30;10;4;"columns";"sl,asa");5;2))",
       .example_result = "6.785",
       .code = give_table},
      {.name = "SOLSA_STAFF",
       .help = "The cheapest staffing of each interval that meets a target, following the queue "
               "through the day. Fill it down with \"at\", or use it as an array.",
       .arguments = {&arrivals, &interval, &service_time, &argument::wait, &target},
       .options = staffing_options() +
                  Inputs{&option::hold, &option::block, &option::overtime_cost,
                         &option::change_cost, &option::method} +
                  options,
       .measures = plan_measure_list,
       .example = R"(=SOLSA_STAFF({60|120|90};1800;180;20;0.8;"at";2))",
       .example_result = "15",
       .code = give_staffing},
  };
}

}  // namespace queuecell
