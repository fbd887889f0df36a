#include "bench/counting_simulation.hpp"

#include <algorithm>
#include <random>

std::vector<std::vector<int>> count_by_simulation(const std::vector<double>& arrivals,
                                                  const std::vector<double>& staffing,
                                                  double length, double service_time,
                                                  double patience, int runs) {
  std::mt19937_64 generator(1);
  std::exponential_distribution<double> exponential;
  std::uniform_real_distribution<double> uniform;
  std::vector<std::vector<int>> counts(arrivals.size());
  for (int run = 0; run < runs; ++run) {
    std::size_t present = 0;
    for (std::size_t k = 0; k < arrivals.size(); ++k) {
      counts[k].resize(std::max(counts[k].size(), present + 1));
      ++counts[k][present];
      const double births = arrivals[k] / length;
      for (double time = 0;;) {
        const double busy = std::min(static_cast<double>(present), staffing[k]);
        const double rate =
            births + busy / service_time + (static_cast<double>(present) - busy) / patience;
        if ((time += exponential(generator) / rate) > length) break;
        uniform(generator) * rate < births ? ++present : --present;
      }
    }
  }
  return counts;
}
