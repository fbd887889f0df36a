#pragma once

#include <algorithm>
#include <deque>

#include "model/timeline.hpp"
#include "simulation/completions.hpp"
#include "simulation/random.hpp"
#include "simulation/record.hpp"

namespace queuecell {

/// Servers and their queue, in one replication. Plans, networks and sessions all drive this.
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

  /// Starts at `time`. Times within `tolerance` of each other count as the same.
  Station(const Rules& rules, Variation patience, Random random, Record& record, double time,
          double tolerance);

  /// Starts a segment, whose time counts towards `row`.
  void begin(const Segment& segment, double time, std::size_t row, Change change);
  /// At the end of an interval, before the next begins.
  void count_backlog(double time);
  void arrive(const Customer& customer);
  /// Lets a customer in whatever `lines` says, as those present at the start must be.
  void place(const Customer& customer);

  [[nodiscard]] double next_completion() const {
    const double work = std::min(serving_.earliest(), finishing_.earliest());
    return std::max(now_, segment_begin_ + (work - work_at_begin_) * service_time_);
  }
  /// Whether a service ends by `time`. One that ends just then goes before whatever else happens.
  [[nodiscard]] bool completes_by(double time) const {
    return next_completion() <= time + tolerance_;
  }
  void complete(double time);

  [[nodiscard]] bool has_free_server() const { return serving_.size() < servers_; }
  [[nodiscard]] bool has_counted_waiting() const;
  /// Counts the time so far, and those who will never be served.
  void finish();
  /// Operations that events of ordinary cost do not cover, since the last call.
  double take_extra_operations();

 private:
  [[nodiscard]] double work_clock() const {
    return work_at_begin_ + (now_ - segment_begin_) * speed_;
  }
  void pass_time(double time);
  void count_queueing(const Customer& customer);
  void close_segment();
  [[nodiscard]] bool is_full();
  /// Takes the next customer who has not abandoned. Returns the work, or a negative number.
  double take_next();
  [[nodiscard]] bool has_abandoned(const Customer& customer) const {
    return now_ - customer.arrival > customer.patience + tolerance_;
  }
  /// A wait that is 0, the acceptable one or the customer's patience but for rounding is just that.
  [[nodiscard]] double wait_so_far(const Customer& customer) const;
  /// Returns customers in service to the head of the queue, until `count` are left.
  void preempt_down_to(std::size_t count, double abandon_rate);
  /// Under finish: takes the leavers off duty, each with the customer being served.
  void send_off_duty(std::size_t leavers);
  void change_staff(const Segment& segment, Change change);

  const Rules& rules_;
  Sampler patience_;
  Random random_;
  Record& record_;

  double tolerance_;
  double now_;
  double segment_begin_;
  double work_at_begin_ = 0;
  double speed_ = 1;
  double service_time_ = 1;
  std::size_t servers_ = 0;
  int rostered_ = 0;
  bool clearing_ = false;
  std::size_t row_;
  // Integrals over the segment so far, of the numbers:
  double serving_time_ = 0;     ///< in `serving_`,
  double unrelieved_time_ = 0;  ///< of those, with a server who awaits relief,
  double finishing_time_ = 0;   ///< in `finishing_`,
  double queueing_time_ = 0;    ///< and waiting.
  double extra_operations_ = 0;

  Completions serving_;    ///< Under handoff, more than there are servers.
  Completions finishing_;  ///< With servers who have gone off duty.
  std::deque<Customer> returned_;
  std::deque<Customer> queue_;
};

}  // namespace queuecell
