// Chvatal's (1979) greedy cover: add whoever meets the most need for the cost.
#include "cover/cover.hpp"

#include <algorithm>

namespace queuecell::cover {

Cover cheapest_cover(const CoverProblem& problem, Budget& budget) {
  constexpr double tolerance = 1e-9;
  const auto& rows = problem.rows;
  Cover cover{std::vector<int>(problem.columns.size()), 0, 0};
  std::vector<double> levels(rows.size());
  std::vector<double> members(problem.groups.size());
  std::vector<bool> reached(rows.size());
  for (const Column& column : problem.columns) {
    for (const Run& run : column.runs) std::fill_n(reached.begin() + run.first, run.count, true);
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].need > tolerance && !reached[i]) {
      throw Uncoverable(Uncoverable::row_out_of_reach, i);
    }
  }
  for (;;) {
    std::size_t row = 0;
    while (row < rows.size() && levels[row] >= rows[row].need - tolerance) ++row;
    std::size_t group = 0;
    while (group < members.size() && members[group] >= problem.groups[group].fewest) ++group;
    if (row == rows.size() && group == members.size()) break;
    std::size_t best = problem.columns.size();
    double best_rate = -1;
    for (std::size_t j = 0; j < problem.columns.size(); ++j) {
      const Column& column = problem.columns[j];
      if (group < members.size() && column.group != group) continue;
      bool fits = members[column.group] + 1 <= problem.groups[column.group].most;
      double gain = 0;
      for (const Run& run : column.runs) {
        budget.spend(static_cast<double>(run.count));
        for (std::size_t i = run.first; i < run.first + run.count; ++i) {
          fits = fits && levels[i] + run.amount <= rows[i].most + tolerance;
          gain += std::clamp(rows[i].need - levels[i] - tolerance, 0.0, run.amount);
        }
      }
      const double rate = gain / (column.cost + tolerance);
      if (fits && (gain > 0 || group < members.size()) && rate > best_rate) {
        best = j;
        best_rate = rate;
      }
    }
    if (best == problem.columns.size()) throw Uncoverable(Uncoverable::none_found);
    const Column& column = problem.columns[best];
    ++cover.people[best];
    ++members[column.group];
    cover.cost += column.cost;
    for (const Run& run : column.runs) {
      for (std::size_t i = run.first; i < run.first + run.count; ++i) levels[i] += run.amount;
    }
  }
  if (problem.least_worth > 0) throw Uncoverable(Uncoverable::none_found);
  return cover;
}

}  // namespace queuecell::cover
