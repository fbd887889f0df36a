#pragma once

#include <vector>

#include "common/budget.hpp"
#include "common/measure.hpp"

namespace queuecell {

/// A queue with constant input. The unit of time is one mean service time.
struct SteadyQueue {
  double load = 0;
  double servers = 0;
  double abandon_rate = 0;
  double lines = infinity;
  double redial = 0;
  std::vector<double> chat_times{};  ///< Mean service times at 2, 3, ... simultaneous chats.
  /// Customers that a server holds at once. Without `chat_times`, each place is a server of its
  /// own.
  double concurrency = 1;
  bool in_time_first = false;  ///< Legros's MPW discipline, on a plain Erlang C queue.

  double forecast_error = 0;
  /// Of the mixture over forecast errors. A tenth of the accuracy promised, unless a guess will do.
  double tolerance = 1e-7;

  /// Departures per unit of time while every server is full.
  [[nodiscard]] double capacity() const;
  /// Whether every arrival stays until served.
  [[nodiscard]] bool keeps_everyone() const;
  /// Whether the queue grows without end, on a day as forecast.
  [[nodiscard]] bool overloaded() const;
};

/// The share of calls that find all lines busy.
double erlang_b(double load, double lines);

/// Infinite or undefined where the queue gives the measure no finite value.
double steady_measure(const SteadyQueue& queue, Measure measure, MeasureParameters parameters,
                      Budget& budget);

}  // namespace queuecell
