#include "search/levels/exchange.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <tuple>

#include "search/evaluation/linear_model.hpp"
#include "search/levels/combination.hpp"

// A large-neighbourhood search. The plan is cut into runs of blocks, and a window slides over them.
// Each run in the window may rise or fall by a server, which makes thousands of combinations: too
// many to solve. So the effect of each single step is measured, a model that adds them up picks the
// cheapest combination that should stay met, and only that one is solved. If it misses, the model
// must leave more room there, and picks again.
//
// Long runs come first, since the cost of a rise holds a single block to its neighbours' level.

namespace queuecell {
namespace {

// These were set against exhaustive search; docs/accuracy.md has the result.
constexpr std::size_t runs_in_window = 8;
constexpr int tries_in_window = 12;
// The benefit of the doubt is so much headroom, or this share of what one step can do, if less.
constexpr double model_error = 0.05;
constexpr double model_error_of_step = 0.25;
// A tenth of the 1% that the search aims to be within.
constexpr double saving_worth_a_pass = 1e-3;

// A predicted saving under this share of the cost is the noise of rough solutions.
constexpr double rounding_of_cost = 1e-7;

using Runs = std::vector<Run>;

/// The cost of a rise, in blocks of rostered time.
double blocks_of_a_rise(const StaffingProblem& problem) {
  return problem.costs.change * static_cast<double>(problem.blocks.size()) /
         problem.plan.duration();
}

/// The blocks that are worth a move. Closed time is opened only from its edges, and only as far as
/// staying open could be cheaper than rising again.
Runs blocks_in_play(const Candidate& plan) {
  const Levels& levels = plan.levels();
  const double reach = std::max(blocks_of_a_rise(plan.problem), 1.0);
  Runs in_play;
  double since_open = 0;
  for (const Run block : plan.problem.blocks) {
    since_open = levels[block.first] > 0 ? 0 : since_open + 1;
    if (plan.bounds.lowest[block.first] < plan.bounds.highest[block.first] &&
        (since_open <= reach || levels[block.end % levels.size()] > 0)) {
      in_play.push_back(block);
    }
  }
  return in_play;
}

/// `joins(run, block)` says whether the next block belongs to the run before it.
template <class Joins>
Runs cut_into_runs(const Candidate& plan, Joins joins) {
  Runs runs;
  for (const Run block : blocks_in_play(plan)) {
    if (!runs.empty() && runs.back().end == block.first && joins(runs.back(), block)) {
      runs.back().end = block.end;
    } else {
      runs.push_back(block);
    }
  }
  return runs;
}

Runs runs_of_length(const Candidate& plan, std::size_t blocks) {
  return cut_into_runs(
      plan, [&](Run run, Run block) { return run.size() + block.size() <= blocks * block.size(); });
}

Runs plateaus(const Candidate& plan) {
  return cut_into_runs(plan, [&](Run run, Run block) {
    return plan.levels()[block.first] == plan.levels()[run.first];
  });
}

/// A power of two: the longest run whose rostered time is within twice the cost of a rise.
std::size_t first_run_length(const StaffingProblem& problem) {
  const auto blocks = static_cast<double>(problem.blocks.size());
  const double length = 2 * blocks_of_a_rise(problem);
  return std::bit_floor(static_cast<std::size_t>(std::min(length, blocks / 2)));
}

/// One slide of the window over the runs. A run's effects are measured once, for all its windows.
class Pass {
 public:
  Pass(Candidate& plan, Runs runs, int longest_step)
      : plan_(plan), model_(plan.evaluator, std::move(runs)), longest_step_(longest_step) {}

  void run(double deadline) {
    const std::size_t width = std::min(runs_in_window, runs_.size());
    const bool wraps = plan_.problem.plan.rules.cyclic && width < runs_.size();
    for (std::size_t first = 0; first < runs_.size() && plan_.work.done() < deadline;
         first += (width + 1) / 2) {
      std::vector<std::size_t> window(width);
      std::iota(window.begin(), window.end(),
                wraps ? first : std::min(first, runs_.size() - width));
      for (std::size_t& run : window) run %= runs_.size();
      improve(window);
      if (!wraps && first + width >= runs_.size()) break;
    }
  }

 private:
  [[nodiscard]] Move moved(std::size_t run, int step) const {
    return {runs_[run], static_cast<double>(step)};
  }

  std::optional<PricedEffect> priced(std::size_t run, int step) {
    const Move move = moved(run, step);
    if (!plan_.allows({&move, 1}) || !model_.effect(run, step)) return std::nullopt;
    const Effect& effect = *model_.effect(run, step);
    return PricedEffect{plan_.cost_of({&move, 1}, effect), effect.headroom};
  }

  [[nodiscard]] bool is_just_before(std::size_t run, std::size_t next) const {
    const bool wraps = plan_.problem.plan.rules.cyclic && runs_[run].end == plan_.levels().size();
    return run != next && runs_[next].first == (wraps ? 0 : runs_[run].end);
  }

  /// Of steps by two runs that meet, if any: where their levels cross, a rise turns into a fall.
  std::optional<PricedEffect> interaction(std::size_t run, int step, std::size_t next,
                                          int next_step) {
    const double rise = plan_.levels()[runs_[next].first] - plan_.levels()[runs_[run].end - 1];
    const auto rises = [&](int by, int next_by) { return std::max(rise - by + next_by, 0.0); };
    const bool cross = rises(step, next_step) + rises(0, 0) != rises(step, 0) + rises(0, next_step);
    Effect extra;
    // A fall sends servers off duty with their customers, which only the queue can price.
    if (cross && plan_.problem.plan.rules.policy != Policy::preempt) {
      if (!model_.effect(run, step, next_step)) return std::nullopt;
      extra = *model_.effect(run, step, next_step);
      extra.add(*model_.effect(run, step), -1);
      extra.add(*model_.effect(next, next_step), -1);
    }
    const std::array both{moved(run, step), moved(next, next_step)};
    const double cost = plan_.cost_of(both, extra) - plan_.cost_of({&both[0], 1}, {}) -
                        plan_.cost_of({&both[1], 1}, {});
    return cross ? std::optional(PricedEffect{cost, std::move(extra.headroom)}) : std::nullopt;
  }

