#include "search/cover/search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/cover/branch_and_bound.hpp"

namespace queuecell::cover {

namespace {

// How many columns each method works with, for each row. Few rows count as `fewest_rows`.
constexpr std::size_t fewest_rows = 100;
constexpr std::size_t local_columns_for_a_row = 12;
constexpr std::size_t tree_columns_for_a_row = 6;
constexpr std::size_t diving_columns_for_a_row = 2;

constexpr double local_steps_for_a_row = 3e5;  // Without a success, before a fresh start.
constexpr double share_freed = 0.3;            // Of the columns in use, in a neighbourhood.
constexpr std::size_t most_freed = 3;          // People on each of those.
constexpr double dead_ends_in_a_neighbourhood = 20;
constexpr double dead_ends_in_the_first_tree = 100;  // Each tree after it may have twice as many.

/// How much of the work a method gets. These were chosen on the covers of the benchmark.
struct Turns {
  double share;    ///< Against the other methods' shares.
  double longest;  ///< As a share of all the steps.
};
constexpr Turns local_turns{1, 0.05};
constexpr Turns neighbourhood_turns{0.7, 0.1};
constexpr Turns tree_turns{0.5, 0.2};
constexpr Turns small_tree_turns{3, 0.4};
constexpr std::size_t columns_of_a_small_tree = 200;
constexpr double shortest_turn = 0.01;  // Charged to a method that has nothing to do yet.

struct Method {
  void (Search::*search)(double deadline);
  Turns turns;
  double spent;
};

}  // namespace

Search::Search(const Formulation& formulation, const Relaxation& relaxation, Incumbent& incumbent,
               Random& random, Work& work)
    : formulation_(formulation),
      relaxation_(relaxation),
      incumbent_(incumbent),
      random_(random),
      work_(work),
      bound_(formulation.cost_grain.round_up(std::max(relaxation.bound.value, 0.0))) {}

void Search::run(double steps) {
  if (is_settled()) return;
  start_locally();
  const Assignment rounded = local_->assignment();
  if (local_->complete(work_.done() + steps)) incumbent_.offer(local_->assignment().people());
  local_->start_from(rounded);

  // A tree goes first if the simplex method is quick here: that is often all that a day needs.
  // Neighbourhoods wait for a cover that is worth improving.
  std::vector<Method> methods{{&Search::search_locally, local_turns, 1},
                              {&Search::search_neighbourhood, neighbourhood_turns, steps / 10}};
  if (relaxation_.is_exact) {
    const bool is_small = formulation_.problem.columns.size() <= columns_of_a_small_tree;
    methods.push_back({&Search::search_tree, is_small ? small_tree_turns : tree_turns, 0});
  }
  const double deadline = work_.done() + steps;
  while (work_.done() < deadline && !is_settled()) {
    Method& method = *std::min_element(methods.begin(), methods.end(), [](auto& a, auto& b) {
      return a.spent / a.turns.share < b.spent / b.turns.share;
    });
    const double start = work_.done();
    (this->*method.search)(std::min(start + method.turns.longest * steps, deadline));
    method.spent += std::max(work_.done() - start, shortest_turn * steps);
  }
  local_.reset();
}

std::vector<std::size_t> Search::columns_of_equals() {
  return best_columns(local_columns_for_a_row, incumbent_.cost()).columns;
}

bool Search::is_settled() const { return incumbent_.target() < bound_ || bound_ == infinity; }

Shortlist Search::best_columns(std::size_t for_a_row, double most_cost) {
  const std::size_t rows = std::max(formulation_.problem.rows.size(), fewest_rows);
  return shortlist(formulation_, relaxation_, incumbent_.people(), most_cost, for_a_row * rows,
                   random_, work_);
}

/// Systematic rounding: in the order of their starts, each column hands its fraction on to the next
/// of its group. So no running total is off by a whole person.
Assignment Search::rounded_relaxation() {
  const CoverProblem& problem = formulation_.problem;
  std::vector<std::pair<std::size_t, std::size_t>> by_start;
  for (std::size_t j = 0; j < problem.columns.size(); ++j) {
    if (relaxation_.values[j] > 0) by_start.emplace_back(formulation_.starts[j], j);
  }
  std::sort(by_start.begin(), by_start.end());
  std::vector<double> carried(problem.groups.size());
  for (double& fraction : carried) fraction = random_.uniform();
  std::vector<int> people(problem.columns.size());
  for (const auto& [start, j] : by_start) {
    double& sum = carried[problem.columns[j].group];
    sum += relaxation_.values[j];
    people[j] = static_cast<int>(sum);
    sum -= people[j];
  }
  return {formulation_, people, work_};
}

void Search::start_locally() {
  local_.emplace(formulation_, best_columns(local_columns_for_a_row, incumbent_.target()).columns,
                 random_, work_);
  local_->start_from(rounded_relaxation());
  local_patience_ = local_restart_ =
      local_steps_for_a_row * static_cast<double>(formulation_.limits.size());
}

void Search::search_locally(double deadline) {
  if (local_restart_ <= 0) start_locally();
  local_restart_ -= deadline - work_.done();
  while (!is_settled() && work_.done() < deadline &&
         local_->repair({.cost = incumbent_.target()}, deadline)) {
    incumbent_.offer(local_->assignment().people());
    local_restart_ = local_patience_;
  }
}

/// By turns it holds the people on whom the incumbent and the relaxation agree (after Danna,
/// Rothberg and Le Pape, 2005), and all but a few chosen at random.
void Search::search_neighbourhood(double deadline) {
  if (!incumbent_.exists()) return;
  const bool by_agreement = neighbourhoods_++ % 2 == 0;
  Core core(formulation_, best_columns(1, incumbent_.target()).columns, work_);
  for (std::size_t k = 0; k < core.columns.size(); ++k) {
    double held = incumbent_.people()[core.columns[k]];
    if (by_agreement) {
      held = std::min(held, std::floor(relaxation_.values[core.columns[k]] + random_.uniform()));
    } else if (random_.uniform() < share_freed) {
      held -= static_cast<double>(1 + random_.below(most_freed));
    }
    Range& range = core.program.ranges[core.program.rows() + k];
    range.lower = std::clamp(held, 0.0, range.upper);
  }
  branch_and_bound(formulation_, core, {deadline, dead_ends_in_a_neighbourhood, bound_}, incumbent_,
                   random_, work_);
}

void Search::search_tree(double deadline) {
  Shortlist list = best_columns(tree_columns_for_a_row, incumbent_.target());
  // With no hope of a proof, fewer columns make for more dives.
  if (!list.is_complete && incumbent_.exists()) {
    list = best_columns(diving_columns_for_a_row, incumbent_.target());
  }
  const Core core(formulation_, std::move(list.columns), work_);
  const double dead_ends = std::ldexp(dead_ends_in_the_first_tree, static_cast<int>(trees_++));
  const bool is_exhausted = branch_and_bound(formulation_, core, {deadline, dead_ends, bound_},
                                             incumbent_, random_, work_);
  if (is_exhausted && list.is_complete) {
    bound_ = std::max(bound_, formulation_.cost_grain.round_up(incumbent_.target()));
  }
}

}  // namespace queuecell::cover
