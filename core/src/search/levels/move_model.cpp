#include "search/levels/move_model.hpp"

#include <Eigen/Core>
#include <algorithm>

namespace queuecell {
namespace {

constexpr double cost_of_node = 20;
constexpr double cost_of_coefficient = 1;

/// The saving, and then the headroom of each constraint. More is better in all of them.
using Gains = Eigen::ArrayXd;

class BranchAndBound {
 public:
  BranchAndBound(const MoveModel& model, double cost_floor)
      : model_(model),
        most_saving_(-cost_floor),
        terms_of_(model.variables),
        interactions_of_(model.terms.size()),
        is_taken_(model.terms.size()) {
    for (const auto& [constraint, headroom] : model.headroom) {
      rows_.emplace(constraint, std::ssize(rows_) + 1);
    }
    for (std::size_t term = 0; term < model.terms.size(); ++term) {
      terms_of_[model.terms[term].variable].push_back(term);
      term_gains_.push_back(gains_of(model.terms[term].effect));
    }
    for (const MoveModel::Interaction& interaction : model.interactions) {
      interactions_of_[interaction.later_term].push_back(
          {interaction.earlier_term, gains_of(interaction.effect)});
    }
    reached_.assign(model.variables + 1, gains_of({0, model.headroom}));
    most_to_come_.assign(model.variables + 1, gains_of({}));
    for (std::size_t variable = model.variables; variable-- > 0;) {
      most_to_come_[variable] = most_to_come_[variable + 1] + most_from(variable);
    }
  }

  std::optional<Combination> solve(Budget& budget) {
    branch(0);
    budget.spend(nodes_ * (cost_of_node + cost_of_coefficient * static_cast<double>(rows_.size())));
    return best_;
  }

 private:
  struct Interaction {
    std::size_t earlier_term;
    Gains gains;
  };

  [[nodiscard]] Gains gains_of(const Effect& effect) const {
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
    nodes_ += 1;
    const Gains& reached = reached_[variable];
    const Gains& to_come = most_to_come_[variable];
    if (reached[0] + to_come[0] <= best_saving_ || (reached + to_come).minCoeff() < 0) return;
    if (variable == model_.variables) return keep_if_allowed(reached);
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
    best_ = {std::vector<int>(model_.variables), {-gains[0]}};
    for (std::size_t term = 0; term < model_.terms.size(); ++term) {
      if (is_taken_[term]) best_->steps[model_.terms[term].variable] = model_.terms[term].step;
    }
    for (const auto& [constraint, row] : rows_) {
      best_->effect.headroom[constraint] = gains[row] - reached_.front()[row];
    }
  }

  const MoveModel& model_;
  double most_saving_;
  std::map<std::size_t, Eigen::Index> rows_;  ///< Of each constraint in the gains.
  std::vector<std::vector<std::size_t>> terms_of_;
  std::vector<Gains> term_gains_;
  std::vector<std::vector<Interaction>> interactions_of_;
  std::vector<Gains> most_to_come_;  ///< From each variable on.
  std::vector<Gains> reached_;       ///< Before each variable, on the present branch.
  std::vector<bool> is_taken_;
  double nodes_ = 0;
  double best_saving_ = 0;
  std::optional<Combination> best_;
};

}  // namespace

void Effect::add(const Effect& other, double weight) {
  cost += weight * other.cost;
  for (const auto& [constraint, change] : other.headroom) headroom[constraint] += weight * change;
}

std::optional<Combination> best_combination(const MoveModel& model, double cost_floor,
                                            Budget& budget) {
  return BranchAndBound(model, cost_floor).solve(budget);
}

}  // namespace queuecell
