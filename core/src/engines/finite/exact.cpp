#include "engines/finite/exact.hpp"

#include <algorithm>
#include <cmath>

#include "common/tally.hpp"
#include "engines/finite/erlang_wait.hpp"
#include "engines/finite/fluid.hpp"
#include "engines/finite/session_chain.hpp"
#include "numerics/roots.hpp"

namespace queuecell {
namespace {

constexpr int quantile_bits = 36;

/// The least wait that at most `allowed` of the customers outlast, given how many are `late`.
double least_wait(const std::function<double(double)>& late, double allowed, double mean_wait) {
  const auto slack = [&](double wait) { return std::log(allowed / std::max(late(wait), 1e-30)); };
  return least_real(slack, 2 * mean_wait, infinity, quantile_bits).value_or(infinity);
}

/// Follows a session one customer at a time.
class ExactSession {
 public:
  ExactSession(const Session& session, Budget& budget)
      : session_(session),
        budget_(budget),
        chain_(session, budget),
        equal_(session.equal_services()) {
    if (equal_) until_start_ = chain_.time_until_below(session.servers, session.customers(), 0);
  }

  /// Moves on to the next customer's time.
  void advance() {
    ++customer_;
    const double gap = session_.times[customer_] - session_.times[std::max(customer_ - 1, 0)];
    found_ = chain_.drain(std::move(left_), customer_, Gap::with_cv(gap, session_.arrival_cv));
    left_ = chain_.admit(found_);
    if (!equal_) until_start_ = chain_.time_until_below(session_.servers, found_.end(), customer_);
  }

  [[nodiscard]] Tally tally(const TallyFields& fields, double wait) const {
    Tally tally{.admitted = 1, .delayed = must_wait(found_), .served = 1};
    if (fields.potential_wait || fields.actual_wait) {
      tally.served_wait = tally.actual_wait = tally.potential_wait =
          expected(found_, until_start_.mean);
      tally.potential_wait_squared = expected(found_, until_start_.mean_square);
    }
    if (fields.deadline()) {
      const ErlangWait::Deadline deadline = at_deadline(wait);
      tally.outlasting = tally.late = deadline.late;
      tally.served_in_time = tally.in_time = deadline.in_time;
      tally.excess = deadline.excess;
    }
    return tally;
  }

  [[nodiscard]] double quantile(double quantile_level, double mean_wait) const {
    if (equal_) return erlang_quantile(found_, 1 - quantile_level, mean_wait);
    return least_wait([&](double wait) { return late(found_, customer_, wait); },
                      1 - quantile_level, mean_wait);
  }

  /// Counts this customer in `pooled_quantile`.
  void pool() {
    if (equal_ && !pool_.empty()) return pool_.front().add(found_);
    pool_.push_back(found_);
    Budget::foresee_memory(sizeof(double) * (pooled_states_ += found_.size()));
  }

  [[nodiscard]] double pooled_quantile(double quantile_level, double mean_wait) const {
    const double allowed = (1 - quantile_level) * session_.customers();
    if (equal_) return erlang_quantile(pool_.front(), allowed, mean_wait);
    const auto all_late = [&](double wait) {
      double sum = 0;
      for (int customer = 0; customer < session_.customers(); ++customer) {
        sum += late(pool_[customer], customer, wait);
      }
      return sum;
    };
    return least_wait(all_late, allowed, mean_wait);
  }

  /// After the last customer's time.
  [[nodiscard]] SessionTotals totals(double total_wait) const {
    const int customers = session_.customers();
    const auto done = chain_.time_until_below(1, left_.end(), customers);
    const double last = session_.times.back();
    SessionTotals totals{.makespan = last - session_.times.front() + expected(left_, done.mean),
                         .waiting = (1 - session_.no_show) * total_wait,
                         .work = session_.expected_work()};
    if (std::isfinite(session_.close)) {
      const Gap until_close = Gap::fixed(std::max(session_.close - last, 0.0));
      totals.overtime = std::max(last - session_.close, 0.0) +
                        expected(chain_.drain(left_, customers, until_close), done.mean);
    }
    return totals;
  }

