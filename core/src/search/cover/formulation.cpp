#include "search/cover/formulation.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>

namespace queuecell::cover {

namespace {

constexpr double relative_tolerance = 1e-9;  // So that 0.1 + 0.2 meets 0.3, and 0.3 meets that sum.
constexpr double most_people = 1e9;          // On one column: an `int` must hold them.

double tolerance_of(double level) { return relative_tolerance * std::max(std::abs(level), 1.0); }

Entry entry(std::size_t first, std::size_t count, double amount) {
  return {static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(first + count), amount};
}

/// The first row after the longest rest, since a column may wrap round the last row.
std::size_t start_of(const Column& column, std::size_t rows) {
  if (column.runs.empty()) return 0;
  std::size_t start = column.runs.front().first;
  std::size_t longest = start + rows - (column.runs.back().first + column.runs.back().count);
  for (std::size_t k = 1; k < column.runs.size(); ++k) {
    const Run& before = column.runs[k - 1];
    const std::size_t rest = column.runs[k].first - (before.first + before.count);
    if (rest > longest) {
      longest = rest;
      start = column.runs[k].first;
    }
  }
  return start;
}

/// Each column's run in the running totals, the first of which is row `first`.
std::vector<Entry> running_totals(const CoverProblem& problem,
                                  const std::vector<std::size_t>& first_rows, std::size_t first) {
  using Start = std::pair<std::size_t, std::size_t>;  // A group and a row.
  std::vector<Start> starts;
  for (std::size_t j = 0; j < first_rows.size(); ++j) {
    starts.emplace_back(problem.columns[j].group, first_rows[j]);
  }
  std::vector<Start> distinct = starts;
  std::sort(distinct.begin(), distinct.end());
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  const auto place = [&](const Start& start) -> std::size_t {
    return std::lower_bound(distinct.begin(), distinct.end(), start) - distinct.begin();
  };
  std::vector<Entry> runs;
  runs.reserve(starts.size());
  for (const Start& start : starts) {
    runs.push_back(entry(first + place(start), place({start.first + 1, 0}) - place(start), 1));
  }
  return runs;
}

/// Each row's range, narrowed to the levels that whole people can give it.
std::vector<Range> attainable_ranges(const CoverProblem& problem, Work& work) {
  std::vector<Grain> grains(problem.rows.size());
  std::vector<double> latest(problem.rows.size());
  for (const Column& column : problem.columns) {
    for (const Run& run : column.runs) {
      for (std::size_t i = run.first; i < run.first + run.count; ++i) {
        if (run.amount != latest[i]) grains[i].include(latest[i] = run.amount);
      }
      work.count(run.count);
    }
  }
  std::vector<Range> ranges;
  for (std::size_t i = 0; i < grains.size(); ++i) {
    const Row& row = problem.rows[i];
    ranges.push_back({grains[i].round_up(std::max(row.need - tolerance_of(row.need), 0.0)),
                      grains[i].round_down(row.most + tolerance_of(row.most))});
  }
  for (const Group& group : problem.groups) {
    ranges.push_back({std::ceil(group.fewest), std::floor(group.most)});
  }
  return ranges;
}

/// More people than this on a column could be of no use, if no row wants more than `peak`.
double most_on(const Column& column, double fewest, double peak) {
  double most = fewest;
  for (const Run& run : column.runs) most = std::max(most, std::ceil(peak / run.amount));
  return std::min(most, most_people);
}

/// Gives a row without a cap one that it cannot reach.
void make_ranges_finite(Program& program) {
  ColumnSum sum(program.rows());
  for (std::size_t j = 0; j < program.columns(); ++j) {
    sum.add(program.column(j), program.ranges[program.rows() + j].upper);
  }
  std::vector<double> highest(program.rows());
  sum.move_to(highest);
  for (std::size_t i = 0; i < program.rows(); ++i) {
    Range& range = program.ranges[i];
    range.upper = std::min(range.upper, std::ceil(std::max(highest[i], range.lower)) + 1);
  }
}

}  // namespace

Formulation::Formulation(const CoverProblem& problem, Work& work)
    : problem(problem), limits(attainable_ranges(problem, work)) {
  const double peak = std::ranges::max(problem.rows, {}, &Row::need).need;
  for (const Column& column : problem.columns) {
    cost_unit = std::max(cost_unit, column.cost);
    starts.push_back(start_of(column, problem.rows.size()));
  }
  // A power of 2 changes no digits.
  cost_unit = cost_unit > 0 ? std::ldexp(1.0, std::ilogb(cost_unit)) : 1;

  std::vector<Range> ranges = limits;
  const std::vector<Entry> totals = running_totals(problem, starts, ranges.size());
  for (const Entry& run : totals) {
    if (run.end > ranges.size()) ranges.resize(run.end, {0, infinity});
  }
  program = Program(std::move(ranges));
  program.reserve(runs_in(problem));

  std::vector<Entry> entries;
  for (std::size_t j = 0; j < problem.columns.size(); ++j) {
    const Column& column = problem.columns[j];
    const std::size_t group_row = problem.rows.size() + column.group;
    entries.clear();
    for (const Run& run : column.runs) entries.push_back(entry(run.first, run.count, run.amount));
    entries.push_back(entry(group_row, 1, 1));
    entries.push_back(totals[j]);
    program.add_column(entries, column.cost / cost_unit,
                       {0, most_on(column, limits[group_row].lower, peak)});
    cost_grain.include(column.cost / cost_unit);
  }
  make_ranges_finite(program);
  work.count(20 * program.entries());

  for (std::size_t i = 0; i < problem.rows.size(); ++i) {
    limits[i] = {limits[i].lower - tolerance_of(limits[i].lower),
                 limits[i].upper + tolerance_of(limits[i].upper)};
  }
}

std::size_t runs_in(const CoverProblem& problem) {
  std::size_t runs = 0;
  for (const Column& column : problem.columns) runs += column.runs.size() + 2;
  return runs;
}

}  // namespace queuecell::cover
