#include "common/budget.hpp"

#ifdef __linux__
#include <sched.h>
#endif

#include <algorithm>
#include <cmath>

#include "common/unsolvable.hpp"

namespace queuecell {

namespace {

constexpr double operations_between_reports = 2e7;
// What a call that has foreseen less is taken to need. A shorter one is over before a bar shows.
constexpr double least_foreseen = 2e9;
// A tenth of a second is enough of a sample. A projection from it can be this many times too high.
constexpr double operations_worth_projecting = 1e8;
constexpr double projection_error = 1.3;

unsigned usable_cores() {
#ifdef __linux__
  // A container or `taskset` may allow fewer than the machine has.
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

}  // namespace

void Budget::report_to(const ProgressListener& listener) {
  listener_ = &listener;
  listening_thread_ = std::this_thread::get_id();
}

bool Budget::is_listening() const {
  return listener_ != nullptr && std::this_thread::get_id() == listening_thread_;
}

/// Estimates of work are low, so the share done slows down as it nears 1, and never gets there.
void Budget::report() {
  const double now = spent();
  done_ += (1 - done_) *
           -std::expm1(-2 * (now - spent_at_report_) / std::max(foreseen_, least_foreseen));
  spent_at_report_ = now;
  if (!(*listener_)(done_)) cancelled_ = true;
}

void Budget::spend(double unscaled) {
  const double operations = scale_ * unscaled;
  if (!(spent() + operations <= allowed_)) throw Unsolvable(Obstacle::over_budget);
  // Another thread may have spent meanwhile.
  if (static_cast<double>(spent_ += static_cast<std::int64_t>(operations)) > allowed_) {
    throw Unsolvable(Obstacle::over_budget);
  }
  if (whole_ != nullptr) whole_->spend(unscaled);
  if (!cancelled_ && is_listening() && spent() - spent_at_report_ >= operations_between_reports) {
    report();
  }
  if (cancelled_) throw Cancelled();
}

void Budget::poll() {
  if (is_listening()) report();
  if (cancelled_) throw Cancelled();
}

void Budget::foresee(double operations) {
  if (!(spent() + operations <= allowed_)) throw Unsolvable(Obstacle::over_budget);
  if (is_listening()) foreseen_ = std::max(foreseen_, spent() + operations);
}

void Budget::foresee_memory(double bytes) {
  if (!(bytes <= memory_bytes)) throw Unsolvable(Obstacle::over_memory);
}

unsigned Budget::threads() const { return threads_ > 0 ? threads_ : usable_cores(); }

void Projection::check(double done) const {
  const double spent = budget_.spent() - spent_before_;
  if (spent < operations_worth_projecting && done < 1) return;
  budget_.foresee(std::max(spent / done * passes_ / projection_error - spent, 0.0));
}

}  // namespace queuecell
