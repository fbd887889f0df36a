#include "engines/finite/lattice.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/unsolvable.hpp"

namespace queuecell {
namespace {

// The chance in a tail that is folded in, where waiting and idling cost about the same. The dearer
// one of them is, the further out in a tail the best book lies.
constexpr double negligible_at_even_costs = 1e-9;
constexpr double rounding_of_fft = 1e-14;
constexpr double most_ticks = 1e15;  // A double still counts these exactly.
constexpr double cost_of_profile = 150;
constexpr double cost_of_tick = 2;
constexpr double bytes_per_service_tick = 40;  // With its transform.

/// Moves each tail with at most this chance onto the nearest tick that is kept.
void fold_tails(Profile& chances, double negligible) {
  std::vector<double>& values = chances.values;
  for (; values.size() > 1 && values.back() <= negligible; values.pop_back()) {
    values[values.size() - 2] += values.back();
  }
  std::size_t kept = 0;
  for (; kept + 1 < values.size() && values[kept] <= negligible; ++kept) {
    values[kept + 1] += values[kept];
  }
  values = std::vector(values.begin() + static_cast<Tick>(kept), values.end());
  chances.first += static_cast<Tick>(kept);
}

}  // namespace

Lattice::Lattice(const Clinic& clinic, double tick, Budget& budget)
    : clinic_(clinic),
      tick_(tick),
      budget_(budget),
      convolver_(budget),
      wait_cost_(tick * clinic.costs.wait * (1 - clinic.session.no_show)) {
  const Session& session = clinic.session;
  const Costs& costs = clinic.costs;
  double work = 0;
  for (const double time : session.service_times) {
    base_cost_ += wait_cost_ * work / tick;
    work += (1 - session.no_show) * time;
  }
  // Overtime is the session's end less the closing time, plus any idle time until closing.
  if (costs.overtime > 0) base_cost_ += costs.overtime * (work - session.close);
  if (!((work + (costs.overtime > 0 ? session.close : 0)) / tick < most_ticks)) {
    throw Unsolvable(Obstacle::inaccurate);
  }
  const double ratio = share(costs.idle > 0 ? costs.idle : costs.overtime, costs.wait);
  negligible_ =
      std::max(negligible_at_even_costs * std::min(ratio, share(1, ratio)), rounding_of_fft);
}

std::vector<Appointment> Lattice::stage(std::vector<Appointment> book, Tick margin) {
  if (stages() > customers()) {
    // Exact, since the idle time until closing is linear between ticks.
    const double close = clinic_.session.close / tick_;
    const double fraction = close - std::floor(close);
    book.push_back({static_cast<Tick>(close), {1 - fraction, fraction, 0}});
  }
  horizon_ = std::ranges::max(book, {}, &Appointment::first).end() + margin;
  if (horizon_ > services_end_) {
    services_.clear();
    service_bytes_ = 0;
    services_end_ = horizon_ + horizon_ / 4;  // So that a search seldom comes here again.
  }
  return book;
}

double Lattice::idle_cost(int stage) const {
  const Costs& costs = clinic_.costs;
  if (stage == customers()) return tick_ * costs.overtime;
  return tick_ * (costs.idle + costs.overtime) + wait_cost_ * (customers() - stage);
}

LatticeService& Lattice::service(int customer) {
  const double mean = clinic_.session.service_times[customer];
  const auto [entry, is_new] = services_.try_emplace(mean);
  if (is_new) {
    const double spread = std::min(clinic_.service.cv, 1.0) * mean / tick_;
    entry->second =
        on_lattice(mean / tick_, clinic_.service, services_end_, negligible_ * spread, budget_);
    service_bytes_ += bytes_per_service_tick * static_cast<double>(entry->second.chances.size());
    Budget::foresee_memory(service_bytes_);
  }
  return entry->second;
}

Profile Lattice::blank(Tick first, Tick end) {
  const auto ticks = static_cast<std::size_t>(std::max<Tick>(end - first, 0));
  Budget::foresee_memory(bytes_per_service_tick * static_cast<double>(ticks));
  budget_.spend(cost_of_profile + cost_of_tick * static_cast<double>(ticks));
  widest_ = std::max(widest_, ticks);
  return {first, std::vector<double>(ticks)};
}

Profile Lattice::start(int stage, const Profile& free, const Appointment& time, double& cost) {
  if (free.values.empty() || free.first >= time.end()) return free;
  Profile start = blank(time.first, std::max(free.end(), time.end()));
  double free_by = 0;  // The chance of being free before `tick`,
  double idle = 0;     // and the mean idle time until it.
  for (Tick tick = free.first; tick < std::min(time.first, free.end()); ++tick) {
    free_by += free.at(tick);
    idle += free.at(tick) * static_cast<double>(time.first - tick);
  }
  double come_by = 0;
  for (Tick tick = time.first; tick < time.end(); ++tick) {
    const double comes = time.chances[tick - time.first];
    come_by += comes;
    start.values[tick - time.first] = comes * free_by + come_by * free.at(tick);
    cost += idle_cost(stage) * comes * idle;
    free_by += free.at(tick);
    idle += free_by;
  }
  for (Tick tick = time.end(); tick < free.end(); ++tick) {
    start.values[tick - time.first] = free.values[tick - free.first];
  }
  return start;
}

Profile Lattice::finish(int customer, const Profile& start) {
  LatticeService& time = service(customer);
  const double no_show = clinic_.session.no_show;
  const Tick earliest = start.first + time.shortest;
  const Profile served{earliest, convolver_.convolve(start.values, time.chances,
                                                     std::max<Tick>(horizon_ - earliest, 0))};
  const Tick end = std::max(start.end(), served.values.empty() ? 0 : served.end());
  Profile free = blank(no_show > 0 ? start.first : earliest, end);
  for (Tick tick = served.first; tick < served.end(); ++tick) {
    free.values[tick - free.first] = (1 - no_show) * served.values[tick - served.first];
  }
  for (std::size_t k = 0; no_show > 0 && k < start.values.size(); ++k) {
    free.values[k] += no_show * start.values[k];
  }
  fold_tails(free, negligible_);
  return free;
}

Profile Lattice::before_start(int stage, const Appointment& time, const Profile& to_go, Tick first,
                              Tick end) {
  Profile costs = blank(first, std::min(end, std::max(to_go.end(), time.end())));
  const double idling = idle_cost(stage);
  Tick free = first;
  for (; free < std::min(costs.end(), time.end()); ++free) {
    for (Tick comes = time.first; comes < time.end(); ++comes) {
      const Tick start = std::max(free, comes);
      costs.values[free - first] += time.chances[comes - time.first] *
                                    (idling * static_cast<double>(start - free) + to_go.at(start));
    }
  }
  for (; free < costs.end(); ++free) costs.values[free - first] = to_go.at(free);
  return costs;
}

Profile Lattice::before_service(int customer, const Appointment& next_time,
                                const Profile& next_to_go, Tick first, Tick end) {
  LatticeService& time = service(customer);
  const double no_show = clinic_.session.no_show;
  const Tick longest = time.shortest + static_cast<Tick>(time.chances.size());
  const Profile served =
      before_start(customer + 1, next_time, next_to_go, first + time.shortest, end + longest);
  Profile to_go{first, convolver_.correlate(served.values, time.chances, end - first)};
  if (no_show == 0) return to_go;
  const Profile absent = before_start(customer + 1, next_time, next_to_go, first, end);
  for (Tick tick = first; tick < end; ++tick) {
    double& cost = to_go.values[tick - first];
    cost = (1 - no_show) * cost + no_show * absent.at(tick);
  }
  return to_go;
}

}  // namespace queuecell
