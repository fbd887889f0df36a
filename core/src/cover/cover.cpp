#include "cover/cover.hpp"

#include <algorithm>
#include <utility>

#include "cover/diagnosis.hpp"
#include "cover/search.hpp"
#include "cover/tidy.hpp"

namespace queuecell::cover {

namespace {

// A thorough solve's steps: about a quarter of a second for a day, and two seconds for a week.
constexpr double steps_for_a_row = 2.4e6;
constexpr double fewest_steps = 1.8e8;
constexpr double most_steps = 4e9;
constexpr double steps_for_a_run = 400;  // So that very many columns still get a fair look.
constexpr double quick_share = 0.1;

// How the steps are shared out.
constexpr double relaxation_share = 0.2;
constexpr double search_share = 0.65;
constexpr double consolidation_share = 0.12;
constexpr double placing_share = 0.03;
constexpr double cold_start_factor = 3;  // For a quick relaxation with no last one to start from.

std::size_t runs_in(const CoverProblem& problem) {
  std::size_t runs = 0;
  for (const Column& column : problem.columns) runs += column.runs.size() + 2;
  return runs;
}

double steps_for(const CoverProblem& problem, Effort effort) {
  const double steps = std::max(steps_for_a_row * static_cast<double>(problem.rows.size()),
                                steps_for_a_run * static_cast<double>(runs_in(problem)));
  return std::clamp(steps, fewest_steps, most_steps) * (effort == Effort::quick ? quick_share : 1);
}

}  // namespace

struct CoverSolver::State {
  State(CoverProblem problem, Budget& budget) : problem(std::move(problem)), work(budget) {}

  /// Formulates and relaxes the problem, unless that has been done as well for these rows.
  void prepare(Effort effort);
  /// With no cover in sight, the simplex method may yet prove that there is none, or lead to one.
  void search_harder(Incumbent& incumbent, double steps);
  /// It may also use some of the steps that the search `saved`.
  std::vector<int> tidy(std::vector<int> people, Search& search, double steps, double saved);

  CoverProblem problem;
  Work work;
  Random random{1};
  PrimalDual point;             ///< Where the last approximate relaxation ended.
  std::vector<int> last_cover;  ///< Empty if there has been none.

  // For the present rows.
  std::optional<Formulation> formulation;
  std::optional<Relaxation> relaxation;
  Effort relaxed_with = Effort::quick;
};

void CoverSolver::State::prepare(Effort effort) {
  if (relaxation && (relaxation->is_exact || relaxed_with >= effort)) return;
  const double steps = steps_for(problem, effort);
  work.foresee(steps);
  if (!formulation) formulation.emplace(problem, work);
  throw_if_hopeless(*formulation);
  const bool needs_longer = effort == Effort::quick && point.values.empty();
  const double share = relaxation_share * (needs_longer ? cold_start_factor : 1);
  relaxation = relax(*formulation, point, share * steps, work);
  relaxed_with = effort;
}

void CoverSolver::State::search_harder(Incumbent& incumbent, double steps) {
  if (!relaxation->is_exact) {
    if (auto exact = relax_exactly(*formulation, work.done() + steps, work)) relaxation = exact;
  }
  Search search(*formulation, *relaxation, incumbent, random, work);
  search.run(steps);
  if (incumbent.exists()) return;
  if (search.bound() == infinity)
    throw cap_against_rounding(*formulation, relaxation->values, work);
  throw Uncoverable(Uncoverable::none_found);
}

std::vector<int> CoverSolver::State::tidy(std::vector<int> people, Search& search, double steps,
                                          double saved) {
  people = consolidate(*formulation, people, search.columns_of_equals(),
                       work.done() + consolidation_share * steps + saved / 2, random, work);
  if (!formulation->has_worth) return people;
  return place_spare_people(*formulation, people, search.columns_of_equals(),
                            work.done() + placing_share * steps, work);
}

CoverSolver::CoverSolver(CoverProblem problem, Budget& budget)
    : state_(std::make_unique<State>(std::move(problem), budget)) {}
CoverSolver::CoverSolver(CoverSolver&& other) noexcept = default;
CoverSolver& CoverSolver::operator=(CoverSolver&& other) noexcept = default;
CoverSolver::~CoverSolver() = default;

const CoverProblem& CoverSolver::problem() const { return state_->problem; }

void CoverSolver::set_rows(std::vector<Row> rows, double least_worth) {
  state_->relaxation.reset();
  state_->formulation.reset();
  state_->problem.rows = std::move(rows);
  state_->problem.least_worth = least_worth;
}

double CoverSolver::bound() {
  state_->prepare(Effort::quick);
  const Formulation& formulation = *state_->formulation;
  return formulation.cost_unit *
         formulation.cost_grain.round_up(std::max(state_->relaxation->bound.value, 0.0));
}

std::optional<Cover> CoverSolver::solve(Effort effort, double cutoff) {
  State& state = *state_;
  state.prepare(effort);
  const Formulation& formulation = *state.formulation;
  const double steps = steps_for(state.problem, effort);
  Incumbent incumbent(formulation, cutoff / formulation.cost_unit, state.work);
  Search search(formulation, *state.relaxation, incumbent, state.random, state.work);
  if (!state.last_cover.empty()) incumbent.offer(state.last_cover);
  const double search_end = state.work.done() + search_share * steps;
  search.run(search_share * steps);
  if (!incumbent.exists()) {
    if (cutoff < infinity) return std::nullopt;
    state.search_harder(incumbent, search_share * steps_for(state.problem, Effort::thorough));
  }

  const double saved = std::max(search_end - state.work.done(), 0.0);
  state.last_cover = state.tidy(incumbent.people(), search, steps, saved);
  Cover cover{state.last_cover, 0, search.bound() * formulation.cost_unit};
  for (std::size_t j = 0; j < cover.people.size(); ++j) {
    cover.cost += cover.people[j] * state.problem.columns[j].cost;
  }
  if (cover.bound > cover.cost * (1 - 1e-9)) cover.bound = cover.cost;
  return cover;
}

Cover cheapest_cover(const CoverProblem& problem, Budget& budget) {
  return CoverSolver(problem, budget).solve(Effort::thorough).value();
}

}  // namespace queuecell::cover