  CombinationProblem problem_of(std::span<const std::size_t> window) {
    CombinationProblem problem{window.size()};
    for (std::size_t variable = 0; variable < window.size(); ++variable) {
      for (int step = -longest_step_; step <= longest_step_; ++step) {
        if (step == 0) continue;
        if (auto effect = priced(window[variable], step)) {
          problem.terms.push_back({variable, step, std::move(*effect)});
        }
      }
    }
    for (std::size_t a = 0; a < problem.terms.size(); ++a) {
      for (std::size_t b = 0; b < problem.terms.size(); ++b) {
        const std::size_t run = window[problem.terms[a].variable];
        const std::size_t next = window[problem.terms[b].variable];
        if (!is_just_before(run, next)) continue;
        if (auto effect = interaction(run, problem.terms[a].step, next, problem.terms[b].step)) {
          problem.interactions.push_back({std::min(a, b), std::max(a, b), std::move(*effect)});
        }
      }
    }
    std::map<std::size_t, double> largest_changes;
    const auto add_constraints = [&](const PricedEffect& effect) {
      for (const auto& [constraint, change] : effect.headroom) {
        largest_changes[constraint] = std::max(largest_changes[constraint], std::abs(change));
      }
    };
    for (const auto& term : problem.terms) add_constraints(term.effect);
    for (const auto& each : problem.interactions) add_constraints(each.effect);
    for (const auto& [constraint, change] : largest_changes) {
      problem.headroom[constraint] = plan_.evaluator.headroom()[constraint] +
                                     std::min(model_error, model_error_of_step * change);
    }
    return problem;
  }

  void improve(std::span<const std::size_t> window) {
    CombinationProblem problem = problem_of(window);
    double cost_floor = -infinity;
    for (int tries = 0; tries < tries_in_window; ++tries) {
      std::optional<Combination> best = best_combination(problem, cost_floor, plan_.work);
      if (!best || best->effect.cost > -rounding_of_cost * plan_.cost()) return;
      std::vector<Move> moves;
      for (std::size_t variable = 0; variable < window.size(); ++variable) {
        if (best->steps[variable] != 0) {
          moves.push_back(moved(window[variable], best->steps[variable]));
        }
      }
      if (plan_.try_saving(moves)) {
        go_further(moves);
        for (std::size_t variable = 0; variable < window.size(); ++variable) {
          if (best->steps[variable] != 0) model_.forget_near(window[variable]);
        }
        return;
      }
      const auto miss = plan_.last_miss();
      if (miss && best->effect.headroom[*miss] < 0) {
        // From now on, a combination must use up less of it than this one did.
        problem.headroom[*miss] = -best->effect.headroom[*miss] * (1 - 1e-3);
      } else {
        cost_floor = best->effect.cost;
      }
    }
  }

  /// In a large centre, what saves once often saves many times over.
  void go_further(std::span<const Move> moves) {
    for (int factor = 1; factor > 0;) {
      std::vector<Move> longer(moves.begin(), moves.end());
      for (Move& move : longer) move.by *= factor;
      factor = plan_.try_saving(longer) ? 2 * factor : factor / 4;
    }
  }

  Candidate& plan_;
  LinearModel model_;
  const Runs& runs_ = model_.runs();
  int longest_step_;
};

/// When staffing falls to 0, the last servers may stay to clear the queue. One more server in the
/// closed block sends them home, so a closing moves only by a whole level at once.
void move_closings(Candidate& plan) {
  const Runs& blocks = plan.problem.blocks;
  const auto level_of = [&](std::size_t block) { return plan.levels()[blocks[block].first]; };
  const auto sets = [&](std::size_t block, double level) {
    return plan.try_saving(std::array{Move{blocks[block], level - level_of(block)}});
  };
  for (std::size_t block = 1; block < blocks.size(); ++block) {
    const auto last = static_cast<int>(level_of(block - 1));
    if (last == 0 || level_of(block) > 0) continue;
    bool moved = false;
    for (int level = last; level > 1 && !moved; level = 3 * level / 4) moved = sets(block, level);
    for (std::size_t open = block;
         !moved && open > 0 && level_of(open - 1) > 0 && sets(open - 1, 0);) {
      --open;
    }
  }
}

}  // namespace

void exchange(Candidate& plan, double deadline, int longest_step) {
  const auto pass_over = [&](Runs runs) {
    Pass(plan, std::move(runs), longest_step).run(deadline);
  };
  const auto while_it_saves = [&](const auto& pass) {
    for (double before = infinity;
         plan.cost() < before * (1 - saving_worth_a_pass) && plan.work.done() < deadline;) {
      before = plan.cost();
      pass();
    }
  };
  for (std::size_t length = first_run_length(plan.problem); length > 1; length /= 2) {
    while_it_saves([&] { pass_over(runs_of_length(plan, length)); });
  }
  while_it_saves([&] {
    move_closings(plan);
    // Where few neighbours are level, the windows of single blocks take in the plateaus too.
    Runs level_runs = plateaus(plan);
    if (4 * level_runs.size() < 3 * runs_of_length(plan, 1).size()) {
      pass_over(std::move(level_runs));
    }
    pass_over(runs_of_length(plan, 1));
  });
}

}  // namespace queuecell
