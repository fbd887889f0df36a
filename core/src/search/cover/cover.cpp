#include "search/cover/cover.hpp"

#include <utility>

#include "search/cover/solver.hpp"

namespace queuecell::cover {

struct CoverSolver::State {
  State(CoverProblem given, Work& work) : problem(std::move(given)), solver(problem, work) {}

  CoverProblem problem;
  Solver solver;
};

CoverSolver::CoverSolver(CoverProblem problem, Work& work)
    : state_(std::make_unique<State>(std::move(problem), work)) {}
CoverSolver::CoverSolver(CoverSolver&& other) noexcept = default;
CoverSolver& CoverSolver::operator=(CoverSolver&& other) noexcept = default;
CoverSolver::~CoverSolver() = default;

void CoverSolver::set_rows(std::vector<Row> rows) {
  state_->solver.forget_rows();
  state_->problem.rows = std::move(rows);
}

double CoverSolver::bound() { return state_->solver.bound(); }

std::optional<Cover> CoverSolver::solve(Effort effort, double cutoff) {
  return state_->solver.solve(effort, cutoff);
}

Cover cheapest_cover(const CoverProblem& problem, Budget& budget) {
  Work work(budget);
  return Solver(problem, work).solve(Effort::thorough, infinity).value();
}

}  // namespace queuecell::cover
