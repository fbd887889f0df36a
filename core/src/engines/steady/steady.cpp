#include "engines/steady/steady.hpp"

#include <cmath>
#include <utility>

#include "engines/model/plan.hpp"
#include "engines/steady/day.hpp"
#include "engines/steady/many_days.hpp"
#include "numerics/special.hpp"

namespace queuecell {
namespace {

double direct_measure(const SteadyQueue& queue, Measure measure, MeasureParameters parameters,
                      Budget& budget) {
  if (queue.forecast_error > 0) return measure_of_many_days(queue, measure, parameters, budget);
  return SteadyDay(queue, budget).value(measure, parameters);
}

template <class Function>
double between_whole_numbers(double x, Function function) {
  const double below = std::floor(x);
  if (below == x) return function(x);
  return (below + 1 - x) * function(below) + (x - below) * function(below + 1);
}

}  // namespace

double SteadyQueue::capacity() const {
  if (chat_times.empty()) return servers * concurrency;
  return servers * static_cast<double>(chat_times.size() + 1) / chat_times.back();
}

bool SteadyQueue::keeps_everyone() const { return abandon_rate == 0 && std::isinf(lines); }

bool SteadyQueue::overloaded() const {
  // A load that is full on paper can come out a rounding error short.
  return keeps_everyone() && load > 0 && load >= capacity() * (1 - 1e-15);
}

double erlang_b(double load, double lines) {
  return load == 0 ? 0 : std::exp(-log_sum(0, log_upper_ratio(lines, load)));
}

double steady_measure(const SteadyQueue& queue, Measure measure, MeasureParameters parameters,
                      Budget& budget) {
  if (queue.load == 0) {
    return measure == Measure::state && parameters.present == 0 ? 1
                                                                : value_without_arrivals(measure);
  }
  if (queue.concurrency != 1 && queue.chat_times.empty()) {
    SteadyQueue places = queue;
    places.servers = snap_to_whole(queue.servers * std::exchange(places.concurrency, 1));
    return steady_measure(places, measure, parameters, budget);
  }
  if (std::isinf(queue.lines) && queue.chat_times.empty() && measure != Measure::state) {
    return direct_measure(queue, measure, parameters, budget);
  }
  SteadyQueue whole = queue;
  return between_whole_numbers(queue.servers, [&](double servers) {
    whole.servers = servers;
    return between_whole_numbers(queue.lines, [&](double lines) {
      whole.lines = lines;
      return direct_measure(whole, measure, parameters, budget);
    });
  });
}

}  // namespace queuecell
