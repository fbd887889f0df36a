#include "search/levels/exchange.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <tuple>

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

struct Run {
  std::size_t first;
  std::size_t end;

  [[nodiscard]] Move moved(int by) const { return {first, end, by}; }
};

using Runs = std::vector<Run>;

/// The cost of a rise, in blocks of rostered time.
double blocks_of_a_rise(const StaffingProblem& problem) {
  return problem.costs.change * static_cast<double>(problem.blocks()) / problem.plan.duration();
}

/// The blocks that are worth a move. Closed time is opened only from its edges, and only as far as
/// staying open could be cheaper than rising again.
std::vector<bool> blocks_in_play(const SolvedPlan& plan) {
  const Levels& levels = plan.levels();
  const double reach = std::max(blocks_of_a_rise(plan.problem()), 1.0);
  std::vector<bool> in_play(levels.size());
  double since_open = 0;
  for (std::size_t block = 0; block < levels.size(); ++block) {
    since_open = levels[block] > 0 ? 0 : since_open + 1;
    in_play[block] = plan.bounds().lowest[block] < plan.bounds().highest[block] &&
                     (since_open <= reach || levels[(block + 1) % levels.size()] > 0);
  }
  return in_play;
}

/// `joins(run, block)` says whether the next block belongs to the run before it.
template <class Joins>
Runs cut_into_runs(const SolvedPlan& plan, Joins joins) {
  const std::vector<bool> in_play = blocks_in_play(plan);
  Runs runs;
  for (std::size_t block = 0; block < plan.levels().size(); ++block) {
    if (!in_play[block]) continue;
    if (!runs.empty() && runs.back().end == block && joins(runs.back(), block)) {
      ++runs.back().end;
    } else {
      runs.push_back({block, block + 1});
    }
  }
  return runs;
}

Runs runs_of_length(const SolvedPlan& plan, std::size_t length) {
  return cut_into_runs(plan,
                       [&](Run run, std::size_t block) { return block - run.first < length; });
}

Runs plateaus(const SolvedPlan& plan) {
  return cut_into_runs(plan, [&](Run run, std::size_t block) {
    return plan.levels()[block] == plan.levels()[run.first];
  });
}

/// A power of two: the longest run whose rostered time is within twice the cost of a rise.
std::size_t first_run_length(const StaffingProblem& problem) {
  const auto blocks = static_cast<double>(problem.blocks());
  const double length = 2 * blocks_of_a_rise(problem);
  return std::bit_floor(static_cast<std::size_t>(std::min(length, blocks / 2)));
}

/// One slide of the window over the runs. A run's effects are measured once, for all its windows.
class Pass {
 public:
  Pass(SolvedPlan& plan, Runs runs, int longest_step)
      : plan_(plan), runs_(std::move(runs)), longest_step_(longest_step) {}

