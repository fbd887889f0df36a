#include "engines/finite/erlang_wait.hpp"

#include <algorithm>

namespace queuecell {
namespace {

constexpr double negligible_term = 1e-22;
constexpr double cost_of_state = 5;
constexpr double cost_of_departure_count = 7;
constexpr double cost_of_deadline = 100;

}  // namespace

ErlangWait::ErlangWait(const MassVector& found, int servers, double service_time, Budget& budget)
    : departure_rate_(servers / service_time),
      budget_(budget),
      fewest_(std::max(found.first - servers, 0)),
      after_(std::max(found.end() - servers, 0) - fewest_ + 1) {
  budget.spend(cost_of_state * found.size());
  // Each side is summed on its own, so that a small one keeps its digits.
  const int count = static_cast<int>(after_.size());
  const auto mass = [&](int index) { return found.at(servers + fewest_ + index); };
  after_[0].in_time = found.sum([&](int present) { return present < servers; });
  for (int index = 1; index < count; ++index) {
    after_[index].in_time = after_[index - 1].in_time + mass(index - 1);
  }
  for (int index = count - 2; index >= 0; --index) {
    after_[index].late = after_[index + 1].late + mass(index);
    after_[index].excess = after_[index + 1].excess + after_[index].late;
  }
}

ErlangWait::Deadline ErlangWait::at(double wait) const {
  const int last = static_cast<int>(after_.size()) - 1;
  // With this mean, the chance of too few departures to clear the queue is far below
  // negligible_term.
  const double ample = 2.0 * (fewest_ + last) + 200;
  if (wait * departure_rate_ > ample) return after_.back();
  const MassVector departures = poisson_masses(wait * departure_rate_, negligible_term);
  budget_.spend(cost_of_deadline + cost_of_departure_count * departures.size());
  Deadline sum;
  for (int index = 0; index < departures.size(); ++index) {
    const double chance = departures.mass[index];
    const int beyond_fewest = departures.first + index - fewest_;
    const Deadline& after = after_[std::clamp(beyond_fewest, 0, last)];
    sum.late += chance * after.late;
    sum.in_time += chance * after.in_time;
    sum.excess += chance * (after.excess + std::max(-beyond_fewest, 0) * after.late);
  }
  sum.excess /= departure_rate_;
  return sum;
}

}  // namespace queuecell
