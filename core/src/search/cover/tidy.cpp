#include "search/cover/tidy.hpp"

#include <algorithm>
#include <utility>

#include "search/cover/row_weighting.hpp"

namespace queuecell::cover {

namespace {

constexpr double least_gain = 1e-6;  // In worth.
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
double worth_gain(const Formulation& formulation, const Assignment& assignment,
                  const Transfer& transfer, int count, Work& work) {
  double gain = 0;
  for (const Entry& run : transfer.change) {
    work.count(8 * (run.end - run.first));
    for (std::size_t i = run.first; i < run.end; ++i) {
      const double level = assignment.levels()[i] + count * run.amount;
      if (level < formulation.limits[i].lower || level > formulation.limits[i].upper) return 0;
      if (i >= formulation.problem.rows.size()) continue;
      const Row& row = formulation.problem.rows[i];
      gain += worth_at(row, level) - worth_at(row, assignment.levels()[i]);
    }
  }
  return gain;
}

/// Tries to do without each column in turn, the smallest first, for up to `steps` each.
void drop_columns(RowWeighting& search, Assignment& assignment, double steps, double deadline,
                  Work& work) {
  std::vector<std::size_t> columns = in_order(assignment.used_columns());
  std::stable_sort(columns.begin(), columns.end(),
                   [&](auto a, auto b) { return assignment.people()[a] < assignment.people()[b]; });
  const double most_cost = assignment.cost() * (1 + rounding_error);
  for (const std::size_t column : columns) {
    if (assignment.people()[column] == 0 || work.done() >= deadline) continue;
    const RowWeighting::Limits limits{most_cost, assignment.used_columns().size() - 1};
    search.start_from(assignment);
    search.vacate(column, limits);
    if (search.repair(limits, std::min(work.done() + steps, deadline))) {
      assignment = search.assignment();
    }
  }
}

}  // namespace

std::vector<int> consolidate(const Formulation& formulation, const std::vector<int>& people,
                             std::vector<std::size_t> columns, double deadline, Random& random,
                             Work& work) {
  Assignment assignment(formulation, people, work);
  const auto used = [&] { return static_cast<double>(assignment.used_columns().size()); };
  const auto rows = static_cast<double>(formulation.limits.size());
  double steps = first_steps_for_a_row * rows;
  // The easy merges need no new columns, and are found sooner without them.
  RowWeighting among_used(formulation, in_order(assignment.used_columns()), random, work);
  drop_columns(among_used, assignment, steps, deadline, work);

  RowWeighting among_all(formulation, std::move(columns), random, work);
  while (used() > 1 && work.done() < deadline && steps < most_steps_for_a_cell * used() * rows) {
    const double before = used();
    drop_columns(among_all, assignment, steps, deadline, work);
    if (used() > before * (1 - good_progress)) steps *= 4;
  }
  assignment.trim();
  return assignment.people();
}

std::vector<int> place_spare_people(const Formulation& formulation, const std::vector<int>& people,
                                    std::vector<std::size_t> columns, double deadline, Work& work) {
  const std::vector<double>& costs = formulation.program.costs();
  Transfers transfers(formulation, std::move(columns), work);
  Assignment assignment(formulation, people, work);
  for (bool moved = true; std::exchange(moved, false);) {
    for (const std::size_t from : in_order(assignment.used_columns())) {
      if (work.done() >= deadline) break;
      double best_gain = least_gain;
      std::size_t best_to = from;
      int best_count = 0;
      for (const std::size_t index : transfers.open(from)) {
        const Transfer& transfer = transfers[index];
        if (costs[transfer.to] > costs[from]) continue;
        // A new column must take the place of the old one.
        const int count = assignment.people()[transfer.to] > 0 ? 1 : assignment.people()[from];
        const double gain = worth_gain(formulation, assignment, transfer, count, work);
        if (gain <= best_gain) continue;
        best_gain = gain;
        best_to = transfer.to;
        best_count = count;
      }
      if (best_count == 0) continue;
      assignment.add(from, -best_count);
      assignment.add(best_to, best_count);
      moved = true;
    }
  }
  return assignment.people();
}

}  // namespace queuecell::cover
