#include "search/cover/solver.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "search/cover/diagnosis.hpp"
#include "search/cover/formulation.hpp"
#include "search/cover/tidy.hpp"

namespace queuecell::cover {

namespace {

// A thorough solve's steps: about a quarter of a second for a day, and two seconds for a week.
constexpr double steps_for_a_row = 2.4e6;
constexpr double fewest_steps = 2.3e8;
constexpr double most_steps = 4e9;
constexpr double steps_for_a_run = 400;  // So that very many columns still get a fair look.
constexpr double quick_share = 0.1;

// How the steps are shared out.
constexpr double relaxation_share = 0.2;
constexpr double search_share = 0.65;
constexpr double consolidation_share = 0.12;
constexpr double placing_share = 0.03;
constexpr double cold_start_factor = 3;  // For a quick relaxation with no last one to start from.

double steps_for(const CoverProblem& problem, Effort effort) {
  const double steps = std::max(steps_for_a_row * static_cast<double>(problem.rows.size()),
                                steps_for_a_run * static_cast<double>(runs_in(problem)));
  return std::clamp(steps, fewest_steps, most_steps) * (effort == Effort::quick ? quick_share : 1);
}

[[maybe_unused]] bool is_cover(const Formulation& formulation, const std::vector<int>& people) {
  Budget budget;
  Work uncounted(budget);
  return Assignment(formulation, people, uncounted).is_cover();
}

}  // namespace

void Solver::forget_rows() {
  relaxation_.reset();
  formulation_.reset();
}

double Solver::bound() {
  prepare(Effort::quick);
  return formulation_->cost_unit *
         formulation_->cost_grain.round_up(std::max(relaxation_->bound.value, 0.0));
}

std::optional<Cover> Solver::solve(Effort effort, double cutoff) {
  const double steps = steps_for(problem_, effort);
  prepare(effort);
  Incumbent incumbent(*formulation_, cutoff / formulation_->cost_unit, work_);
  if (!last_cover_.empty()) incumbent.offer(last_cover_);
  const double search_end = work_.done() + search_share * steps;
  Search search(*formulation_, *relaxation_, incumbent, random_, work_);
  search.run(search_share * steps);
  if (!incumbent.exists()) {
    if (cutoff < infinity) return std::nullopt;
    search_harder(incumbent);
  }

  const double saved = std::max(search_end - work_.done(), 0.0);
  last_cover_ = tidy(incumbent.people(), search.columns_of_equals(), steps, saved);
  assert(is_cover(*formulation_, last_cover_));
  Cover cover{last_cover_, 0, search.bound() * formulation_->cost_unit};
  for (std::size_t j = 0; j < cover.people.size(); ++j) {
    cover.cost += cover.people[j] * problem_.columns[j].cost;
  }
  if (cover.bound > cover.cost * (1 - rounding_error)) cover.bound = cover.cost;
  return cover;
}

/// Formulates and relaxes the problem, unless that has been done well enough for these rows.
void Solver::prepare(Effort effort) {
  if (relaxation_ && (relaxation_->is_exact || relaxed_with_ >= effort)) return;
  const double steps = steps_for(problem_, effort);
  work_.foresee(steps);
  Budget::foresee_memory(static_cast<double>(runs_in(problem_) * (sizeof(Run) + sizeof(Entry))));
  if (!formulation_) formulation_.emplace(problem_, work_);
  throw_if_hopeless(*formulation_);
  const bool needs_longer = effort == Effort::quick && point_.values.empty();
  const double share = relaxation_share * (needs_longer ? cold_start_factor : 1);
  relaxation_ = relax(*formulation_, point_, share * steps, work_);
  relaxed_with_ = effort;
}

/// With no cover in sight, the simplex method may yet prove that there is none, or lead to one.
void Solver::search_harder(Incumbent& incumbent) {
  const double steps = search_share * steps_for(problem_, Effort::thorough);
  if (!relaxation_->is_exact) {
    if (auto exact = relax_exactly(*formulation_, work_.done() + steps, work_)) relaxation_ = exact;
  }
  Search search(*formulation_, *relaxation_, incumbent, random_, work_);
  search.run(steps);
  if (incumbent.exists()) return;
  if (search.bound() < infinity) throw Uncoverable(Uncoverable::none_found);
  throw cap_against_rounding(*formulation_, relaxation_->values, work_);
}

/// It may also use half of the steps that the search `saved` by ending early.
std::vector<int> Solver::tidy(std::vector<int> people, std::vector<std::size_t> columns,
                              double steps, double saved) {
  const double deadline = work_.done() + consolidation_share * steps + saved / 2;
  people = consolidate(*formulation_, people, columns, deadline, random_, work_);
  const auto has_worth = [](const Row& row) { return !row.spare_worth.empty(); };
  if (std::ranges::none_of(problem_.rows, has_worth)) return people;
  return place_spare_people(*formulation_, people, std::move(columns),
                            work_.done() + placing_share * steps, work_);
}

}  // namespace queuecell::cover
