#include "engines/steady/free_states.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "numerics/special.hpp"

namespace queuecell {
namespace {

constexpr double cost_of_chat_state = 60;

/// Chats are spread as evenly as they can be.
double chat_departure_rate(const SteadyQueue& queue, double chats) {
  const auto agent_rate = [&](double held) {
    return held < 2 ? held : held / queue.chat_times[static_cast<std::size_t>(held) - 2];
  };
  const double fewer = std::floor(chats / queue.servers);
  const double with_more = chats - fewer * queue.servers;
  const double rate = (queue.servers - with_more) * agent_rate(fewer);
  return with_more > 0 ? rate + with_more * agent_rate(fewer + 1) : rate;
}

}  // namespace

FreeStates::FreeStates(const SteadyQueue& queue, Budget& budget)
    : places(
          std::min(queue.lines, queue.servers * static_cast<double>(queue.chat_times.size() + 1))),
      load_(queue.load),
      servers_(queue.servers),
      chats_(!queue.chat_times.empty()) {
  if (chats_) {
    budget.spend(cost_of_chat_state * places);
    sum_chat_states(queue);
  } else {
    log_weight = log_upper_ratio(places, queue.load);
  }
}

void FreeStates::sum_chat_states(const SteadyQueue& queue) {
  log_weight = -infinity;
  double log_state = 0;
  for (auto chats = static_cast<std::int64_t>(places) - 1; chats >= 0; --chats) {
    const auto present = static_cast<double>(chats);
    log_state += std::log(chat_departure_rate(queue, present + 1) / queue.load);
    log_weight = log_sum(log_weight, log_state);
    const double share = std::exp(log_state - log_weight);
    mean_present_ += share * (present - mean_present_);
    mean_busy_ += share * (std::min(present, servers_) - mean_busy_);
  }
}

double FreeStates::log_weight_of(const SteadyQueue& queue, double present) const {
  if (!chats_) return log_poisson(present, load_) - log_poisson(places, load_);
  double log_state = 0;
  for (auto chats = static_cast<std::int64_t>(places); static_cast<double>(chats) > present;
       --chats) {
    log_state += std::log(chat_departure_rate(queue, static_cast<double>(chats)) / load_);
  }
  return log_state;
}

double FreeStates::occupancy(const SteadyQueue& queue, double free, double served) const {
  if (!chats_ || queue.concurrency > 1) {
    return in_service(free, served) / (servers_ * queue.concurrency);
  }
  return (free * mean_busy_ + (1 - free) * std::min(places, servers_)) / servers_;
}

double FreeStates::in_service(double free, double served) const {
  return chats_ ? free * mean_present_ + (1 - free) * places : load_ * served;
}

}  // namespace queuecell
