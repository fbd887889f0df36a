#include "cells/calls/measures.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "cells/calls/function.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

constexpr double largest_rounding = 1e-6;

constexpr auto measures = std::to_array<MeasureName>({
    {Measure::sl, "sl", "Served within wait, as a share of all arrivals."},
    {Measure::sl_potential, "sl_potential", "1 - tail."},
    {Measure::sl_answered, "sl_answered", "Served within wait, as a share of those served."},
    {Measure::sl_no_short, "sl_no_short", "As sl, leaving out those who abandon within wait."},
    {Measure::tail, "tail",
     "The chance that the potential wait exceeds wait; the blocked are late."},
    {Measure::delay, "delay", "The chance of not being taken at once."},
    {Measure::abandon, "abandon", "The share of arrivals who abandon before their service starts."},
    {Measure::blocked, "blocked", "The share of arrivals who do not get in."},
    {Measure::occupancy, "occupancy", "Busy time over on-duty time of the servers on duty."},
    {Measure::tail_lower, "tail_lower", "Green and Soares's lower bound on tail."},
    {Measure::tail_upper, "tail_upper", "Green and Soares's upper bound on tail."},
    {Measure::state, "state", "The chance that exactly the option present are there."},
    {Measure::asa, "asa", "The mean wait of those served."},
    {Measure::wait, "wait", "The mean time in the queue of all who get in, served or not."},
    {Measure::wait_potential, "wait_potential", "The mean potential wait of those who get in."},
    {Measure::wait_sd, "wait_sd", "The standard deviation of the potential wait."},
    {Measure::quantile, "quantile", "The potential wait that the share level does not exceed."},
    {Measure::excess, "excess", "The mean of the potential wait beyond wait, 0 for those in time."},
    {Measure::wait_in_time, "wait_in_time", "The mean wait of those taken within wait."},
    {Measure::wait_late, "wait_late", "The mean wait of those taken later than wait."},
    {Measure::overtime, "overtime", "Server time past shift ends; in a session, time past close."},
    {Measure::makespan, "makespan",
     "From the first time until the last has passed and all are done."},
    {Measure::idle, "idle", "Servers times makespan, less the expected work."},
    {Measure::sojourn, "sojourn", "The mean wait plus the mean service time."},
    {Measure::arrival_time, "arrival_time", "The mean arrival time, on the clock of times."},
    {Measure::queue, "queue", "The time-average number waiting."},
    {Measure::in_system, "in_system", "The time-average number present."},
    {Measure::backlog, "backlog",
     "The mean number waiting at the end of the interval; in total, of the plan."},
});

}  // namespace

const MeasureName& describe(Measure measure) {
  return *std::ranges::find(measures, measure, &MeasureName::measure);
}

Measure read_measure(Cell cell, const Message& place) {
  const std::string given = cell.text != nullptr ? as_name(cell.text) : "";
  const auto found = std::ranges::find(measures, given, &MeasureName::name);
  if (found != measures.end()) return found->measure;
  std::vector<std::string_view> names(measures.size());
  std::ranges::transform(measures, names.begin(), &MeasureName::name);
  const std::string_view near = given.empty() ? "" : nearest(given, names);
  refuse_value(place + " is " + shown(cell) + ", which is no known measure; " +
               (near.empty() ? "use one such as sl, asa, abandon or occupancy."
                             : "did you mean " + std::string(near) + "?"));
}

Measure read_measure(Cell cell, const Message& place, const Function& function) {
  const Measure measure = read_measure(cell, place);
  if (std::ranges::count(function.measures, measure) > 0) return measure;
  std::vector<std::string_view> names;
  for (const Measure known : function.measures) names.push_back(describe(known).name);
  refuse_value(place + " is " + shown(cell) + ", which has no meaning for " +
               std::string(function.name) + "; use " + listed(names) + ".");
}

double in_range(Measure measure, double value) {
  if (measure == Measure::arrival_time || !std::isfinite(value)) return value;
  const double kept = std::clamp(value, 0.0, is_share(measure) ? 1 : infinity);
  if (std::abs(kept - value) > largest_rounding) throw Unsolvable(Obstacle::inaccurate);
  return kept + 0.0;
}

Breakdown in_range(Measure measure, Breakdown breakdown) {
  for (Estimate& estimate : breakdown.each) estimate.value = in_range(measure, estimate.value);
  for (Estimate& estimate : breakdown.of_days) estimate.value = in_range(measure, estimate.value);
  breakdown.total.value = in_range(measure, breakdown.total.value);
  return breakdown;
}

}  // namespace queuecell
