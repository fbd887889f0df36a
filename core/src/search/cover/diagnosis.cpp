#include "search/cover/diagnosis.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "search/cover/assignment.hpp"

namespace queuecell::cover {

namespace {

/// Whether each row has a column for which `counts` is true.
template <class Predicate>
std::vector<bool> rows_reached(const CoverProblem& problem, Predicate counts) {
  std::vector<int> changes(problem.rows.size() + 1);
  for (const Column& column : problem.columns) {
    if (!counts(column)) continue;
    for (const Run& run : column.runs) {
      ++changes[run.first];
      --changes[run.first + run.count];
    }
  }
  std::vector<bool> reached;
  int columns = 0;
  for (std::size_t i = 0; i < problem.rows.size(); ++i) {
    columns += changes[i];
    reached.push_back(columns > 0);
  }
  return reached;
}

std::vector<bool> rows_of_group(const CoverProblem& problem, std::size_t group) {
  return rows_reached(problem, [&](const Column& column) { return column.group == group; });
}

/// The first of those from 0 to `count` - 1 with the highest score, if that is above 0.
template <class Score>
std::optional<std::size_t> highest(std::size_t count, Score score) {
  constexpr double tie = 1e-6;
  std::optional<std::size_t> best;
  double best_score = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (score(i) > best_score * (1 + tie)) {
      best_score = score(i);
      best = i;
    }
  }
  return best;
}

}  // namespace

void throw_if_hopeless(const Formulation& formulation) {
  const CoverProblem& problem = formulation.problem;
  const std::vector<Range>& limits = formulation.limits;
  const std::size_t rows = problem.rows.size();
  const std::vector<bool> reached = rows_reached(problem, [](const Column&) { return true; });
  for (std::size_t i = 0; i < rows; ++i) {
    if (!reached[i] && limits[i].lower > 0) throw Uncoverable(Uncoverable::row_out_of_reach, i);
  }
  for (std::size_t i = 0; i < rows; ++i) {
    if (limits[i].lower > limits[i].upper) throw Uncoverable(Uncoverable::row_cap, i);
  }
  std::vector<bool> has_columns(problem.groups.size());
  for (const Column& column : problem.columns) has_columns[column.group] = true;
  for (std::size_t g = 0; g < problem.groups.size(); ++g) {
    if (limits[rows + g].lower > (has_columns[g] ? limits[rows + g].upper : 0)) {
      throw Uncoverable(Uncoverable::group_cap, 0, g);
    }
  }
}

void throw_if_proved(const Formulation& formulation, const std::vector<double>& ray) {
  const CoverProblem& problem = formulation.problem;
  if (!(farkas_bound(formulation.program, formulation.program.ranges, ray).value > 0)) return;
  const std::size_t rows = problem.rows.size();
  const auto group = highest(problem.groups.size(), [&](std::size_t g) {
    return problem.groups[g].most < infinity ? -ray[rows + g] : 0;
  });
  if (group) {
    const std::vector<bool> reached = rows_of_group(problem, *group);
    const auto row = highest(
        rows, [&](std::size_t i) { return reached[i] ? ray[i] * (problem.rows[i].need + 1) : 0; });
    throw Uncoverable(Uncoverable::group_cap, row.value_or(0), *group);
  }
  const auto row =
      highest(rows, [&](std::size_t i) { return problem.rows[i].most < infinity ? -ray[i] : 0; });
  if (row) throw Uncoverable(Uncoverable::row_cap, *row);
}

void throw_if_starved(const Formulation& formulation, const std::vector<double>& prices,
                      Work& work) {
  const CoverProblem& problem = formulation.problem;
  const std::vector<bool> unlimited = rows_reached(
      problem, [&](const Column& column) { return problem.groups[column.group].most == infinity; });
  std::vector<double> ray(prices.size());
  for (std::size_t i = 0; i < problem.rows.size(); ++i) {
    if (!unlimited[i]) ray[i] = std::max(prices[i], 0.0);
  }
  PrefixSums sums;
  sums.assign(ray);
  for (std::size_t j = 0; j < problem.columns.size(); ++j) {
    double& multiple = ray[problem.rows.size() + problem.columns[j].group];
    multiple = std::min(multiple, -sums.times(formulation.duty(j)));
  }
  work.count(4 * formulation.program.entries());
  throw_if_proved(formulation, ray);
}

Uncoverable cap_against_rounding(const Formulation& formulation, const std::vector<double>& values,
                                 Work& work) {
  const CoverProblem& problem = formulation.problem;
  const std::size_t rows = problem.rows.size();
  std::vector<int> above;
  std::vector<int> below;
  for (std::size_t j = 0; j < problem.columns.size(); ++j) {
    above.push_back(static_cast<int>(std::ceil(values[j] - whole_tolerance)));
    below.push_back(static_cast<int>(values[j] + whole_tolerance));
  }
  const Assignment more(formulation, above, work);
  const auto cap = highest(formulation.limits.size(), [&](std::size_t i) {
    return more.levels()[i] - formulation.limits[i].upper;
  });
  if (!cap) return Uncoverable(Uncoverable::none_found);
  if (*cap < rows) return Uncoverable(Uncoverable::row_cap, *cap);
  const Assignment fewer(formulation, below, work);
  const std::vector<bool> reached = rows_of_group(problem, *cap - rows);
  const auto row = highest(rows, [&](std::size_t i) {
    return reached[i] ? formulation.limits[i].lower - fewer.levels()[i] : 0;
  });
  return Uncoverable(Uncoverable::group_cap, row.value_or(0), *cap - rows);
}

}  // namespace queuecell::cover
