#include "plan/workload.hpp"

#include <cmath>

namespace queuecell {
namespace {

constexpr double contagious_queue = 5000;

/// The fluid limit of the number present, after a stretch that starts with `present`.
double fluid_level(double present, const Stretch& stretch, const Rules& rules) {
  const double arrival_rate = stretch.clearing ? 0 : stretch.arrival_rate;
  const double surplus = arrival_rate - stretch.servers * stretch.service_rate;
  const auto relaxed = [&](double goal, double rate) {
    return present + (goal - present) * -std::expm1(-rate * stretch.length);
  };
  const double unhindered = relaxed(arrival_rate / stretch.service_rate, stretch.service_rate);
  if (std::max(present, unhindered) <= stretch.servers) return unhindered;
  const double queued =
      rules.abandon_rate * stretch.length > 1e-6
          ? relaxed(stretch.servers + surplus / rules.abandon_rate, rules.abandon_rate)
          : present + surplus * stretch.length;
  return std::max(queued, std::min<double>(unhindered, stretch.servers));
}

}  // namespace

double estimate_work(const Plan& plan, const Timeline& timeline) {
  const Rules& rules = plan.rules;
  double present = plan.present;
  double work = 0;
  for (const Stretch& stretch : timeline.stretches()) {
    const double before = present;
    present = std::min<double>(fluid_level(present, stretch, rules), rules.lines);
    if (present > most_states) throw Unsolvable(Obstacle::over_memory);
    const double typical = (before + present) / 2;
    const double spread = present < rules.lines ? 12 * std::sqrt(typical) : 0;
    const double queue = std::max(typical + spread / 2 - stretch.servers, 0.0);
    const double rate = (stretch.clearing ? 0 : stretch.arrival_rate) + queue * rules.abandon_rate +
                        std::min<double>(typical, stretch.servers) * stretch.service_rate;
    const bool growing = rules.abandon_rate == 0 && present > stretch.servers && spread > 0;
    const double settling =
        growing ? infinity
                : 15 / (queue > spread ? std::max(stretch.service_rate, rules.abandon_rate)
                                       : stretch.service_rate);
    work += rate * std::min(stretch.length, settling) * (4 + 0.13 * spread);
  }
  return work;
}

double contagious_growth(const Plan& plan) {
  double growth = 0;
  for (const Interval& interval : plan.intervals) {
    growth += std::max(plan.rules.contagion - plan.rules.abandon_rate * interval.length, 0.0);
  }
  return plan.rules.lines == unlimited ? growth : 0;
}

int highest_state(const Plan& plan) {
  if (contagious_growth(plan) == 0) return most_states;
  double arrivals = plan.present;
  for (const Interval& interval : plan.intervals) arrivals += interval.arrivals;
  return static_cast<int>(std::min<double>(contagious_queue + arrivals, most_states - 1));
}

}  // namespace queuecell
