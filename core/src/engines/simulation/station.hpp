#pragma once

#include <algorithm>
#include <cmath>
#include <deque>

#include "engines/model/timeline.hpp"
#include "engines/simulation/completions.hpp"
#include "engines/simulation/record.hpp"
#include "engines/simulation/sampler.hpp"
#include "engines/simulation/waiting_count.hpp"

namespace queuecell {

/// Servers and their queue, in one replication. Plans, networks and sessions all drive this.
/// station.cpp explains the method.
class Station {
 public:
  struct Customer {
    double arrival;
    double work;
    double patience;
    std::size_t row;
  };

  /// How staffing comes to a segment's level.
  enum class Change {
    none,     ///< The run starts with it.
    planned,  ///< By the plan's rules.
    warm_up,  ///< As a step of a steady start's fraction, whose customer is as patient as any.
  };

  /// Whether the driver takes every completion in its turn, as routing and `lines` need.
  enum class Departures { ignored, followed };

  /// Starts at `time`. Times within `tolerance` of each other count as the same.
  Station(const Rules& rules, Variation patience, Departures departures, Random random,
          Record& record, double time, double tolerance);

  /// Starts a segment that lasts from the end of the last one until `end`, and whose time counts
  /// towards `row`.
  void begin(const Segment& segment, double end, std::size_t row, Change change);
  /// At the end of an interval, before the next begins.
  void count_backlog();

  void arrive(const Customer& customer) {
    now_ = customer.arrival;
    if (clearing_ || (rules_.lines != unlimited && is_full())) {
      record_.tallies[customer.row].blocked += 1;
    } else {
      place(customer);
    }
  }
  /// Lets a customer in whatever `lines` says, as those present at the start must be.
  void place(const Customer& customer) {
    const double work_clock = work_clock_at(customer.arrival);
    if (take_free_server(work_clock, customer.work)) {
      record_.add_served_at_once(customer.row);
    } else if (!take_next_server(customer, work_clock)) {
      hold_over(customer);
    }
  }

  [[nodiscard]] double next_completion() const {
    double work_clock = std::min(serving_.earliest(), finishing_.earliest());
    if (!foreseen_.empty()) work_clock = std::min(work_clock, foreseen_.front());
    return std::max(now_, segment_begin_ + (work_clock - work_at_begin_) * service_time_);
  }
  void complete(double time);

  [[nodiscard]] bool has_counted_waiting() const;
  /// Counts the work left after the plan, and those who will never be served.
  void finish();
  /// Operations that customers of ordinary cost do not cover, since the last call.
  double take_extra_operations();

 private:
  [[nodiscard]] double work_clock_at(double time) const {
    return work_at_begin_ + (time - segment_begin_) * speed_;
  }

  /// Starts a service, if a server is free by then.
  bool take_free_server(double work_clock, double work) {
    const double freed = serving_.earliest();
    if (freed <= work_clock + work_tolerance_) {
      serving_.replace_earliest(work_clock + work);
      serving_work_ -= work_clock - freed;
      // With fixed times, a customer can be sent here just as this service ends.
      if (departures_ == Departures::followed) foreseen_.push_back(freed);
      return true;
    }
    if (serving_.size() >= servers_) return false;
    serving_.add(work_clock + work);
    serving_work_ -= work_clock - work_at_begin_;
    return true;
  }

  /// Settles the fate of a customer who finds all servers busy, if one comes free in this segment.
  bool take_next_server(const Customer& customer, double work_at_arrival) {
    const double freed = serving_.earliest();
    if (freed > horizon_) return false;
    const bool stays = count_wait(customer, (freed - work_at_arrival) * service_time_);
    if (stays) serving_.replace_earliest(freed + customer.work);
    if (departures_ == Departures::followed) foresee(customer, stays, freed);
    return true;
  }

  /// Records a potential wait. Returns whether the customer is patient enough for it.
  bool count_wait(const Customer& customer, double wait) {
    // A wait that is the acceptable one or the customer's patience but for rounding is just that.
    if (std::abs(wait - record_.acceptable_wait()) <= tolerance_) wait = record_.acceptable_wait();
    if (std::abs(wait - customer.patience) <= tolerance_) wait = customer.patience;
    record_.add_delayed(customer.row, wait, customer.patience);
    count_queueing(customer, wait);
    return wait <= customer.patience;
  }

  /// The part of a wait that is spent in the queue, and in this segment.
  void count_queueing(const Customer& customer, double wait) {
    const double actual = std::min(wait, customer.patience);
    const double before = segment_begin_ - customer.arrival;
    queueing_time_ += before > 0 ? std::max(actual - before, 0.0) : actual;
  }

  [[nodiscard]] double time_of_giving_up(const Customer& customer) const {
    return customer.arrival + customer.patience + tolerance_;
  }

  void foresee(const Customer& customer, bool stays, double freed);
  void hold_over(const Customer& customer);
  void count_as_waiting(const Customer& customer);
  /// Makes a customer who will not be served in this segment count against `lines`.
  void hold_line(const Customer& customer);
  [[nodiscard]] bool is_full();

  void close_segment();
  void change_staff(const Segment& segment, Change change);
  /// Returns customers in service to the head of the queue, until `count` are left.
  void preempt_down_to(std::size_t count, double abandon_rate);
  /// Under finish: takes the leavers off duty, each with the customer being served.
  void send_off_duty(std::size_t leavers);
  /// Under handoff: the first services to end each let a departing server go.
  void relieve();
  /// Of those held over, as many as this segment has servers for.
  void serve_queue();

  const Rules& rules_;
  Sampler patience_;
  Departures departures_;
  Random random_;
  Record& record_;

  double tolerance_;
  double now_;
  double segment_begin_;
  double segment_end_;
  double speed_ = 1;
  double service_time_ = 1;
  std::size_t servers_ = 0;
  int rostered_ = 0;
  bool clearing_ = false;
  std::size_t row_;

  // On the work clock:
  double work_at_begin_ = 0;
  double work_tolerance_ = 0;
  double horizon_ = 0;  ///< The last completion that belongs to this segment.

  // Integrals over the segment, of the numbers below. Those on the work clock take a service to
  // last from the segment's beginning, and have yet to count the services that outlast it.
  double serving_work_ = 0;     ///< In `serving_`,
  double unrelieved_work_ = 0;  ///< of those, with a server who awaits relief,
  double finishing_work_ = 0;   ///< in `finishing_`,
  double queueing_time_ = 0;    ///< and waiting.
  double extra_operations_ = 0;

  Completions serving_;         ///< The last service that each server has been given.
  Completions finishing_;       ///< With servers who have gone off duty.
  std::deque<Customer> queue_;  ///< Held over: no server comes free for them in this segment.
  WaitingCount waiting_;        ///< Of `queue_`.
  /// If departures are followed: those to come that have already left `serving_`, in order.
  std::deque<double> foreseen_;
  Completions hanging_up_;   ///< Under `lines`: when those who wait in vain give up.
  std::size_t holding_ = 0;  ///< Under `lines`: those who wait beyond this segment.
};

}  // namespace queuecell
