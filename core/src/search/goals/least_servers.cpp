#include "search/goals/least_servers.hpp"

#include <algorithm>
#include <cmath>

#include "common/unsolvable.hpp"
#include "numerics/roots.hpp"

namespace queuecell {
namespace {

constexpr double sliver = 1e-90;

double least_slack(std::span<const Limit> limits, double x, const Response& response) {
  double least = infinity;
  for (const Limit& limit : limits) {
    least = std::min(least, limit.slack(response(x, limit.measure)));
  }
  return least;
}

}  // namespace

double least_servers(const Goal& goal, double guess, int ceiling, const Response& response) {
  const double most =
      std::min<double>(goal.fractional ? goal.most : std::floor(goal.most), ceiling);
  const auto highest = static_cast<int>(std::ceil(most));
  double least = goal.fractional ? goal.fewest : std::ceil(goal.fewest);
  if (least > most) throw Unsolvable(Obstacle::target_unreachable);
  // Each limit has its own least. A few get worse with more servers, so the earlier are rechecked.
  for (std::size_t index = 0; index < goal.limits.size(); ++index) {
    const auto slack = [&, limit = goal.limits[index]](double servers) {
      return limit.slack(response(servers, limit.measure));
    };
    if (slack(least) >= 0) continue;
    const auto whole =
        least_whole([&](int servers) { return slack(std::min<double>(servers, most)) >= 0; },
                    static_cast<int>(least) + 1, highest, static_cast<int>(std::min(guess, most)));
    if (!whole) throw Unsolvable(Obstacle::target_unreachable);
    // Among impatient customers, a sliver of a server can seem to do well by the few it serves.
    const bool has_boundary = goal.fractional && (least > 0 || slack(sliver) < 0);
    least = has_boundary
                ? boundary(slack, std::min<double>(*whole, most), std::max(*whole - 1.0, least))
                : std::min<double>(*whole, most);
    if (least_slack(std::span(goal.limits).first(index), least, response) < 0) {
      throw Unsolvable(Obstacle::target_unreachable);
    }
  }
  return least;
}

double greatest_load(std::span<const Limit> limits, double guess, double most,
                     const Response& response, int bits) {
  const auto slack = [&](double x) { return least_slack(limits, x, response); };
  double met = guess;
  double missed = guess;
  if (slack(guess) >= 0) {
    for (missed = 2 * met; slack(missed) >= 0; missed *= 2) {
      if (missed > most) return infinity;
      met = missed;
    }
  } else {
    for (met = missed / 2; slack(met) < 0; met *= std::min(met / guess, 0.5)) {
      if (met < 1e-60 * guess) throw Unsolvable(Obstacle::target_unreachable);
      missed = met;
    }
  }
  return boundary(slack, met, missed, bits);
}

double stable_measure(const SteadyQueue& queue, Measure measure, MeasureParameters parameters,
                      Budget& budget) {
  return queue.overloaded() ? undefined : steady_measure(queue, measure, parameters, budget);
}

double least_steady_servers(SteadyQueue queue, const Goal& goal, MeasureParameters parameters,
                            Budget& budget) {
  queue.servers = 1;
  const double load = queue.load / queue.capacity();
  const double deviation = std::sqrt(load + std::pow(queue.forecast_error * load, 2));
  const double guess = load + (queue.abandon_rate > 0 ? 0.2 : 1) * deviation + 1;
  return least_servers(goal, guess, most_steady_servers, [&](double servers, Measure measure) {
    queue.servers = servers;
    return stable_measure(queue, measure, parameters, budget);
  });
}

}  // namespace queuecell
