#pragma once

#include <cstdint>
#include <functional>

#include "common/budget.hpp"
#include "engines/simulation/record.hpp"
#include "numerics/random.hpp"

namespace queuecell {

struct Replication {
  std::int64_t count = 0;  ///< 0 chooses it from the size of the model.
  std::uint64_t seed = 1;
  double thinning = 1;  ///< Runs only this share of them, for a rough answer.
  double skipped = 0;   ///< The share before those, which has been run already.
  double days = 1;      ///< Separate days of one table, which share the default number of events.
};

struct Experiment {
  /// For each station; every batch starts from a copy.
  std::vector<Record> blank_records{};
  double record_bytes = 0;
  double events_per_run = 0;
  double default_events = 0;    ///< Over all runs.
  double events_per_batch = 0;  ///< Besides its runs: a warm-up that they share.
  double cost_of_event = 0;     ///< In the budget's operations, when two cores share the work.
  /// Enough for a margin. More make it steadier, and fewer leave more runs to stratify.
  std::int64_t most_batches = 32;
  /// Does the runs numbered from `first` to before `end`.
  std::function<void(std::int64_t first, std::int64_t end, Random root, std::span<Record> records)>
      run{};
};

/// All the runs, before any thinning.
double planned_runs(const Experiment& experiment, Replication replication);

/// As many as memory allows, but enough for a margin.
std::int64_t affordable_batches(const Experiment& experiment);

/// Runs the replications in batches on all cores. The batches are fixed and every run has its own
/// stream, so the result does not depend on the number of threads. One result for each station.
std::vector<Batches> replicate(const Experiment& experiment, Replication replication,
                               Budget& budget);

}  // namespace queuecell
