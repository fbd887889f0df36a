#include "search/cover/tidy.hpp"

#include <algorithm>
#include <utility>

#include "search/cover/row_weighting.hpp"

namespace queuecell::cover {

namespace {

constexpr double rounding_error = 1e-10;  // Of a cost, as a share.
constexpr double least_gain = 1e-6;       // In worth.
// The steps given to doing without one column. They grow whenever a pass through all the columns
// drops less than a share `good_progress` of them, up to a limit for each row and column in use.
constexpr double first_steps_for_a_row = 100;
constexpr double most_steps_for_a_cell = 2000;
constexpr double good_progress = 0.03;

std::vector<std::size_t> in_order(std::vector<std::size_t> columns) {
  std::sort(columns.begin(), columns.end());
  return columns;
}

/// What the people above a row's need are worth, at this level.
double worth_at(const Row& row, double level) {
  double worth = 0;
  double spare = level - row.need;
  for (const double each : row.spare_worth) worth += each * std::clamp(spare--, 0.0, 1.0);
  return worth;
}

/// What the worth gains if `count` people make the transfer, or nothing if a row would break.
double worth_gain(const Formulation& formulation, const Draft& draft, const Transfer& transfer,
                  int count, Work& work) {
  double gain = 0;
  for (const Entry& run : transfer.change) {
    work.count(8 * (run.end - run.first));
    for (std::size_t i = run.first; i < run.end; ++i) {
      const double level = draft.levels()[i] + count * run.amount;
      if (level < formulation.limits[i].lower || level > formulation.limits[i].upper) return 0;
      if (i >= formulation.problem.rows.size()) continue;
      const Row& row = formulation.problem.rows[i];
      gain += worth_at(row, level) - worth_at(row, draft.levels()[i]);
    }
  }
  return gain;
}

/// Tries to do without each column in turn, the smallest first, for up to `steps` each.
void drop_columns(RowWeighting& search, Draft& draft, double steps, double deadline, Work& work) {
  std::vector<std::size_t> columns = in_order(draft.used_columns());
  std::stable_sort(columns.begin(), columns.end(),
                   [&](auto a, auto b) { return draft.people()[a] < draft.people()[b]; });
  const double most_cost = draft.cost() * (1 + rounding_error);
  for (const std::size_t column : columns) {
    if (draft.people()[column] == 0 || work.done() >= deadline) continue;
    const RowWeighting::Limits limits{most_cost, draft.used_columns().size() - 1};
    search.start_from(draft);
    search.vacate(column, limits);
    if (search.repair(limits, std::min(work.done() + steps, deadline))) draft = search.draft();
  }
}

}  // namespace

std::vector<int> consolidate(const Formulation& formulation, const std::vector<int>& people,
                             std::vector<std::size_t> columns, double deadline, Random& random,
                             Work& work) {
  Draft draft(formulation, people, work);
  const auto used = [&] { return static_cast<double>(draft.used_columns().size()); };
  const auto rows = static_cast<double>(formulation.limits.size());
  double steps = first_steps_for_a_row * rows;
  // The easy merges need no new columns, and are found sooner without them.
  RowWeighting among_used(formulation, in_order(draft.used_columns()), random, work);
  drop_columns(among_used, draft, steps, deadline, work);

  RowWeighting among_all(formulation, std::move(columns), random, work);
  while (used() > 1 && work.done() < deadline && steps < most_steps_for_a_cell * used() * rows) {
    const double before = used();
    drop_columns(among_all, draft, steps, deadline, work);
    if (used() > before * (1 - good_progress)) steps *= 4;
  }
  draft.trim();
  return draft.people();
}

std::vector<int> place_spare_people(const Formulation& formulation, const std::vector<int>& people,
                                    std::vector<std::size_t> columns, double deadline, Work& work) {
  const std::vector<double>& costs = formulation.program.costs();
  Transfers transfers(formulation, std::move(columns), work);
  Draft draft(formulation, people, work);
  for (bool moved = true; std::exchange(moved, false);) {
    for (const std::size_t from : in_order(draft.used_columns())) {
      if (work.done() >= deadline) break;
      double best_gain = least_gain;
      std::size_t best_to = from;
      int best_count = 0;
      for (const std::size_t index : transfers.open(from)) {
        const Transfer& transfer = transfers[index];
        if (costs[transfer.to] > costs[from]) continue;
        // A new column must take the place of the old one.
        const int count = draft.people()[transfer.to] > 0 ? 1 : draft.people()[from];
        const double gain = worth_gain(formulation, draft, transfer, count, work);
        if (gain <= best_gain) continue;
        best_gain = gain;
        best_to = transfer.to;
        best_count = count;
      }
      if (best_count == 0) continue;
      draft.add(from, -best_count);
      draft.add(best_to, best_count);
      moved = true;
    }
  }
  return draft.people();
}

}  // namespace queuecell::cover
