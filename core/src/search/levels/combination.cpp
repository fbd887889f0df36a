#include "search/levels/combination.hpp"

#include <Eigen/Core>
#include <algorithm>

namespace queuecell {
namespace {

constexpr std::size_t steps_of_a_node = 20;

/// The saving, and then the headroom of each constraint. More is better in all of them.
using Gains = Eigen::ArrayXd;

class BranchAndBound {
 public:
  BranchAndBound(const CombinationProblem& problem, double cost_floor)
      : problem_(problem),
        most_saving_(-cost_floor),
        terms_of_(problem.variables),
        interactions_of_(problem.terms.size()),
        is_taken_(problem.terms.size()) {
    for (const auto& [constraint, headroom] : problem.headroom) {
      rows_.emplace(constraint, std::ssize(rows_) + 1);
    }
    for (std::size_t term = 0; term < problem.terms.size(); ++term) {
      terms_of_[problem.terms[term].variable].push_back(term);
      term_gains_.push_back(gains_of(problem.terms[term].effect));
    }
    for (const CombinationProblem::Interaction& interaction : problem.interactions) {
      interactions_of_[interaction.later_term].push_back(
          {interaction.earlier_term, gains_of(interaction.effect)});
    }
    reached_.assign(problem.variables + 1, gains_of({0, problem.headroom}));
    most_to_come_.assign(problem.variables + 1, gains_of({}));
    for (std::size_t variable = problem.variables; variable-- > 0;) {
      most_to_come_[variable] = most_to_come_[variable + 1] + most_from(variable);
    }
  }

  std::optional<Combination> solve(Work& work) {
    branch(0);
    work.count(nodes_ * (steps_of_a_node + rows_.size()));
    return best_;
  }

 private:
  struct Interaction {
    std::size_t earlier_term;
    Gains gains;
  };

  [[nodiscard]] Gains gains_of(const PricedEffect& effect) const {
    Gains gains = Gains::Zero(std::ssize(rows_) + 1);
    gains[0] = -effect.cost;
    for (const auto& [constraint, change] : effect.headroom) gains[rows_.at(constraint)] = change;
    return gains;
  }

  /// The most that a variable can add to each gain on its own.
  [[nodiscard]] Gains most_from(std::size_t variable) const {
    Gains most = gains_of({});
    for (const std::size_t term : terms_of_[variable]) {
      Gains gains = term_gains_[term];
      for (const Interaction& interaction : interactions_of_[term]) {
        gains += interaction.gains.max(0);
      }
      most = most.max(gains);
    }
    return most;
  }

  void branch(std::size_t variable) {
    ++nodes_;
    const Gains& reached = reached_[variable];
    const Gains& to_come = most_to_come_[variable];
    if (reached[0] + to_come[0] <= best_saving_ || (reached + to_come).minCoeff() < 0) return;
    if (variable == problem_.variables) return keep_if_allowed(reached);
    reached_[variable + 1] = reached;
    branch(variable + 1);
    for (const std::size_t term : terms_of_[variable]) {
      reached_[variable + 1] = reached + term_gains_[term];
      for (const Interaction& interaction : interactions_of_[term]) {
        if (is_taken_[interaction.earlier_term]) reached_[variable + 1] += interaction.gains;
      }
      is_taken_[term] = true;
      branch(variable + 1);
      is_taken_[term] = false;
    }
  }

  void keep_if_allowed(const Gains& gains) {
    if (gains[0] >= most_saving_) return;
    best_saving_ = gains[0];
    best_ = {std::vector<int>(problem_.variables), {-gains[0]}};
    for (std::size_t term = 0; term < problem_.terms.size(); ++term) {
      if (is_taken_[term]) best_->steps[problem_.terms[term].variable] = problem_.terms[term].step;
    }
    for (const auto& [constraint, row] : rows_) {
      best_->effect.headroom[constraint] = gains[row] - reached_.front()[row];
    }
  }

  const CombinationProblem& problem_;
  double most_saving_;
  std::map<std::size_t, Eigen::Index> rows_;  ///< Of each constraint in the gains.
  std::vector<std::vector<std::size_t>> terms_of_;
  std::vector<Gains> term_gains_;
  std::vector<std::vector<Interaction>> interactions_of_;
  std::vector<Gains> most_to_come_;  ///< From each variable on.
  std::vector<Gains> reached_;       ///< Before each variable, on the present branch.
  std::vector<bool> is_taken_;
  std::size_t nodes_ = 0;
  double best_saving_ = 0;
  std::optional<Combination> best_;
};

}  // namespace

std::optional<Combination> best_combination(const CombinationProblem& problem, double cost_floor,
                                            Work& work) {
  return BranchAndBound(problem, cost_floor).solve(work);
}

}  // namespace queuecell
