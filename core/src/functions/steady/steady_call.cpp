#include "functions/steady/steady_call.hpp"

#include <cmath>

#include "cells/calls/options.hpp"
#include "cells/mistakes/mistakes.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "engines/mixture/mixture.hpp"
#include "engines/steady/many_days.hpp"
#include "functions/shared/concurrency_reader.hpp"
#include "functions/shared/shrinkage_reader.hpp"
#include "search/levels/rostering.hpp"

namespace queuecell {
namespace {

constexpr std::size_t most_chats = 100;

std::vector<double> read_chat_times(Call& call, double service_time) {
  if (!call.has(option::chat)) return {};
  const Series chat(call, option::chat);
  if (chat.filled() >= most_chats) {
    refuse_number("chat has " + std::to_string(chat.filled()) +
                  " values, which is over the limit of " + std::to_string(most_chats - 1) +
                  "; use a shorter range.");
  }
  std::vector<double> times = chat.values(chat.filled());
  check_chat(call, chat, times, service_time);
  for (double& time : times) time /= service_time;
  return times;
}

[[noreturn]] void refuse_open_order(Measure measure) {
  refuse_number(
      "measure is " + std::string(describe(measure).name) +
      ", which MPW leaves undefined, since the discipline does not say in what order late "
      "customers are served; use wait_late or excess.");
}

}  // namespace

SteadyCall::SteadyCall(Call& call, Discipline discipline)
    : call_(call),
      interval_(call.number(steady_argument::interval)),
      service_time_(call.number(steady_argument::service_time)),
      forecast_(read_forecast(call)),
      parameters_(read_parameters(call)) {
  const double arrivals = call.number(steady_argument::arrivals, 1);
  const double patience = call.number(steady_argument::patience);
  if (service_time_ > 0) {
    check_durations(call, {.interval = {interval_, {&steady_argument::interval}},
                           .service_time = {service_time_, {&steady_argument::service_time}},
                           .wait = {parameters_.wait, {&argument::wait}},
                           .patience = {patience, {&steady_argument::patience}},
                           .load = arrivals * service_time_ / interval_});
  } else if (arrivals > 0) {
    refuse_number("service_time is 0, but customers arrive; give their mean service time.");
  } else {
    service_time_ = 1;
  }
  const double load = arrivals * forecast_.factor * service_time_ / interval_;
  queue_ = {.load = call.has(steady_argument::arrivals) ? load : 0,
            .abandon_rate = service_time_ * rate_of(patience),
            .lines = call.number(option::lines, infinity),
            .redial = call.number(option::redial),
            .chat_times = read_chat_times(call, service_time_),
            .concurrency = read_concurrency(call),
            .in_time_first = discipline == Discipline::in_time_first,
            .forecast_error = forecast_.error};
  if (forecast_.error > 0 && queue_.redial == 1) {
    refuse_number(named(option::redial) +
                  " is 1, so on the busiest days of forecast_error the redials grow without end; "
                  "lower it, or add confidence.");
  }
  const auto chats = static_cast<double>(queue_.chat_times.size() + 1);
  if (chats > 1 && call.number(option::concurrency) > 0 && queue_.concurrency != chats) {
    refuse_value(named(option::concurrency) + " is " + shown(queue_.concurrency) +
                 ", but chat gives service times for up to " + shown(chats) +
                 " chats at once; make them agree.");
  }
  parameters_.wait /= service_time_;
  if (queue_.load > most_steady_servers || (queue_.load > 0 && queue_.load < smallest_input)) {
    refuse_number("arrivals, interval and service_time give a load of " + shown(queue_.load) +
                  ", which is outside the limits of 1e-100 and " + shown(most_steady_servers) +
                  "; check that the durations are in one unit.");
  }
}

void SteadyCall::read_servers() {
  queue_.servers =
      snap_to_whole(call_.number(steady_argument::servers) * (1 - read_shrinkage(call_)));
}

std::string SteadyCall::overload() const {
  return "the queue is overloaded, with a load of " + shown(queue_.load) + " on " +
         shown(queue_.servers * queue_.concurrency) +
         (queue_.concurrency > 1 ? " places" : " servers") +
         ", and has no steady state; add servers, or follow it through time with "
         "PLAN_MEASURE.";
}

void SteadyCall::refuse_undefined(Measure measure) const {
  const std::string name(describe(measure).name);
  if (queue_.overloaded()) refuse_number("servers are too few: " + overload());
  const double chance = chance_of_overload(queue_);
  if (queue_.in_time_first && (measure == Measure::quantile || measure == Measure::wait_sd)) {
    refuse_open_order(measure);
  }
  if (chance > negligible_overload) {
    refuse_number(named(option::forecast_error) + " overloads about one day in " +
                  shown(std::round(1 / chance)) + ", which leaves " + name +
                  " without a finite value; use confidence, or a model with patience.");
  }
  refuse_number("servers is " + shown(queue_.servers) + ", which leaves " + name +
                " without a finite value, since nobody is served or the redials grow without end; "
                "add servers.");
}

double SteadyCall::blocking(double lines) {
  return blocking_of_many_days(queue_, lines, call_.budget());
}

double SteadyCall::value(Measure measure) {
  read_servers();
  const double value = steady_measure(queue_, measure, parameters_, call_.budget());
  // MPW has no meaning in overload, but a day that the forecast's error has overloaded counts.
  const bool is_certain = forecast_.error == 0 && !forecast_.is_one_of_many;
  if (!std::isfinite(value) || (queue_.in_time_first && is_certain && queue_.overloaded())) {
    refuse_undefined(measure);
  }
  if (queue_.overloaded()) call_.warn(overload());
  return in_range(measure, value) * (is_duration(measure) ? service_time_ : 1);
}

Goal SteadyCall::goal() {
  Goal goal = read_goal(
      call_, {.wait = call_.number(argument::wait),
              .patience = call_.number(steady_argument::patience),
              .lines = queue_.lines,
              .can_be_certain = queue_.load == 0 && call_.has(steady_argument::arrivals)});
  const Measure measure = goal.limits.front().measure;
  if (queue_.in_time_first && (measure == Measure::quantile || measure == Measure::wait_sd)) {
    refuse_open_order(measure);
  }
  if (forecast_.error > 0 && queue_.keeps_everyone() && goal.needs_finite_means()) {
    warn_of_endless_means(call_);
  }
  for (Limit& limit : goal.limits) {
    if (is_duration(limit.measure)) limit.bound /= service_time_;
  }
  return goal;
}

double SteadyCall::staff() {
  const Goal wanted = goal();
  const double shrinkage = read_shrinkage(call_);
  return rostered(least_steady_servers(queue_, wanted, parameters_, call_.budget()), shrinkage,
                  wanted.fractional);
}

double SteadyCall::capacity() {
  read_servers();
  const Goal wanted = goal();
  if (queue_.servers == 0) return 0;
  const double load =
      greatest_load(wanted.limits, queue_.capacity(), 1e6 * (queue_.capacity() + 1),
                    [&](double trial, Measure measure) {
                      queue_.load = trial;
                      return stable_measure(queue_, measure, parameters_, call_.budget());
                    });
  if (std::isinf(load)) {
    refuse_number("target is met at any volume, so there is no most; tighten it.");
  }
  return load / forecast_.factor * interval_ / service_time_;
}

}  // namespace queuecell
