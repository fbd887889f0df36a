#include "engines/simulation/replicate.hpp"

#include <algorithm>
#include <cstdint>

#include "common/parallel.hpp"

namespace queuecell {
namespace {

// Even a share that is all or nothing in each run has a margin under 0.01 after this many.
constexpr double most_default_runs = 10'000;
constexpr double fewest_default_runs = 8;
constexpr std::int64_t fewest_batches = 8;
constexpr double bytes_for_batches = 6e7;

}  // namespace

double planned_runs(const Experiment& experiment, Replication replication) {
  if (replication.count > 0) return static_cast<double>(replication.count);
  return std::clamp(experiment.default_events / replication.days / experiment.events_per_run,
                    fewest_default_runs, most_default_runs);
}

std::int64_t affordable_batches(const Experiment& experiment) {
  return std::max(static_cast<std::int64_t>(bytes_for_batches / experiment.record_bytes),
                  fewest_batches);
}

std::vector<Batches> replicate(const Experiment& experiment, Replication replication,
                               Budget& budget) {
  const double planned = planned_runs(experiment, replication);
  const double cost_of_event = experiment.cost_of_event;
  const double thinned = std::max(planned * replication.thinning, std::min(planned, 2.0));
  // A rough run is no use unless the full one can follow.
  budget.foresee((1 - replication.skipped) * planned * experiment.events_per_run * cost_of_event);
  const auto runs = static_cast<std::int64_t>(thinned);
  const auto skipped = static_cast<std::int64_t>(planned * replication.skipped);
  const std::int64_t batches =
      std::min({runs, affordable_batches(experiment), experiment.most_batches});
  budget.foresee(static_cast<double>(batches) * experiment.events_per_batch * cost_of_event);
  Budget::foresee_memory(static_cast<double>(batches) * experiment.record_bytes);

  std::vector<std::vector<Record>> records(batches);
  parallel_for(batches, budget.threads(), [&](std::size_t index) {
    const auto batch = static_cast<std::int64_t>(index);
    const std::int64_t first = skipped + runs * batch / batches;
    const std::int64_t end = skipped + runs * (batch + 1) / batches;
    records[index] = experiment.blank_records;
    for (Record& record : records[index]) record.runs = static_cast<double>(end - first);
    experiment.run(first, end, Random(replication.seed), records[index]);
  });
  std::vector<Batches> stations(experiment.blank_records.size());
  for (auto& batch : records) {
    for (std::size_t station = 0; station < stations.size(); ++station) {
      stations[station].records.push_back(std::move(batch[station]));
    }
  }
  return stations;
}

}  // namespace queuecell
