#include "engines/simulation/station.hpp"

#include <cassert>
#include <limits>
#include <utility>

// A G(t)/G/s(t)+G station, simulated a customer at a time and not an event at a time. First come is
// first served, so while the staffing stays the same, a customer's fate is known on arrival: the
// potential wait lasts until the earliest server is free of all who came before. If the customer is
// that patient, the server is then busy for one service more (Kiefer and Wolfowitz's recursion).
// Only those for whom no server comes free before the segment ends are held over in a queue.
//
// A service is an amount of work with mean 1, done at the speed in force. With W(t) the integral of
// the speed, one that starts at t ends when W reaches W(t) + work. Completions are kept on this
// work clock, so a change of speed moves none of them: the time change of Ma and Whitt (2015).
//
// Nothing needs to happen when a service ends: it stays in `serving_` until its server is needed or
// the segment is over. So as a segment begins, `serving_` holds just the services under way, and
// the policies act on those. It outnumbers the servers only under handoff.

namespace queuecell {
namespace {

constexpr double cost_of_leaver = 20;
constexpr double cost_of_holding_over = 30;
constexpr double cost_of_watching_patience = 50;
constexpr double cost_of_holding_a_line = 2;

}  // namespace

Station::Station(const Rules& rules, Variation patience, Departures departures, Random random,
                 Record& record, double time, double tolerance)
    : rules_(rules),
      patience_(patience),
      departures_(departures),
      random_(random),
      record_(record),
      tolerance_(tolerance),
      now_(time),
      segment_begin_(time),
      segment_end_(time),
      row_(record.uncounted()) {}

void Station::foresee(const Customer& customer, bool stays, double freed) {
  if (stays) {
    foreseen_.push_back(freed);
  } else {
    hold_line(customer);
  }
}

void Station::hold_over(const Customer& customer) {
  queue_.push_back(customer);
  count_as_waiting(customer);
  hold_line(customer);
}

void Station::count_as_waiting(const Customer& customer) {
  waiting_.add(time_of_giving_up(customer));
  queueing_time_ -= customer.arrival - segment_begin_;
  extra_operations_ +=
      customer.patience < infinity ? cost_of_watching_patience : cost_of_holding_over;
}

void Station::hold_line(const Customer& customer) {
  const double gone = time_of_giving_up(customer);
  if (rules_.lines == unlimited || gone < now_) return;
  if (gone < segment_end_) {
    hanging_up_.add(std::max(gone - segment_begin_, 0.0));
  } else {
    ++holding_;
  }
}

bool Station::is_full() {
  while (hanging_up_.earliest() < now_ - segment_begin_) hanging_up_.remove_earliest();
  // Each foreseen completion stands for someone who is present until then, beyond `serving_`.
  return std::cmp_greater_equal(serving_.size() + foreseen_.size() + hanging_up_.size() + holding_,
                                rules_.lines);
}

void Station::complete(double time) {
  now_ = time;
  if (!foreseen_.empty() && foreseen_.front() <= finishing_.earliest()) {
    foreseen_.pop_front();
  } else if (finishing_.earliest() < serving_.earliest()) {
    finishing_work_ += finishing_.remove_earliest() - work_at_begin_;
  } else {
    serving_work_ += serving_.remove_earliest() - work_at_begin_;
  }
}

void Station::count_backlog() {
  queueing_time_ += waiting_.drop_before(segment_end_, segment_begin_);
  record_.tallies[row_].backlog += waiting_.count();
}

void Station::close_segment() {
  while (serving_.earliest() <= horizon_) {
    serving_work_ += serving_.remove_earliest() - work_at_begin_;
  }
  while (finishing_.earliest() <= horizon_) {
    finishing_work_ += finishing_.remove_earliest() - work_at_begin_;
  }
  queueing_time_ += waiting_.drop_before(segment_end_, segment_begin_);

  const double length = segment_end_ - segment_begin_;
  const auto take_time = [&](double& work, std::size_t outlasting) {
    return std::max(
        std::exchange(work, 0) * service_time_ + static_cast<double>(outlasting) * length, 0.0);
  };
  const double serving = take_time(serving_work_, serving_.size());
  const double unrelieved =
      take_time(unrelieved_work_, serving_.size() - std::min(serving_.size(), servers_));
  const double finishing = take_time(finishing_work_, finishing_.size());
  const double queueing =
      std::max(std::exchange(queueing_time_, 0) + waiting_.count() * length, 0.0);

  Tally& tally = record_.tallies[row_];
  const double off_duty = clearing_ ? serving : unrelieved;
  tally.duration += length;
  tally.duty_time += length * rostered_;
  tally.busy_time += serving - off_duty;
  tally.overtime += (off_duty + finishing) / rules_.concurrency;
  tally.queue_time += queueing;
  tally.present_time += queueing + serving + finishing;
  work_at_begin_ = work_clock_at(segment_end_);
  now_ = segment_begin_ = segment_end_;
}

void Station::preempt_down_to(std::size_t count, double abandon_rate) {
  while (serving_.size() > count) {
    const double work = serving_.remove(random_.below(serving_.size())) - work_at_begin_;
    const double patience = abandon_rate > 0 ? patience_(random_) / abandon_rate : infinity;
    // The wait of a customer who returns is not counted again.
    queue_.push_front({now_, std::max(work, 0.0), patience, record_.uncounted()});
    count_as_waiting(queue_.front());
  }
}

void Station::send_off_duty(std::size_t leavers) {
  // Each is drawn from those still on duty.
  for (std::size_t on_duty = servers_; on_duty > 0 && servers_ - on_duty < leavers; --on_duty) {
    const std::size_t leaver = rules_.leavers == Leavers::idle && serving_.size() < on_duty
                                   ? on_duty - 1
                                   : random_.below(on_duty);
    if (leaver < serving_.size()) finishing_.add(serving_.remove(leaver));
  }
}

void Station::change_staff(const Segment& segment, Change change) {
  extra_operations_ += cost_of_leaver * segment.leaving;
  const auto draw_leavers = [&] {
    return static_cast<std::size_t>(segment.leaving + random_.uniform());
  };
  if (rules_.policy == Policy::finish) send_off_duty(draw_leavers());
  std::size_t unrelieved = 0;
  if (rules_.policy == Policy::handoff) {
    unrelieved = serving_.size() - std::min(serving_.size(), servers_) + draw_leavers();
  }
  preempt_down_to(segment.servers + unrelieved,
                  change == Change::warm_up ? rules_.abandon_rate : rules_.requeue_rate);
}

void Station::relieve() {
  while (serving_.size() > servers_ && serving_.earliest() <= horizon_) {
    const double freed = serving_.remove_earliest();
    serving_work_ += freed - work_at_begin_;
    unrelieved_work_ += freed - work_at_begin_;
    if (departures_ == Departures::followed) foreseen_.push_back(freed);
  }
}

void Station::serve_queue() {
  for (; !queue_.empty(); queue_.pop_front()) {
    const Customer& customer = queue_.front();
    const double waited = now_ - customer.arrival;
    if (serving_.size() >= servers_) {
      if (!take_next_server(customer, work_clock_at(customer.arrival))) break;
    } else if (waited <= tolerance_) {
      record_.add_served_at_once(customer.row);
      serving_.add(work_at_begin_ + customer.work);
    } else if (count_wait(customer, waited)) {
      serving_.add(work_at_begin_ + customer.work);
    }
    const double gone = time_of_giving_up(customer);
    if (gone >= segment_begin_) waiting_.remove(gone);
  }
  if (rules_.lines == unlimited) return;
  extra_operations_ += cost_of_holding_a_line * static_cast<double>(queue_.size());
  for (const Customer& customer : queue_) hold_line(customer);
}

void Station::begin(const Segment& segment, double end, std::size_t row, Change change) {
  close_segment();
  if (change != Change::none) change_staff(segment, change);
  assert(serving_.size() <= static_cast<std::size_t>(segment.servers) ||
         rules_.policy == Policy::handoff);
  segment_end_ = end;
  speed_ = segment.service_rate;
  service_time_ = 1 / speed_;
  servers_ = segment.servers;
  rostered_ = segment.rostered;
  clearing_ = segment.clearing;
  row_ = row;
  work_tolerance_ = tolerance_ * speed_;
  // Finite, so that a server who does not exist never comes free.
  horizon_ = std::min(work_clock_at(end) + work_tolerance_, std::numeric_limits<double>::max());
  while (hanging_up_.size() > 0) hanging_up_.remove_earliest();
  holding_ = 0;
  relieve();
  serve_queue();
}

bool Station::has_counted_waiting() const {
  return std::ranges::any_of(
      queue_, [&](const Customer& customer) { return customer.row != record_.uncounted(); });
}

void Station::finish() {
  if (std::isinf(segment_end_)) {
    while (next_completion() < infinity) complete(next_completion());
    segment_end_ = now_;
    close_segment();
  }
  for (const Customer& customer : queue_) {
    record_.add_delayed(customer.row, infinity, customer.patience);
  }
}

double Station::take_extra_operations() {
  // Several threads may each hold such a queue.
  Budget::foresee_memory(4.0 * sizeof(Customer) *
                         static_cast<double>(queue_.size() + foreseen_.size()));
  return std::exchange(extra_operations_, 0);
}

}  // namespace queuecell