 private:
  [[nodiscard]] double must_wait(const MassVector& state) const {
    return state.sum([&](int present) { return present >= session_.servers; });
  }

  [[nodiscard]] double late(const MassVector& found, int customer, double wait) const {
    return must_wait(chain_.drain(found, customer, Gap::fixed(wait)));
  }

  [[nodiscard]] ErlangWait erlang_wait(const MassVector& found) const {
    return {found, session_.servers, session_.service_times.front(), budget_};
  }

  [[nodiscard]] double erlang_quantile(const MassVector& found, double allowed,
                                       double mean_wait) const {
    const ErlangWait waits = erlang_wait(found);
    return least_wait([&](double wait) { return waits.at(wait).late; }, allowed, mean_wait);
  }

  [[nodiscard]] ErlangWait::Deadline at_deadline(double wait) const {
    if (equal_) return erlang_wait(found_).at(wait);
    const MassVector later = chain_.drain(found_, customer_, Gap::fixed(wait));
    return {.late = must_wait(later),
            .in_time = later.sum([&](int present) { return present < session_.servers; }),
            .excess = expected(later, until_start_.mean)};
  }

  const Session& session_;
  Budget& budget_;
  SessionChain chain_;
  bool equal_;
  int customer_ = -1;
  MassVector found_;           ///< Just before this customer's time.
  MassVector left_{0, {1.0}};  ///< Just after it.
  SessionChain::FirstPassageTime until_start_;
  /// What each customer found; with equal services, only the sum of that matters.
  std::vector<MassVector> pool_;
  double pooled_states_ = 0;
};

}  // namespace

bool has_exact_method(const Session& session, Measure measure) {
  // Overtime after random gaps depends on the last arrival's time and the queue together.
  if (measure == Measure::overtime && session.arrival_cv > 0) return false;
  return session.servers == 1 || session.equal_services();
}

Breakdown exact_measure(const Session& session, Measure measure, MeasureParameters parameters,
                        Detail detail, Budget& budget) {
  if (measure == Measure::arrival_time) return fluid_measure(session, measure, parameters);
  const bool from_mean_wait =
      measure == Measure::quantile || measure == Measure::sojourn || is_of_whole_session(measure);
  const Measure tallied = from_mean_wait ? Measure::wait : measure;
  const int customers = session.customers();
  Breakdown breakdown;
  Tally total;
  const std::vector<double> work =
      estimate_exact_work(session, measure, parameters.wait, detail, budget);
  budget.foresee(work.back() / exact_work_error);
  // With unequal services, the quantile of all the customers takes as long as each one's own.
  const bool pooled_later = measure == Measure::quantile && !session.equal_services();
  const Projection projection(budget, pooled_later && detail == Detail::each ? 2 : 1);
  ExactSession exact(session, budget);
  for (int customer = 0; customer < customers; ++customer) {
    exact.advance();
    const Tally tally = exact.tally(TallyFields().include(tallied), parameters.wait);
    total.add(tally);
    double value = tally.value(tallied);
    if (measure == Measure::sojourn) value += session.service_times[customer];
    if (measure == Measure::quantile) {
      exact.pool();
      if (detail == Detail::each) value = exact.quantile(parameters.quantile_level, value);
    }
    if (detail == Detail::each) breakdown.each.push_back({value});
    projection.check(work[customer] / work.back());
  }
  if (is_of_whole_session(measure)) {
    return {{}, {exact.totals(total.actual_wait).value(measure, session.servers)}};
  }
  breakdown.total.value = total.value(tallied);
  if (measure == Measure::sojourn) {
    for (const double time : session.service_times) breakdown.total.value += time / customers;
  }
  if (measure == Measure::quantile) {
    breakdown.total.value = exact.pooled_quantile(parameters.quantile_level, breakdown.total.value);
  }
  return breakdown;
}

}  // namespace queuecell
