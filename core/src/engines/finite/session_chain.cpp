#include "engines/finite/session_chain.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace queuecell {
namespace {

constexpr double negligible = 1e-22;
constexpr double cost_of_first_passage_state = 5;

}  // namespace

SessionChain::SessionChain(const Session& session, Budget& budget)
    : session_(session),
      budget_(budget),
      fastest_rate_(session.servers / *std::ranges::min_element(session.service_times)),
      by_position_(!session.equal_services()),
      skip_(by_position_ ? session.no_show : 0) {
  for (const double time : session.service_times) service_rates_.push_back(1 / time);
}

double SessionChain::rate(int present, int arrived) const {
  if (present == 0) return 0;
  return by_position_ ? service_rates_[arrived - present]
                      : std::min(present, session_.servers) * service_rates_[0];
}

double SessionChain::departure_chances(int lowest, int end, int arrived, Values& chances) const {
  budget_.spend(cost_of_state * (end - lowest));
  chances.resize(end - lowest);
  for (int present = lowest; present < end; ++present) {
    chances[present - lowest] = rate(present, arrived);
  }
  const double fastest = *std::ranges::max_element(chances);
  for (double& chance : chances) chance /= fastest;
  return fastest;
}

int SessionChain::out_of_reach(const MassVector& state, Gap gap) const {
  if (skip_ > 0 || state.first <= 1) return 0;  // One departure can pass any number of no-shows.
  int lowest = state.first - 1;
  for (EventCounts counts(gap, fastest_rate_); lowest > 0 && !counts.spent(negligible);
       counts.next()) {
    --lowest;
  }
  budget_.spend(cost_of_state * (state.first - lowest));
  return lowest;
}

MassVector SessionChain::admit(const MassVector& before) const {
  MassVector after;
  after.add(before, by_position_ ? 1 : 1 - session_.no_show, 1);
  if (!by_position_) {
    after.add(before, session_.no_show);
  } else if (before.first == 0) {
    after.mass[0] *= 1 - skip_;
    after.add(0, skip_ * before.at(0));
  }
  after.trim(negligible);
  return after;
}

SessionChain::Values SessionChain::before_admitting(const Values& after) const {
  Values before(after.size() - 1);
  for (std::size_t present = 0; present < before.size(); ++present) {
    const double absent = by_position_ && present > 0 ? 0 : session_.no_show;
    before[present] = absent * after[present] + (1 - absent) * after[present + 1];
  }
  return before;
}

MassVector SessionChain::drain(MassVector state, int arrived, Gap gap) const {
  if (gap.mean == 0 || state.end() <= 1) return state;
  // States count from here on from `lowest`, so that a long queue costs no more than its spread.
  const int lowest = out_of_reach(state, gap);
  Values chances;
  const double fastest = departure_chances(lowest, state.end(), arrived, chances);
  state.first -= lowest;
  EventCounts counts(gap, fastest);
  int low = std::max(state.first, 1);
  int high = state.end() - 1;
  // The slowest service sets how long the queue lasts, and the fastest the length of a step.
  const double slowest = *std::min_element(chances.begin() + low, chances.end());
  budget_.foresee(cost_of_step * std::min(gap.mean * fastest, 1 / slowest));
  state.cover(0, state.end());
  Values& mass = state.mass;
  MassVector result{lowest, Values(mass.size())};
  double weight_used = 0;
  double work = 0;
  for (; low <= high && !counts.spent(negligible); counts.next()) {
    const double weight = counts.chance();
    weight_used += weight;
    result.mass[0] += weight * mass[0];
    double moving = 0;
    int present = high;
    for (; present >= low || (present > 0 && moving > negligible); --present) {
      const double leaving = mass[present] * chances[present];
      result.mass[present] += weight * mass[present];
      mass[present] += (1 - skip_) * moving - leaving;
      moving = skip_ * moving + leaving;
    }
    if (present == 0) mass[0] += moving;
    low = present + 1;
    work += cost_of_step + cost_of_state_step * (high - low + 1);
    if (work > 1e6) budget_.spend(std::exchange(work, 0));
    for (; low <= high && mass[high] <= negligible; --high) mass[high] = 0;
    for (; low <= high && mass[low] <= negligible; ++low) mass[low] = 0;
  }
  budget_.spend(work);
  if (low > high) result.mass[0] += std::max(1 - weight_used, 0.0);
  result.trim(negligible);
  return result;
}

SessionChain::Values SessionChain::before_draining(Values after, int arrived, Gap gap) const {
  const int states = static_cast<int>(after.size());
  if (gap.mean == 0 || states <= 1) return after;
  Values chances;
  EventCounts counts(gap, departure_chances(0, states, arrived, chances));
  // Relative to the empty state's, the values fade as the queue drains.
  const double empty = after[0];
  for (double& value : after) value -= empty;
  Values before(states, empty);
  const double faded = 1e-17 * std::abs(after.back());
  for (; !counts.spent(1e-17) && std::abs(after.back()) > faded; counts.next()) {
    budget_.spend(cost_of_step + cost_of_state_step * states);
    double below = 0;
    for (int present = 1; present < states; ++present) {
      const double value = after[present];
      before[present] += counts.chance() * value;
      after[present] += chances[present] * (below - value);
      below = skip_ * below + (1 - skip_) * value;
    }
  }
  return before;
}

double SessionChain::drift(const MassVector& state, const Values& values, int arrived) const {
  double sum = 0;
  double below = values[0];
  for (int present = 1; present < std::min<int>(state.end(), static_cast<int>(values.size()));
       ++present) {
    sum += state.at(present) * rate(present, arrived) * (below - values[present]);
    below = skip_ * below + (1 - skip_) * values[present];
  }
  return sum;
}

SessionChain::FirstPassageTime SessionChain::time_until_below(int threshold, int states,
                                                              int arrived) const {
  budget_.spend(cost_of_first_passage_state * states);
  FirstPassageTime queue{Values(states), Values(states)};
  double mean_below = 0;
  double square_below = 0;
  for (int present = threshold; present < states; ++present) {
    const double stay = 1 / rate(present, arrived);
    const double mean = queue.mean[present] = stay + mean_below;
    const double square = queue.mean_square[present] = 2 * stay * mean + square_below;
    mean_below = skip_ * mean_below + (1 - skip_) * mean;
    square_below = skip_ * square_below + (1 - skip_) * square;
  }
  return queue;
}

}  // namespace queuecell