  void run(double most_solves) {
    const std::size_t width = std::min(runs_in_window, runs_.size());
    const bool wraps = plan_.problem().plan.rules.cyclic && width < runs_.size();
    for (std::size_t first = 0; first < runs_.size() && plan_.solves() < most_solves;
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
  /// A run and its step, and then the step of the next run or 0.
  using Key = std::tuple<std::size_t, int, int>;

  const std::optional<Effect>& measured(std::size_t run, int step, int next_step = 0) {
    const auto [found, is_new] = effects_.try_emplace({run, step, next_step});
    if (is_new) {
      std::vector moves{runs_[run].moved(step)};
      if (next_step != 0) moves.push_back(runs_[(run + 1) % runs_.size()].moved(next_step));
      found->second = plan_.effect_of(moves);
    }
    return found->second;
  }

  [[nodiscard]] bool is_just_before(std::size_t run, std::size_t next) const {
    const bool wraps = plan_.problem().plan.rules.cyclic && runs_[run].end == plan_.levels().size();
    return run != next && runs_[next].first == (wraps ? 0 : runs_[run].end);
  }

  /// Of steps by two runs that meet, if any: where their levels cross, a rise turns into a fall.
  std::optional<Effect> interaction(std::size_t run, int step, std::size_t next, int next_step) {
    const int rise = plan_.levels()[runs_[next].first] - plan_.levels()[runs_[run].end - 1];
    const auto rises = [&](int by, int next_by) { return std::max(rise - by + next_by, 0); };
    const int extra = rises(step, next_step) - rises(step, 0) - rises(0, next_step) + rises(0, 0);
    if (extra == 0) return std::nullopt;
    if (plan_.problem().plan.rules.policy == Policy::preempt) {
      return Effect{plan_.change_cost_into(runs_[next].first) * extra};
    }
    // A fall sends servers off duty with their customers, which only the queue can price.
    std::optional<Effect> both = measured(run, step, next_step);
    if (!both) return std::nullopt;
    both->add(*measured(run, step), -1);
    both->add(*measured(next, next_step), -1);
    return both;
  }

  MoveModel model_of(std::span<const std::size_t> window) {
    MoveModel model{window.size()};
    for (std::size_t variable = 0; variable < window.size(); ++variable) {
      for (int step = -longest_step_; step <= longest_step_; ++step) {
        if (step == 0) continue;
        const std::optional<Effect>& effect = measured(window[variable], step);
        if (effect) model.terms.push_back({variable, step, *effect});
      }
    }
    for (std::size_t a = 0; a < model.terms.size(); ++a) {
      for (std::size_t b = 0; b < model.terms.size(); ++b) {
        const std::size_t run = window[model.terms[a].variable];
        const std::size_t next = window[model.terms[b].variable];
        if (!is_just_before(run, next)) continue;
        if (auto effect = interaction(run, model.terms[a].step, next, model.terms[b].step)) {
          model.interactions.push_back({std::min(a, b), std::max(a, b), std::move(*effect)});
        }
      }
    }
    std::map<std::size_t, double> largest_changes;
    const auto add_constraints = [&](const Effect& effect) {
      for (const auto& [constraint, change] : effect.headroom) {
        largest_changes[constraint] = std::max(largest_changes[constraint], std::abs(change));
      }
    };
    for (const auto& term : model.terms) add_constraints(term.effect);
    for (const auto& each : model.interactions) add_constraints(each.effect);
    for (const auto& [constraint, change] : largest_changes) {
      model.headroom[constraint] =
          plan_.headroom(constraint) + std::min(model_error, model_error_of_step * change);
    }
    return model;
  }

  void improve(std::span<const std::size_t> window) {
    MoveModel model = model_of(window);
    double cost_floor = -infinity;
    for (int tries = 0; tries < tries_in_window; ++tries) {
      std::optional<Combination> best = best_combination(model, cost_floor, plan_.budget());
      if (!best || best->effect.cost > -rounding_of_cost * plan_.cost()) return;
      std::vector<Move> moves;
      for (std::size_t variable = 0; variable < window.size(); ++variable) {
        if (best->steps[variable] != 0) {
          moves.push_back(runs_[window[variable]].moved(best->steps[variable]));
        }
      }
      if (plan_.try_saving(moves)) {
        go_further(moves);
        return forget(window, best->steps);
      }
      const auto miss = plan_.last_miss();
      if (miss && best->effect.headroom[*miss] < 0) {
        // From now on, a combination must use up less of it than this one did.
        model.headroom[*miss] = -best->effect.headroom[*miss] * (1 - 1e-3);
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

  /// Drops what was measured of the runs that moved, and of their neighbours.
  void forget(std::span<const std::size_t> window, std::span<const int> steps) {
    for (std::size_t variable = 0; variable < window.size(); ++variable) {
      if (steps[variable] == 0) continue;
      for (const std::size_t offset : {runs_.size() - 1, runs_.size(), runs_.size() + 1}) {
        const std::size_t run = (window[variable] + offset) % runs_.size();
        effects_.erase(effects_.lower_bound({run, -unlimited, 0}),
                       effects_.upper_bound({run, unlimited, 0}));
      }
    }
  }

  SolvedPlan& plan_;
  Runs runs_;
  int longest_step_;
  std::map<Key, std::optional<Effect>> effects_;
};

/// When staffing falls to 0, the last servers may stay to clear the queue. One more server in the
/// closed block sends them home, so a closing moves only by a whole level at once.
void move_closings(SolvedPlan& plan) {
  const Levels& levels = plan.levels();
  const auto sets = [&](std::size_t block, int level) {
    return plan.try_saving(std::array{Move{block, block + 1, level - levels[block]}});
  };
  for (std::size_t block = 1; block < levels.size(); ++block) {
    const int last = levels[block - 1];
    if (last == 0 || levels[block] > 0) continue;
    bool moved = false;
    for (int level = last; level > 1 && !moved; level = 3 * level / 4) moved = sets(block, level);
    for (std::size_t open = block;
         !moved && open > 0 && levels[open - 1] > 0 && sets(open - 1, 0);) {
      --open;
    }
  }
}

}  // namespace

void exchange(SolvedPlan& plan, double most_solves, int longest_step) {
  const auto pass_over = [&](Runs runs) {
    Pass(plan, std::move(runs), longest_step).run(most_solves);
  };
  const auto while_it_saves = [&](const auto& pass) {
    for (double before = infinity;
         plan.cost() < before * (1 - saving_worth_a_pass) && plan.solves() < most_solves;) {
      before = plan.cost();
      pass();
    }
  };
  for (std::size_t length = first_run_length(plan.problem()); length > 1; length /= 2) {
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
