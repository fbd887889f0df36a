#pragma once

#include "cells/tables/days.hpp"
#include "engines/simulation/network.hpp"
#include "functions/shared/measure_reader.hpp"

namespace queuecell {

namespace plan_argument {

inline constexpr Input arrivals{
    "arrivals", QC_FORM_RANGE, Domain::amount,
    "The mean number who arrive in each interval: one row or column, with or without a heading."};
inline constexpr Input staffing{"staffing", QC_FORM_RANGE, Domain::amount,
                                "The servers in each interval: one row or column. 12.4 is 13 for "
                                "40% of the interval and 12 for the rest.",
                                most_plan_servers};
inline constexpr Input interval{"interval", QC_FORM_RANGE, Domain::length,
                                "The length of an interval: one value, or one for each. Every "
                                "duration in the call is in one unit."};
inline constexpr Input service_time{
    "service_time", QC_FORM_RANGE, Domain::duration,
    "The mean time that a server spends on one customer: one value, or one for each interval."};
inline constexpr Input target{"target", QC_FORM_RANGE, Domain::amount,
                              "The service level to reach, as 0.8 or 80, or the ceiling on the "
                              "option measure: one value, or one for each interval."};

}  // namespace plan_argument

inline constexpr auto plan_measure_list =
    wait_measures(Measure::occupancy, Measure::queue, Measure::in_system, Measure::overtime,
                  Measure::sojourn, Measure::backlog);

/// Why a figure of the plan may have no finite value.
std::string_view why_undefined(const Plan& plan);

/// The options on what happens at a change of shift, and those of a queue with arrivals.
Inputs shift_options();
Inputs queue_options();

Inputs day_options();

/// The days of a call on a plan. `more` are as for `PlanReader`.
Days read_days(Call& call, const Inputs& more = {});

/// The rules and the start, without intervals.
Plan read_empty_plan(Call& call, double patience);

/// Reads whichever of arrivals and staffing the function has, with the series that go with them.
class PlanReader {
 public:
  /// `more` are further series that may be one value, or one for each interval.
  PlanReader(Call& call, const SeriesSource& series, std::vector<const Series*> more = {});

  Plan plan;
  std::vector<double> shrinkage;

 private:
  void read_leaving(const Series& leaving, std::span<const double> staffing);
};

/// Gives an interval without work the service time of the one before, or at the start, after.
/// Returns false if there is none at all.
bool borrow_service_times(std::vector<double>& service_times);

Variations read_variations(Call& call, const Plan& plan, double arrival_cv, double service_cv,
                           double patience_cv);
Variations read_variations(Call& call, const Plan& plan);

}  // namespace queuecell
