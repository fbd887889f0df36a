#include "functions/shifts.hpp"

#include "cells/mistakes.hpp"
#include "cells/options.hpp"
#include "functions/roster_reader.hpp"
#include "functions/roster_report.hpp"

namespace queuecell {
namespace {

constexpr Input required{"required", QC_FORM_RANGE, Domain::amount,
                         "The fewest on duty in each interval: one row or column.", 1e6};

std::shared_ptr<const Report> give_levels(Call& call) {
  const Timetable timetable = read_timetable(call);
  return report_levels(call, timetable, read_roster(call, timetable));
}

std::shared_ptr<const Report> give_cover(Call& call) {
  const TimedSeries plan = read_timed_series(call, {&required});
  const Series series = plan.days.joined(required);
  const std::vector<double> needs = series.values(plan.timetable.grid.size());
  check_counts(call, series, needs);
  ShiftMenu menu(call, plan.timetable.grid);
  cover::CoverProblem& problem = menu.variants.problem;
  for (std::size_t k = 0; k < needs.size(); ++k) problem.rows[k].need = needs[k];
  try {
    return report_roster(call, plan.timetable, menu, cheapest_cover(problem, call.budget()));
  } catch (const cover::Uncoverable& failure) {
    menu.refuse(failure, [&](std::size_t k) { return series.about(k); });
  }
}

}  // namespace

std::vector<Function> shift_functions() {
  using namespace shift_argument;
  return {
      {.name = "SHIFT_COVER",
       .help = "The cheapest roster with at least the required number on duty in each interval. "
               "Fill it down with \"at\" and \"columns\", or enter it as an array.",
       .arguments = {&times, &required, &shifts},
       .options = roster_options() + timetable_options(),
       .example = R"(=SHIFT_COVER({"8:00"|"9:00"|"10:00"};{2|5|3};)"
                  R"({"start";"latest_start";"length"|"8:00";"9:00";"2:00"};"result";"cost"))",
       .example_result = "10",
       .code = give_cover},
      {.name = "SHIFT_LEVELS",
       .help = "The number that a roster has on duty in each interval. Fill it down with \"at\", "
               "or enter it as an array.",
       .arguments = {&times, &roster},
       .options = Inputs{&option::at} + timetable_options(),
       .example = R"(=SHIFT_LEVELS({"8:00"|"9:00"|"10:00"};)"
                  R"({"start";"end";"people"|"8:00";"10:00";2|"9:30";"11:00";3};"at";2))",
       .example_result = "3.5",
       .code = give_levels},
  };
}

}  // namespace queuecell
