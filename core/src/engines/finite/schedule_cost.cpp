#include "engines/finite/schedule_cost.hpp"

#include <algorithm>

namespace queuecell {

ScheduleCost::ScheduleCost(const Session& session, Costs costs, Budget& budget)
    : session_(session),
      costs_(costs),
      chain_(session, budget),
      found_(session.service_times.size(), MassVector{0, {1.0}}),
      left_(found_) {}

SessionChain::Values ScheduleCost::waiting_cost(int customer, int states) const {
  SessionChain::Values cost = chain_.time_until_below(session_.servers, states, customer).mean;
  for (double& value : cost) value *= costs_.wait * (1 - session_.no_show);
  return cost;
}

double ScheduleCost::value(std::span<const double> gaps) {
  const int customers = static_cast<int>(found_.size());
  double cost = 0;
  double last_time = 0;
  left_[0] = chain_.admit(found_[0]);
  for (int customer = 1; customer < customers; ++customer) {
    last_time += gaps[customer - 1];
    const MassVector& found = found_[customer] =
        chain_.drain(left_[customer - 1], customer, gap(gaps[customer - 1]));
    const SessionChain::Values waiting = waiting_cost(customer, found.end());
    cost += expected(found, waiting);
    left_[customer] = chain_.admit(found);
  }
  const SessionChain::Values done = chain_.time_until_below(1, left_.back().end(), customers).mean;
  const double makespan = last_time + expected(left_.back(), done);
  cost += costs_.idle * (session_.servers * makespan - session_.expected_work());
  if (costs_.overtime == 0) return cost;

  until_close_ = std::max(session_.close - last_time, 0.0);
  const MassVector at_close = chain_.drain(left_.back(), customers, Gap::fixed(until_close_));
  busy_at_close_ = until_close_ > 0 ? 1 - at_close.at(0) : 1;
  return cost +
         costs_.overtime * (std::max(last_time - session_.close, 0.0) + expected(at_close, done));
}

void ScheduleCost::gradient(std::span<const double> gaps, std::span<double> slopes) const {
  const int customers = static_cast<int>(found_.size());
  const SessionChain::Values done = chain_.time_until_below(1, left_.back().end(), customers).mean;
  SessionChain::Values to_go = chain_.before_draining(done, customers, Gap::fixed(until_close_));
  for (std::size_t present = 0; present < done.size(); ++present) {
    to_go[present] =
        costs_.overtime * to_go[present] + costs_.idle * session_.servers * done[present];
  }
  const double direct = costs_.idle * session_.servers + costs_.overtime * busy_at_close_;
  for (int customer = customers - 1; customer > 0; --customer) {
    const MassVector& start = left_[customer - 1];
    // States that the forward pass dropped count for nothing, so any value will do for them.
    to_go.resize(start.end() + 1, to_go.back());
    to_go = chain_.before_admitting(to_go);
    const SessionChain::Values waiting = waiting_cost(customer, start.end());
    std::ranges::transform(to_go, waiting, to_go.begin(), std::plus());

    // Stretching a random gap stretches each outcome in proportion to its length.
    const Gap before = gap(gaps[customer - 1]);
    const MassVector found = session_.arrival_cv > 0
                                 ? chain_.drain(start, customer, before.length_biased())
                                 : found_[customer];
    slopes[customer - 1] = direct + chain_.drift(found, to_go, customer);
    to_go = chain_.before_draining(std::move(to_go), customer, before);
  }
}

}  // namespace queuecell
