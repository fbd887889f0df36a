#include "functions/shifts/shifts.hpp"

#include <cmath>

#include "cells/calls/options.hpp"
#include "cells/mistakes/mistakes.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/plans/plan_engines.hpp"
#include "functions/plans/plan_reader.hpp"
#include "functions/plans/problem_reader.hpp"
#include "functions/shifts/roster_reader.hpp"
#include "functions/shifts/roster_report.hpp"

namespace queuecell {
namespace {

constexpr Input required{"required", QC_FORM_RANGE, Domain::amount,
                         "The fewest on duty in each interval: one row or column.", 1e6};

std::shared_ptr<const Report> give_levels(Call& call) {
  const Timetable timetable = read_timetable(call);
  return report_levels(call, timetable, read_roster(call, timetable));
}

std::shared_ptr<const Report> give_cover(Call& call) {
  const TimedSeries plan =
      read_timed_series(call, {&required}, {&option::min_staff, &option::max_staff});
  const Series series = plan.days.joined(required);
  const std::vector<double> needs = series.values(plan.timetable.grid.size());
  check_counts(call, series, needs);
  ShiftMenu menu(call, plan.timetable.grid);
  cover::CoverProblem& problem = menu.variants.problem;
  const Series min_staff = plan.days.joined(option::min_staff);
  const Series max_staff = plan.days.joined(option::max_staff);
  const std::vector<double> fewest = min_staff.values(needs.size());
  const std::vector<double> most = most_staff(max_staff, needs.size());
  const auto about_need = [&](std::size_t k) {
    return (problem.rows[k].need > needs[k] ? min_staff : series).about(k);
  };
  for (std::size_t k = 0; k < needs.size(); ++k) {
    const bool is_closed = most[k] == 0 && min_staff.single();
    problem.rows[k] = {.need = std::max(needs[k], is_closed ? 0 : fewest[k]), .most = most[k]};
    if (problem.rows[k].need > most[k]) {
      refuse_number(about_need(k) + ", but " + max_staff.about(k) +
                    "; lower the one or raise the other.");
    }
  }
  try {
    return report_roster(call, plan.timetable, menu, cheapest_cover(problem, call.budget()));
  } catch (const cover::Uncoverable& failure) {
    menu.refuse(failure, about_need);
  }
}

/// An option of SOLSA's that shapes the levels, which here only the shifts do.
void check_options_on_levels(Call& call) {
  if (call.number(option::block, 1) > 1) {
    refuse_value(named(option::block) + " is " + shown(call.cell(option::block)) +
                 ", but the shifts decide when staffing changes; drop it, and give them a step.");
  }
  if (call.choice(option::method) == Method::pointwise) {
    refuse_value(named(option::method) + " is pointwise, which finds no shifts; drop it.");
  }
  if (call.number(option::change_cost) > 0) {
    call.warn(named(option::change_cost) +
              " has no effect on a roster; put what a shift costs in the column cost.");
  }
}

/// The queue's intervals must be those of `times`, in whatever unit.
void check_interval(Call& call, const Series& interval, const TimeGrid& grid) {
  constexpr double typing_error = 1e-3;  // As in 0.3333 hours.
  const std::vector<double> lengths = interval.values(grid.size());
  const auto spacing = static_cast<double>(grid.interval);
  for (std::size_t k = 0; k < lengths.size() && !call.trusts(); ++k) {
    const auto fits = [&](Seconds unit) {
      return std::abs(lengths[k] * static_cast<double>(unit) / spacing - 1) < typing_error;
    };
    if (std::ranges::any_of(std::array{Seconds{1}, one_minute, one_hour, one_day}, fits) &&
        std::abs(lengths[k] / lengths[0] - 1) < typing_error) {
      continue;
    }
    refuse_number(interval.about(k) + ", but times are " + shown(spacing / one_minute) +
                  " minutes apart; make them agree, or for a unit of your own set the option trust "
                  "to 1.");
  }
}

/// A target on the total could be met while those whom no shift reaches are given up.
void check_reach(const ShiftProblem& problem, const ShiftMenu& menu, const ShiftMenu::Need& need) {
  for (std::size_t k = 0; problem.holds_total() && k < problem.intervals(); ++k) {
    const Interval& interval = problem.interval(k);
    const bool can_wait = problem.days.front().parameters.wait >= interval.length;
    const bool is_closed = problem.shifts.rows[k].most == 0;
    if (interval.arrivals == 0 || problem.is_reached[k] || is_closed || can_wait) continue;
    menu.refuse(cover::Uncoverable(cover::Uncoverable::row_out_of_reach, k), need);
  }
}

/// The last servers of a plan stay for ever, so a long wait can be met with most work undone.
void warn_of_work_left(Call& call, const ShiftProblem& problem, const People& people) {
  constexpr double least_share_rostered = 0.85;
  const Rules& rules = problem.days.front().plan.rules;
  if (rules.abandon_rate > 0 || rules.lines != unlimited) return;
  const std::vector<double> levels = problem.levels_of(people);
  double work = 0;
  double at_work = 0;
  for (std::size_t k = 0; k < levels.size(); ++k) {
    const Interval& interval = problem.interval(k);
    work += interval.arrivals / interval.service_rate / rules.concurrency;
    at_work += levels[k] * problem.presence(k) * interval.length;
  }
  if (at_work >= least_share_rostered * work) return;
  call.warn("the roster has time for only " + shown(std::floor(100 * at_work / work)) +
            "% of the work, and meets the target in overtime; raise the caps, or add shifts.");
}

std::shared_ptr<const Report> give_staff(Call& call) {
  using namespace plan_argument;
  check_options_on_levels(call);
  const TimedSeries plan = read_timed_series(
      call, {&arrivals},
      Inputs{&interval, &service_time, &option::shrinkage, &target} + FurtherLimits::inputs());
  std::vector<StaffingProblem> days;
  for (std::size_t day = 0; day < plan.days.plans(); ++day) {
    days.push_back(read_staffing_problem(call, plan.days.series_of(day)));
  }
  check_interval(call, plan.days.joined(interval), plan.timetable.grid);
  ShiftMenu menu(call, plan.timetable.grid);
  ShiftProblem problem(std::move(days), menu.variants.problem);
  const auto about_need = [&](std::size_t k) {
    return plan.days.joined(problem.interval(k).arrivals > 0 ? arrivals : option::min_staff)
        .about(k);
  };
  check_reach(problem, menu, about_need);
  add_floors(call, problem.days);
  try {
    const cover::Cover found = staff_with_shifts(call, problem, plan.days);
    warn_of_work_left(call, problem, found.people);
    return report_roster(call, plan.timetable, menu, found);
  } catch (const cover::Uncoverable& failure) {
    menu.refuse(failure, about_need);
  }
}

}  // namespace

std::vector<Function> shift_functions() {
  using namespace shift_argument;
  return {
      {.name = "SHIFT_STAFF",
       .help = "The cheapest roster that meets a target, following the queue through the day. "
               "Fill it down with \"at\" and \"columns\", or use it as an array.",
       .arguments = {&times, &plan_argument::arrivals, &shifts, &plan_argument::interval,
                     &plan_argument::service_time, &argument::wait, &plan_argument::target},
       .options = Inputs{&option::result, &option::columns, &option::dates} + limit_options() +
                  Inputs{&option::min_staff, &option::max_staff, &option::hold,
                         &option::overtime_cost, &option::contagion, &option::concurrency} +
                  shift_options() + day_options() + queue_options(),
       .measures = plan_measure_list,
       .example = R"(=SHIFT_STAFF({"8:00"|"9:00"|"10:00"};{20|60|40};)"
                  R"({"start";"latest_start";"length"|"8:00";"9:00";"2:00"};)"
                  R"(3600;180;20;0.8;"result";"cost"))",
       .example_result = "14",
       .code = give_staff},
      {.name = "SHIFT_COVER",
       .help = "The cheapest roster with at least the required number on duty in each interval. "
               "Fill it down with \"at\" and \"columns\", or use it as an array.",
       .arguments = {&times, &required, &shifts},
       .options =
           roster_options() + Inputs{&option::min_staff, &option::max_staff} + timetable_options(),
       .example = R"(=SHIFT_COVER({"8:00"|"9:00"|"10:00"};{2|5|3};)"
                  R"({"start";"latest_start";"length"|"8:00";"9:00";"2:00"};"result";"cost"))",
       .example_result = "10",
       .code = give_cover},
      {.name = "SHIFT_LEVELS",
       .help = "The number that a roster has on duty in each interval. Fill it down with \"at\", "
               "or use it as an array.",
       .arguments = {&times, &shift_argument::roster},
       .options = Inputs{&option::at} + timetable_options(),
       .example = R"(=SHIFT_LEVELS({"8:00"|"9:00"|"10:00"};)"
                  R"({"start";"end";"people"|"8:00";"10:00";2|"9:30";"11:00";3};"at";2))",
       .example_result = "3.5",
       .code = give_levels},
  };
}

}  // namespace queuecell
