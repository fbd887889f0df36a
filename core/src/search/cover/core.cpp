#include "search/cover/core.hpp"

#include <algorithm>
#include <utility>

namespace queuecell::cover {

namespace {

constexpr double reduced_cost_blur = 0.02;  // Of the dearest column's cost, roughly.
constexpr std::size_t near_spares = 3;      // On each side of a row's level in the relaxation.

enum class Use { free, full, none };

/// A row's spares are next to each other, and fill in order.
Use use_of_spare(const Formulation& formulation, const Relaxation& relaxation, std::size_t j) {
  const Program& program = formulation.program;
  const auto in_same_row = [&](std::size_t other) {
    return other < program.columns() && formulation.is_spare(other) &&
           program.column(other).front().first == program.column(j).front().first;
  };
  if (in_same_row(j + near_spares) && relaxation.values[j + near_spares] > 0) return Use::full;
  if (in_same_row(j - near_spares) && relaxation.values[j - near_spares] == 0) return Use::none;
  return Use::free;
}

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

Core::Core(const Formulation& formulation, const Relaxation& relaxation,
           std::vector<std::size_t> columns, Spares spares, Work& work)
    : columns(std::move(columns)) {
  const Program& whole = formulation.program;
  const std::size_t rows = whole.rows();
  std::vector<Range> ranges(whole.ranges.begin(),
                            whole.ranges.begin() + static_cast<std::ptrdiff_t>(rows));
  std::vector<std::size_t> kept = this->columns;
  for (std::size_t j = formulation.problem.columns.size(); j < whole.columns(); ++j) {
    const Use use = spares == Spares::all ? Use::free : use_of_spare(formulation, relaxation, j);
    if (use == Use::free) kept.push_back(j);
    if (use != Use::full) continue;
    for (const Entry& entry : whole.column(j)) {
      const double given = entry.amount * whole.ranges[rows + j].upper;
      ranges[entry.first] = {ranges[entry.first].lower - given, ranges[entry.first].upper - given};
    }
  }
  program = Program(std::move(ranges));
  for (const std::size_t j : kept) {
    program.add_column(whole.column(j), whole.costs()[j], whole.ranges[rows + j]);
  }
  work.count(4 * (whole.ranges.size() + program.entries()));
}

}  // namespace queuecell::cover
