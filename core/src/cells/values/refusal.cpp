#include "cells/values/refusal.hpp"

namespace queuecell {
namespace {

/// The cause, and then a remedy.
std::string explain(Burden burden) {
  switch (burden) {
    case Burden::large_queue:
      return ", since so many customers are present; check the volumes and that all durations are "
             "in one unit";
    case Burden::many_intervals:
      return ", since the plan has so many intervals for its size; split it";
    case Burden::long_wait:
      return ", since wait is long enough to be followed through several intervals; use longer "
             "intervals, or do without patience and handoff";
    case Burden::many_instants:
      return ", since hold instant and the measure excess look at many instants in each interval; "
             "do without them";
    case Burden::quantiles:
      return ", since a quantile solves each interval many times, and more with forecast_error; "
             "ask for tail at a given wait";
    case Burden::many_scenarios:
      return ", since forecast_error solves the plan at many volumes, and most of all without "
             "patience; give patience or confidence";
    case Burden::displaced_customers:
      return ", since handoff and requeue_patience keep count of every customer whose server has "
             "left; use policy finish or plain preempt";
    case Burden::slow_cycle:
      return ", since the cycle is so near full load that it takes many repeats to settle; add "
             "staff or patience";
    case Burden::replications:
      return ", since it simulates so many customers; lower replications";
    case Burden::warm_up:
      return ", since a simulation so near full load takes long to reach its steady state; add "
             "staff or patience, or start from a number present";
    case Burden::many_customers:
      return ", since the session has so many customers; split it";
    case Burden::unknown:
      break;
  }
  return "; use a smaller model";
}

/// Staff can shorten only the wait, so the usual advice to allow more of them would mislead.
std::string explain_unreachable_sojourn(const Unsolvable& failure) {
  const std::string where = failure.obstacle == Obstacle::interval_unreachable
                                ? " in interval " + std::to_string(failure.interval + 1)
                                : "";
  return "target cannot be met" + where +
         ": sojourn includes the service, so no staffing brings it below service_time; give a "
         "target above service_time, or if it is above already, ease it or the other limits.";
}

std::string explain(const Unsolvable& failure, std::optional<Measure> target) {
  if (failure.is_out_of_reach() && target == Measure::sojourn) {
    return explain_unreachable_sojourn(failure);
  }
  switch (failure.obstacle) {
    case Obstacle::over_budget:
      return "The call is over its work limit of about ten seconds" + explain(failure.burden) +
             ", or raise the option effort.";
    case Obstacle::over_memory:
      return "The queue or the plan is over the size limit; check that the volumes are right and "
             "all durations are in one unit.";
    case Obstacle::inaccurate:
      return "The result would not be accurate enough; split the plan into shorter ones, or use "
             "less extreme numbers.";
    case Obstacle::no_steady_state:
      return "start is steady, but the first interval is overloaded and has no steady state; add "
             "staff, give patience or lines, or start from a number present.";
    case Obstacle::no_cycle:
      return "start is cyclic, but the plan has no steady state, since more arrive in a cycle than "
             "can be served; add staff, or give patience or lines.";
    case Obstacle::runaway:
      return "contagion causes runaway growth, since those who wait bring in customers faster than "
             "they leave; lower contagion, add staff, or give patience or lines.";
    case Obstacle::target_unreachable:
      return "target cannot be met together with the limits given; ease target or the other "
             "limits, such as max_staff and lines.";
    default:
      return "target cannot be met in interval " + std::to_string(failure.interval + 1) +
             "; raise max_staff there, or ease target and the other limits.";
  }
}

}  // namespace

Refusal::Refusal(const Unsolvable& failure, std::optional<Measure> target)
    : Refusal(QC_ERROR_NUM, (failure.day > 0 ? "Day " + std::to_string(failure.day) + ": " : "") +
                                explain(failure, target)) {}

void refuse_value(const Message& sentence) { throw Refusal(QC_ERROR_VALUE, sentence); }
void refuse_number(const Message& sentence) { throw Refusal(QC_ERROR_NUM, sentence); }

}  // namespace queuecell
