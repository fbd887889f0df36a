#include "finite/schedule_cost.hpp"

#include <algorithm>

namespace queuecell {

ScheduleCost::ScheduleCost(const Session& session, Costs costs, Budget& budget)
    : session_(session),
      costs_(costs),
      backlog_(session, budget),
      found_(session.service_times.size(), Band{0, {1.0}}),
      left_(found_) {}

Backlog::Values ScheduleCost::waiting_cost(int customer, int states) const {
  Backlog::Values cost = backlog_.time_until_below(session_.servers, states, customer).mean;
  for (double& value : cost) value *= costs_.wait * (1 - session_.no_show);
  return cost;
}

double ScheduleCost::value(std::span<const double> gaps) {
  const int customers = static_cast<int>(found_.size());
  double cost = 0;
  double last_time = 0;
  left_[0] = backlog_.admit(found_[0]);
  for (int customer = 1; customer < customers; ++customer) {
    last_time += gaps[customer - 1];
    const Band& found = found_[customer] =
        backlog_.drain(left_[customer - 1], customer, gap(gaps[customer - 1]));
    const Backlog::Values waiting = waiting_cost(customer, found.end());
    cost += found.sum([&](int present) { return waiting[present]; });
    left_[customer] = backlog_.admit(found);
  }
  const Backlog::Values done = backlog_.time_until_below(1, left_.back().end(), customers).mean;
  const auto time_to_finish = [&](const Band& state) {
    return state.sum([&](int present) { return done[present]; });
  };
  const double makespan = last_time + time_to_finish(left_.back());
  cost += costs_.idle * (session_.servers * makespan - session_.expected_work());
  if (costs_.overtime == 0) return cost;

  until_close_ = std::max(session_.close - last_time, 0.0);
  const Band at_close = backlog_.drain(left_.back(), customers, Gap::fixed(until_close_));
  busy_at_close_ = until_close_ > 0 ? 1 - at_close.at(0) : 1;
  return cost +
         costs_.overtime * (std::max(last_time - session_.close, 0.0) + time_to_finish(at_close));
}

void ScheduleCost::gradient(std::span<const double> gaps, std::span<double> slopes) const {
  const int customers = static_cast<int>(found_.size());
  const Backlog::Values done = backlog_.time_until_below(1, left_.back().end(), customers).mean;
  Backlog::Values to_go = backlog_.before_draining(done, customers, Gap::fixed(until_close_));
  for (std::size_t present = 0; present < done.size(); ++present) {
    to_go[present] =
        costs_.overtime * to_go[present] + costs_.idle * session_.servers * done[present];
  }
  const double direct = costs_.idle * session_.servers + costs_.overtime * busy_at_close_;
  for (int customer = customers - 1; customer > 0; --customer) {
    const Band& start = left_[customer - 1];
    // States that the forward pass dropped count for nothing, so any value will do for them.
    to_go.resize(start.end() + 1, to_go.back());
    to_go = backlog_.before_admitting(to_go);
    const Backlog::Values waiting = waiting_cost(customer, start.end());
    std::ranges::transform(to_go, waiting, to_go.begin(), std::plus());

    // Stretching a random gap stretches each outcome in proportion to its length.
    const Gap before = gap(gaps[customer - 1]);
    const Band found = session_.arrival_cv > 0
                           ? backlog_.drain(start, customer, before.length_biased())
                           : found_[customer];
    slopes[customer - 1] = direct + backlog_.drift(found, to_go, customer);
    to_go = backlog_.before_draining(std::move(to_go), customer, before);
  }
}

}  // namespace queuecell
