#include "engines/steady/erlang_a.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/roots.hpp"
#include "numerics/special.hpp"

namespace queuecell {
namespace {

/// log of the product of load / (capacity + k theta) for k from 1 to `room`.
double log_full_weight(const SteadyQueue& queue, double room) {
  if (std::isinf(room)) return -infinity;
  const double patient = room * std::log(queue.load / queue.capacity());
  if (queue.abandon_rate == 0) return patient;
  const double shape = queue.capacity() / queue.abandon_rate;
  return patient + log_poisson(shape + room, shape) - log_poisson(shape, shape);
}

}  // namespace

ErlangA::ErlangA(const SteadyQueue& queue, Budget& budget)
    : queue_(queue), free_states_(queue, budget) {
  if (queue.servers == 0) {
    blocked_ = queue.abandon_rate == 0   ? 1
               : std::isinf(queue.lines) ? 0
                                         : erlang_b(queue.load / queue.abandon_rate, queue.lines);
    return;
  }
  const double room = queue.lines - free_states_.places;
  double log_free = free_states_.log_weight;
  double log_blocked = 0;
  double log_waiting = -infinity;
  if (room > 0) {
    density_.emplace(
        WaitDensity::Parameters{queue.load, queue.capacity(), queue.abandon_rate, room}, budget);
    log_free -= density_->log_scale();
    log_blocked = log_full_weight(queue, room);
    log_waiting = density_->log_beyond(0, Customers::all);
  }
  log_total_ = log_sum(log_sum(log_free, log_blocked), log_waiting);
  free_ = chance(log_free);
  blocked_ = chance(log_blocked);
}

double ErlangA::chance(double log_weight) const { return std::exp(log_weight - log_total_); }

double ErlangA::beyond(double wait, Customers customers) const {
  return density_ ? chance(density_->log_beyond(wait, customers)) : 0;
}

double ErlangA::within(double wait, Customers customers) const {
  return free_ + (density_ ? chance(density_->log_within(wait, customers)) : 0);
}

double ErlangA::moment(const std::function<double(double)>& weight, double from,
                       Customers customers) const {
  return density_ ? chance(density_->log_moment(weight, from, customers)) : 0;
}

double ErlangA::admitted() const { return free_ + beyond(0, Customers::all); }
double ErlangA::served() const { return free_ + beyond(0, Customers::served); }

/// Per arrival: the mean of min(potential wait, patience).
double ErlangA::actual_wait() const {
  const double theta = queue_.abandon_rate;
  return moment([=](double x) { return theta > 0 ? -std::expm1(-theta * x) / theta : x; });
}

double ErlangA::potential_wait(Measure measure, MeasureParameters parameters) const {
  const double entered = admitted();
  if (measure == Measure::excess) {
    return moment([=](double x) { return x - parameters.wait; }, parameters.wait) / entered;
  }
  const double mean = moment([](double x) { return x; }) / entered;
  if (measure == Measure::wait_potential) return mean;
  if (measure == Measure::wait_sd) {
    const double spread = moment([=](double x) { return (x - mean) * (x - mean); });
    return std::sqrt((spread + free_ * mean * mean) / entered);
  }
  const auto slack = [&](double x) {
    return (1 - parameters.quantile_level) * entered - beyond(x, Customers::all);
  };
  return mean > 0 ? least_real(slack, mean, infinity).value_or(infinity) : mean;
}

double ErlangA::state(double present) const {
  if (present > queue_.lines) return 0;
  if (queue_.servers == 0) {
    // Those who wait are a Poisson number, cut off at the lines.
    if (queue_.abandon_rate == 0) return present == queue_.lines ? 1 : 0;
    const double mean = queue_.load / queue_.abandon_rate;
    if (std::isinf(queue_.lines)) return std::exp(log_poisson(present, mean));
    return std::exp(log_poisson(present, mean) - log_poisson(queue_.lines, mean) -
                    log_sum(0, log_upper_ratio(queue_.lines, mean)));
  }
  const double waiting = present - free_states_.places;
  const double log_weight =
      waiting < 0 ? free_states_.log_weight_of(queue_, present) : log_full_weight(queue_, waiting);
  return chance(log_weight - (density_ ? density_->log_scale() : 0));
}

double ErlangA::value_without_servers(Measure measure) const {
  const double theta = queue_.abandon_rate;
  if (is_service_level(measure)) return 0;
  switch (measure) {
    case Measure::blocked:
      return blocked_;
    case Measure::abandon:
      return 1 - blocked_;
    case Measure::wait:
      return 1 / theta;
    case Measure::queue:
    case Measure::in_system:
      return theta > 0 ? queue_.load * (1 - blocked_) / theta : queue_.lines;
    default:
      return is_share(measure) ? 1 : infinity;
  }
}

double ErlangA::value(Measure measure, MeasureParameters parameters) const {
  if (measure == Measure::state) return state(parameters.present);
  if (queue_.servers == 0) return value_without_servers(measure);
  const double t = parameters.wait;
  switch (measure) {
    case Measure::sl:
      return within(t, Customers::served);
    case Measure::sl_potential:
      return within(t, Customers::all);
    case Measure::sl_answered:
      return share(within(t, Customers::served), served());
    case Measure::sl_no_short: {
      const double in_time = within(t, Customers::served);
      const double outlasting = std::exp(-queue_.abandon_rate * t) * beyond(t, Customers::all);
      return share(in_time, in_time + outlasting + blocked_);
    }
    case Measure::tail:
      return blocked_ + beyond(t, Customers::all);
    case Measure::delay:
      return blocked_ + beyond(0, Customers::all);
    case Measure::abandon:
      return queue_.abandon_rate * actual_wait();
    case Measure::blocked:
      return blocked_;
    case Measure::asa:
      return moment([](double x) { return x; }, 0, Customers::served) / served();
    case Measure::wait:
      return actual_wait() / admitted();
    case Measure::wait_potential:
    case Measure::wait_sd:
    case Measure::quantile:
    case Measure::excess:
      return potential_wait(measure, parameters);
    case Measure::occupancy:
      return free_states_.occupancy(queue_, free_, served());
    case Measure::sojourn:
      return value(Measure::asa, parameters) +
             free_states_.in_service(free_, served()) / (queue_.load * served());
    case Measure::queue:
      return queue_.load * actual_wait();
    case Measure::in_system:
      return queue_.load * actual_wait() + free_states_.in_service(free_, served());
    default:
      return undefined;
  }
}

}  // namespace queuecell
