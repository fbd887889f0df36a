#include "search/evaluation/correction.hpp"

#include <algorithm>
#include <cmath>

namespace queuecell {
namespace {

constexpr int rough_rounds = 2;
constexpr double rough_share = 0.1;
// Levels are free to fall for one full round, or for three in a small model, whose rounds are
// quick.
constexpr int free_rounds_of_small_model = 3;
constexpr double steps_of_quick_round = 2.2e8;
constexpr int most_rounds = 20;
// A model too large for more than a few needs two or three.
constexpr double fewest_full_rounds = 2.5;
// In headroom. A larger gap is an event too rare to have been simulated well.
constexpr double largest_correction = 3;
// A new plan's gap differs from the last by a small part of the margin. Allowing for that costs
// about a tenth of a server, and saves rounds.
constexpr double cushion_in_margins = 0.25;

int free_rounds(bool is_large) { return is_large ? 1 : free_rounds_of_small_model; }

}  // namespace

Corrections::Corrections(Queues queues, const SimulationFactory& simulation, Work& work)
    : queues_(queues),
      corrected_(queues.begin(), queues.end()),
      work_(work),
      exact_(queues, Precision::rough, work),
      rough_(simulation(rough_share)),
      full_(simulation(1)),
      round_(-rough_rounds) {}

bool Corrections::may_go_on() const {
  return round_ < (has_confirmed_ ? free_rounds(is_large_) : most_rounds);
}

bool Corrections::learn_from(const Levels& levels) {
  const int round = round_++;
  Evaluator& simulation = round < 0 ? *rough_ : *full_;
  const double searched = work_.done();
  const Projection projection(work_.budget(), fewest_full_rounds / rough_share);
  blaming(Burden::replications, [&] {
    simulation.evaluate(levels);
    if (round == -rough_rounds) projection.check(1);
  });
  if (round == -rough_rounds) {
    is_large_ = searched + (work_.done() - searched) / rough_share > steps_of_quick_round;
  }
  exact_.evaluate(levels);

  const int late_rounds = round + 1 - free_rounds(is_large_);
  const double cushion = cushion_in_margins * (std::max(late_rounds, 0) + (is_large_ ? 1 : 0));
  std::size_t constraint = 0;
  std::size_t row = 0;
  for (std::size_t queue = 0; queue < corrected_.size(); ++queue) {
    StaffingProblem& problem = corrected_[queue];
    problem.corrections.resize(problem.constraints().size());
    for (double& correction : problem.corrections) {
      const double gap = simulation.headroom()[constraint] -
                         cushion * simulation.margin(constraint) - exact_.headroom()[constraint];
      correction = std::isnan(gap) ? 0 : std::clamp(gap, -largest_correction, largest_correction);
      ++constraint;
    }
    for (std::size_t k = 0; k < problem.intervals(); ++k, ++row) {
      if (late_rounds <= 0) continue;
      const Goal& goal = queues_[queue].goals[k];
      const double at_work = std::floor(snap_to_whole(levels[row] * problem.presence(k)));
      problem.goals[k].fewest = std::max(goal.fewest, std::min(at_work, std::floor(goal.most)));
    }
  }
  const bool is_confirmed = round >= 0 && simulation.is_met();
  has_confirmed_ |= is_confirmed;
  return is_confirmed;
}

}  // namespace queuecell
