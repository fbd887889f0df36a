#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>
#include <thread>

namespace queuecell {

/// Hears how far a call has come, from 0 towards 1, and returns whether it may go on.
using ProgressListener = std::function<bool(double)>;

/// Ends a call whose listener said no. Nothing but the C boundary catches it.
struct Cancelled : std::exception {};

/// The work that one call may do. It is counted in operations, never by the clock, so a workbook
/// gives the same answer everywhere. An operation is weighted to take about a nanosecond: each
/// `cost_of_` constant is the time of its step on the machine of docs/performance.md. It only
/// refuses: no search and no choice of method may depend on it, or on those weights.
class Budget {
 public:
  static constexpr double standard_operations = 1e10;
  static constexpr double memory_bytes = 4e8;

  /// `threads` is the most that the call may use; 0 is one per core.
  explicit Budget(double effort = 1, unsigned threads = 0)
      : allowed_(effort * standard_operations), threads_(threads) {}
  /// For one of several tasks that run at once, on up to `share` of the whole. It counts its own
  /// work, so what it foresees does not depend on how far the others have come.
  Budget(Budget& whole, double share, unsigned threads)
      : allowed_(whole.allowed_ * share), scale_(whole.scale_), threads_(threads), whole_(&whole) {}

  /// As if every weight were so many times as large, for showing that they steer nothing.
  void scale_weights(double factor) { scale_ = factor; }

  /// The listener is only ever called on this thread, and must outlive the budget.
  void report_to(const ProgressListener& listener);

  /// Records work, and throws once there has been too much. Any thread may call it.
  void spend(double unscaled);
  /// For a call that is waiting, not working: lets the listener cancel it.
  void poll();
  /// Throws if this much more work would not fit.
  void foresee(double operations);
  /// Throws if an allocation of this size is too large to attempt.
  static void foresee_memory(double bytes);

  [[nodiscard]] double spent() const { return static_cast<double>(spent_.load()); }
  [[nodiscard]] unsigned threads() const;

 private:
  [[nodiscard]] bool is_listening() const;
  void report();

  double allowed_;
  double scale_ = 1;
  unsigned threads_;
  Budget* whole_ = nullptr;
  std::atomic<std::int64_t> spent_{0};

  const ProgressListener* listener_ = nullptr;
  std::thread::id listening_thread_;
  std::atomic<bool> cancelled_{false};
  // Only the listening thread touches these.
  double foreseen_ = 0;
  double spent_at_report_ = 0;
  double done_ = 0;
};

/// Refuses a long task as soon as its first part shows that the rest will not fit.
class Projection {
 public:
  /// The task starts now, and the caller will need about `passes` times its work.
  explicit Projection(Budget& budget, double passes = 1)
      : budget_(budget), passes_(passes), spent_before_(budget.spent()) {}

  /// `done` is the share of the task that has been done, or more.
  void check(double done) const;

 private:
  Budget& budget_;
  double passes_;
  double spent_before_;
};

}  // namespace queuecell
