#include "search/cover/core.hpp"

#include <algorithm>
#include <utility>

namespace queuecell::cover {

namespace {

constexpr double reduced_cost_blur = 0.02;  // Of the dearest column's cost, roughly.

}  // namespace

Shortlist shortlist(const Formulation& formulation, const Relaxation& relaxation,
                    const std::vector<int>& people, double most_cost, std::size_t count,
                    Random& random, Work& work) {
  const double room = most_cost - relaxation.bound.value;
  std::vector<std::size_t> columns;
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t j = 0; j < formulation.problem.columns.size(); ++j) {
    const double reduced = relaxation.bound.reduced_costs[formulation.program.rows() + j];
    if (!people.empty() && people[j] > 0) {
      columns.push_back(j);
    } else if (relaxation.values[j] > 0) {
      ranked.emplace_back(-relaxation.values[j] * random.uniform(), j);
    } else if (reduced <= room) {
      ranked.emplace_back(reduced + reduced_cost_blur * random.uniform(), j);
    }
  }
  count = std::min(count, ranked.size());
  std::nth_element(ranked.begin(), ranked.begin() + static_cast<std::ptrdiff_t>(count),
                   ranked.end());
  for (std::size_t k = 0; k < count; ++k) columns.push_back(ranked[k].second);
  std::sort(columns.begin(), columns.end());
  work.count(4 * formulation.problem.columns.size() + 20 * ranked.size() + 40 * columns.size());
  return {std::move(columns), count == ranked.size()};
}

Core::Core(const Formulation& formulation, std::vector<std::size_t> columns, Work& work)
    : columns(std::move(columns)) {
  const Program& whole = formulation.program;
  const std::size_t rows = whole.rows();
  program =
      Program({whole.ranges.begin(), whole.ranges.begin() + static_cast<std::ptrdiff_t>(rows)});
  for (const std::size_t j : this->columns) {
    program.add_column(whole.column(j), whole.costs()[j], whole.ranges[rows + j]);
  }
  work.count(4 * (whole.ranges.size() + program.entries()));
}

}  // namespace queuecell::cover
