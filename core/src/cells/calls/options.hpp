#pragma once

#include <array>

#include "cells/calls/choices.hpp"
#include "cells/values/input.hpp"
#include "engines/model/plan.hpp"

/// Every option. A function lists those that have an effect on it.
namespace queuecell::option {

// Choosing the result.
inline constexpr Choice<View> at{{.name = "at",
                                  .form = QC_FORM_NUMBER_OR_WORD,
                                  .domain = Domain::count,
                                  .help = "The result wanted: an interval, customer or row of a "
                                          "roster counted from 1, each, or total.",
                                  .words = words::at,
                                  .chooses = Chooses::from_any_result}};
inline constexpr Input station{
    .name = "station",
    .form = QC_FORM_NUMBER,
    .domain = Domain::count,
    .help = "The station wanted, counted from 1. Default: a column for each.",
    .chooses = Chooses::from_any_result};
inline constexpr Input day{
    .name = "day",
    .form = QC_FORM_NUMBER,
    .domain = Domain::count,
    .help = "The day wanted of a table of days, counted from 1. Default: all.",
    .chooses = Chooses::from_a_report};
inline constexpr Input columns{.name = "columns",
                               .form = QC_FORM_RANGE,
                               .domain = Domain::none,
                               .help =
                                   "The measures of a table or the headings of a roster, as a "
                                   "range or as one text with commas. Default measures: sl, tail, "
                                   "delay, asa, abandon, occupancy, queue.",
                               .never_changes_model = true,
                               .chooses = Chooses::from_a_report};
inline constexpr Input level{.name = "level",
                             .form = QC_FORM_NUMBER,
                             .domain = Domain::share,
                             .help = "The level of the quantile measure. Default 0.9.",
                             .never_changes_model = true};
inline constexpr Input present{
    .name = "present",
    .form = QC_FORM_NUMBER,
    .domain = Domain::whole,
    .help = "The number of customers whose chance is the state measure. Default 0.",
    .most = 1e15,
    .never_changes_model = true};
inline constexpr Choice<Statistic> statistic{
    {.name = "statistic",
     .form = QC_FORM_WORD,
     .domain = Domain::none,
     .help = "mean (default), or margin for the 95% half-width, which is 0 if the result is exact.",
     .words = words::statistic,
     .never_changes_model = true,
     .chooses = Chooses::from_any_result}};

// Reading and limits.
inline constexpr Choice<int> clock{
    {.name = "clock",
     .form = QC_FORM_WORD,
     .domain = Domain::none,
     .help = "The unit of the call, for durations stored as text: seconds, minutes, hours or days.",
     .words = words::seconds_in_unit,
     .never_changes_model = true}};
inline constexpr Choice<DaysLie> days{{.name = "days",
                                       .form = QC_FORM_WORD,
                                       .domain = Domain::none,
                                       .help = "columns or rows: the series are tables with a day "
                                               "in each. A single series serves every day.",
                                       .words = words::days,
                                       .never_changes_model = true}};
inline constexpr Choice<bool> overnight{
    {.name = "overnight",
     .form = QC_FORM_NUMBER_OR_WORD,
     .domain = Domain::whole,
     .help =
         "1 if each day's queue goes on into the next day. Default: each day is a plan of its own.",
     .most = 1,
     .words = words::yes_or_no,
     .never_changes_model = true}};
inline constexpr Choice<bool> trust{
    {.name = "trust",
     .form = QC_FORM_NUMBER_OR_WORD,
     .domain = Domain::whole,
     .help = "1 to take input that looks like a mistake, such as a total row or a date, as it is.",
     .most = 1,
     .words = words::yes_or_no,
     .never_changes_model = true}};
inline constexpr Input effort{.name = "effort",
                              .form = QC_FORM_NUMBER,
                              .domain = Domain::positive,
                              .help = "Multiplies the work limit of about ten seconds. Default 1.",
                              .most = 1e6,
                              .never_changes_model = true};

// The customers.
inline constexpr Input patience{
    .name = "patience",
    .form = QC_FORM_RANGE,
    .domain = Domain::patience,
    .help = "The mean time that a customer will wait before abandoning. Default never.",
    .neutral = 0};
inline constexpr Input lines{
    .name = "lines",
    .form = QC_FORM_NUMBER,
    .domain = Domain::positive,
    .help =
        "The most customers present, waiting or in service; others are blocked. Default: no limit.",
    .most = most_states};
inline constexpr Input redial{
    .name = "redial",
    .form = QC_FORM_NUMBER,
    .domain = Domain::share,
    .help = "The share of those who abandon or are blocked that try again later. Default 0.",
    .neutral = 0};
inline constexpr Input chat{
    .name = "chat",
    .form = QC_FORM_RANGE,
    .domain = Domain::length,
    .help = "The mean service times of an agent with 2, 3, ... chats at once."};
inline constexpr Input concurrency{
    .name = "concurrency",
    .form = QC_FORM_NUMBER,
    .domain = Domain::amount,
    .help =
        "The chats that an agent holds at once; service_time is then the length of a chat at that "
        "load, and staffing counts agents. Default, and at 0: 1.",
    .most = 100,
    .neutral = 1};
inline constexpr Input contagion{
    .name = "contagion",
    .form = QC_FORM_NUMBER,
    .domain = Domain::amount,
    .help = "The extra arrivals per interval that each waiting customer causes. Default 0.",
    .neutral = 0};
inline constexpr Input forecast_error{
    .name = "forecast_error",
    .form = QC_FORM_NUMBER,
    .domain = Domain::share,
    .help =
        "The standard deviation of a day's true volume over its forecast, such as 0.1. Measures "
        "are then over many such days. Default 0.",
    .neutral = 0};
inline constexpr Input confidence{
    .name = "confidence",
    .form = QC_FORM_NUMBER,
    .domain = Domain::share,
    .help =
        "With forecast_error, take the one day whose volume this share of days stays under: 0.9 "
        "staffs for nine days in ten. Default, and at 0: all days.",
    .neutral = 0};
inline constexpr Choice<Start> start{
    {.name = "start",
     .form = QC_FORM_NUMBER_OR_WORD,
     .domain = Domain::whole,
     .help = "empty (default), a number present, steady (the first interval "
             "has always held) or cyclic (the plan repeats for ever).",
     .most = 1e6,
     .words = words::start,
     .neutral = 0}};
inline constexpr Input time{
    .name = "time",
    .form = QC_FORM_NUMBER,
    .domain = Domain::duration,
    .help = "When the customer arrives, from the start of staffing. Default 0.",
    .neutral = 0};

// The staff.
inline constexpr Input shrinkage{
    .name = "shrinkage",
    .form = QC_FORM_RANGE,
    .domain = Domain::share,
    .help = "The share of those rostered who are not at work. Default 0.",
    .neutral = 0};
inline constexpr Choice<Policy> policy{
    {.name = "policy",
     .form = QC_FORM_WORD,
     .domain = Domain::none,
     .help = "What a busy server does at shift end: preempt (default; the "
             "customer returns to the head of the queue), finish (completes "
             "the service) or handoff (stays until the next server is free).",
     .words = words::policy}};
inline constexpr Input requeue_patience{
    .name = "requeue_patience",
    .form = QC_FORM_NUMBER_OR_WORD,
    .domain = Domain::patience,
    .help = "Under preempt, the mean patience of returned customers, or never. Default: patience."};
inline constexpr Input leaving{.name = "leaving",
                               .form = QC_FORM_RANGE,
                               .domain = Domain::whole,
                               .help =
                                   "Under finish, how many go off duty at the start of each "
                                   "interval. Default, and where it is 0: the fall in staffing.",
                               .most = most_plan_servers,
                               .neutral = 0};
inline constexpr Choice<Leavers> leavers{
    {.name = "leavers",
     .form = QC_FORM_WORD,
     .domain = Domain::none,
     .help = "Under finish, who goes off duty: scheduled (default; anyone) "
             "or idle (idle servers first).",
     .words = words::leavers}};
inline constexpr Choice<Closing> closing{
    {.name = "closing",
     .form = QC_FORM_WORD,
     .domain = Domain::none,
     .help =
         "When staffing falls to 0, do the last servers stay to clear the queue? last (default; "
         "only if it never reopens), every or never.",
     .words = words::closing}};

// Searches.
inline constexpr Input measure{.name = "measure",
                               .form = QC_FORM_WORD,
                               .domain = Domain::none,
                               .help = "What target applies to. Default sl.",
                               .never_changes_model = true};
inline constexpr Input max_occupancy{.name = "max_occupancy",
                                     .form = QC_FORM_RANGE,
                                     .domain = Domain::share,
                                     .help = "A ceiling on occupancy. 0 is none.",
                                     .never_changes_model = true};
inline constexpr Input max_abandon{.name = "max_abandon",
                                   .form = QC_FORM_RANGE,
                                   .domain = Domain::share,
                                   .help = "A ceiling on the share who abandon. 0 is none.",
                                   .never_changes_model = true};
inline constexpr Input max_asa{.name = "max_asa",
                               .form = QC_FORM_RANGE,
                               .domain = Domain::duration,
                               .help = "A ceiling on the mean wait of those served. 0 is none.",
                               .never_changes_model = true};
inline constexpr Input min_sl{
    .name = "min_sl",
    .form = QC_FORM_RANGE,
    .domain = Domain::share,
    .help = "A floor on the service level sl, in each interval. 0 is none.",
    .never_changes_model = true};
inline constexpr Input min_staff{.name = "min_staff",
                                 .form = QC_FORM_RANGE,
                                 .domain = Domain::amount,
                                 .help = "The fewest at work, before shrinkage.",
                                 .never_changes_model = true};
inline constexpr Input max_staff{.name = "max_staff",
                                 .form = QC_FORM_RANGE,
                                 .domain = Domain::amount,
                                 .help =
                                     "The most at work, before shrinkage. A blank or a single 0 is "
                                     "no limit; in a series, 0 closes an interval.",
                                 .never_changes_model = true};
inline constexpr Choice<bool> fractional{
    {.name = "fractional",
     .form = QC_FORM_NUMBER_OR_WORD,
     .domain = Domain::whole,
     .help =
         "1 for the real number that just meets the target. In a plan or a session it only leaves "
         "out the rounding after shrinkage.",
     .most = 1,
     .words = words::yes_or_no,
     .never_changes_model = true}};
inline constexpr Choice<Hold> hold{
    {.name = "hold",
     .form = QC_FORM_WORD,
     .domain = Domain::none,
     .help = "Where target must hold: interval (default), instant (for an "
             "arrival at any moment) or total.",
     .words = words::hold,
     .never_changes_model = true}};
inline constexpr Input block{.name = "block",
                             .form = QC_FORM_NUMBER,
                             .domain = Domain::count,
                             .help = "Staffing may change only every so many intervals. Default 1.",
                             .most = 1e9,
                             .never_changes_model = true};
inline constexpr Input change_cost{
    .name = "change_cost",
    .form = QC_FORM_NUMBER,
    .domain = Domain::duration,
    .help =
        "What a rise in staffing by one server costs, as a length of rostered time. Default: half "
        "the longer of interval and wait, or more if the plan would not be smooth.",
    .never_changes_model = true};
inline constexpr Choice<Method> method{
    {.name = "method",
     .form = QC_FORM_WORD,
     .domain = Domain::none,
     .help = "exact (default), or pointwise for Konrad's algorithm as published.",
     .words = words::method,
     .never_changes_model = true}};

// Shifts.
inline constexpr Choice<ShiftResult> result{
    {.name = "result",
     .form = QC_FORM_WORD,
     .domain = Domain::none,
     .help = "roster (default), levels (the number on duty), cost, or bound (a cost that no roster "
             "can beat).",
     .words = words::result,
     .chooses = Chooses::from_a_report}};
inline constexpr Input dates{.name = "dates",
                             .form = QC_FORM_RANGE,
                             .domain = Domain::none,
                             .help =
                                 "The date or weekday of each day of a roster, or of the first, "
                                 "where times and the headings do not tell.",
                             .never_changes_model = true};

// Sessions.
inline constexpr Input servers{.name = "servers",
                               .form = QC_FORM_NUMBER,
                               .domain = Domain::count,
                               .help = "The number of identical servers. Default 1.",
                               .most = most_plan_servers};
inline constexpr Input no_show{.name = "no_show",
                               .form = QC_FORM_NUMBER,
                               .domain = Domain::share,
                               .help = "The chance that a customer does not come. Default 0.",
                               .neutral = 0};
inline constexpr Input close{
    .name = "close",
    .form = QC_FORM_NUMBER,
    .domain = Domain::time,
    .help = "The time after which work is overtime, on the same clock as the customers' times."};
inline constexpr Input wait_cost{.name = "wait_cost",
                                 .form = QC_FORM_NUMBER,
                                 .domain = Domain::amount,
                                 .help = "The cost of a unit of a customer's waiting. Default 1.",
                                 .never_changes_model = true};
inline constexpr Input idle_cost{.name = "idle_cost",
                                 .form = QC_FORM_NUMBER,
                                 .domain = Domain::amount,
                                 .help = "The cost of a unit of a server's idle time. Default 1.",
                                 .never_changes_model = true};
inline constexpr Input overtime_cost{
    .name = "overtime_cost",
    .form = QC_FORM_NUMBER,
    .domain = Domain::amount,
    .help =
        "In a staffing search, the cost of work off the roster, where rostered time costs 1; "
        "default 1.5. In a schedule, the cost of a unit of time past close; default 0.",
    .never_changes_model = true};
inline constexpr Input slot{.name = "slot",
                            .form = QC_FORM_NUMBER,
                            .domain = Domain::duration,
                            .help = "Appointments fall on multiples of this. Default: any time.",
                            .never_changes_model = true};

// Reports.
inline constexpr Input abandon_wait{
    .name = "abandon_wait",
    .form = QC_FORM_RANGE,
    .domain = Domain::duration,
    .help =
        "The mean wait of those who abandoned: one value, or one for each row. With it, mean_wait "
        "is of those answered."};

// Simulation.
inline constexpr double most_cv = 100;
inline constexpr Choice<Engine> engine{
    {.name = "engine",
     .form = QC_FORM_WORD,
     .domain = Domain::none,
     .help =
         "auto (default; exact where that is possible), exact, simulate, or for a session fluid.",
     .words = words::engine}};
inline constexpr Input service_cv{
    .name = "service_cv",
    .form = QC_FORM_RANGE,
    .domain = Domain::amount,
    .help = "The standard deviation of service times over their mean. Default 1.",
    .most = most_cv,
    .neutral = 1};
inline constexpr Input patience_cv{
    .name = "patience_cv",
    .form = QC_FORM_RANGE,
    .domain = Domain::amount,
    .help = "The standard deviation of patience over its mean. Default 1.",
    .most = most_cv,
    .neutral = 1};
inline constexpr Input arrival_cv{
    .name = "arrival_cv",
    .form = QC_FORM_RANGE,
    .domain = Domain::amount,
    .help =
        "The standard deviation of the gaps between arrivals over their mean. Default 1, which is "
        "Poisson; in a session 0, which is punctual.",
    .most = most_cv,
    .neutral = 1};
inline constexpr Choice<Shape> service_shape{
    {.name = "service_shape",
     .form = QC_FORM_WORD,
     .domain = Domain::none,
     .help = "The distribution of service times: gamma (default), lognormal or hyperexponential.",
     .words = words::shape}};
inline constexpr Choice<Shape> patience_shape{
    {.name = "patience_shape",
     .form = QC_FORM_WORD,
     .domain = Domain::none,
     .help = "The distribution of patience: gamma (default), lognormal or hyperexponential.",
     .words = words::shape}};
inline constexpr Choice<Shape> arrival_shape{
    {.name = "arrival_shape",
     .form = QC_FORM_WORD,
     .domain = Domain::none,
     .help = "The distribution of gaps: gamma (default), lognormal or hyperexponential.",
     .words = words::shape}};
inline constexpr Input replications{
    .name = "replications",
    .form = QC_FORM_NUMBER,
    .domain = Domain::count,
    .help = "How many times to simulate. Default 10000, or fewer for a large model.",
    .most = 1e12,
    .never_changes_model = true};
inline constexpr Input seed{.name = "seed",
                            .form = QC_FORM_NUMBER,
                            .domain = Domain::whole,
                            .help = "Chooses the random numbers. Default 1.",
                            .most = 1e15,
                            .never_changes_model = true};

inline constexpr auto all = std::to_array<const Input*>({
    &at,
    &station,
    &day,
    &columns,
    &level,
    &present,
    &statistic,
    &clock,
    &days,
    &overnight,
    &trust,
    &effort,
    &patience,
    &lines,
    &redial,
    &chat,
    &concurrency,
    &contagion,
    &forecast_error,
    &confidence,
    &start,
    &time,
    &shrinkage,
    &policy,
    &requeue_patience,
    &leaving,
    &leavers,
    &closing,
    &measure,
    &max_occupancy,
    &max_abandon,
    &max_asa,
    &min_sl,
    &min_staff,
    &max_staff,
    &fractional,
    &hold,
    &block,
    &change_cost,
    &method,
    &result,
    &dates,
    &servers,
    &no_show,
    &close,
    &wait_cost,
    &idle_cost,
    &overtime_cost,
    &slot,
    &abandon_wait,
    &engine,
    &service_cv,
    &patience_cv,
    &arrival_cv,
    &service_shape,
    &patience_shape,
    &arrival_shape,
    &replications,
    &seed,
});

}  // namespace queuecell::option
