#include "search/rosters/swaps.hpp"

#include <cmath>
#include <set>

#include "numerics/random.hpp"
#include "search/rosters/prediction.hpp"

namespace queuecell {
namespace {

// Of the cheapest shift. A smaller saving, in work off the roster, is not worth a search.
constexpr double least_saving_share = 0.02;
constexpr int longest_walk = 1500;
constexpr int most_walks_in_vain = 6;
constexpr int most_trials_in_vain = 150;
constexpr int trials_between_slopes = 12;
constexpr std::size_t most_leavers_weighed = 32;
constexpr std::size_t most_joiners_screened = 1500;
constexpr std::size_t joiners_weighed = 8;
constexpr unsigned steps_between_random_leavers = 16;
constexpr std::size_t steps_of_screening = 5;  // For each run of a column.

/// A walk among rosters under a ceiling on the cost. Each step takes someone off and puts others
/// on, and the goals still missed gain weight, which leads out of local optima.
class Walk {
 public:
  Walk(Incumbent& incumbent, Prediction prediction, double ceiling, double least_price,
       Random& random)
      : columns_(incumbent.problem.shifts.columns),
        work_(incumbent.work),
        prediction_(std::move(prediction)),
        ceiling_(ceiling),
        least_price_(least_price),
        random_(random) {}

  /// A roster that is predicted to meet the goals, and whose levels are not among those `tried`.
  std::optional<People> run(const std::set<std::vector<float>>& tried, double deadline) {
    const auto is_found = [&] {
      return prediction_.cost() <= ceiling_ && prediction_.penalty() == 0 &&
             !tried.contains({prediction_.levels().begin(), prediction_.levels().end()});
    };
    add_one_who_pays_their_way();
    for (int step = 0; step < longest_walk && work_.done() < deadline; ++step) {
      while (!is_found() && add_one()) {
      }
      if (is_found()) return prediction_.people();
      prediction_.raise_weights();
      while (remove_one() && prediction_.cost() > ceiling_) {
      }
    }
    return std::nullopt;
  }

 private:
  double penalty_after(std::size_t column, int change) {
    prediction_.move(column, change);
    const double penalty = prediction_.penalty();
    prediction_.move(column, -change);
    return penalty;
  }

  [[nodiscard]] double for_price(double amount, std::size_t column) const {
    return amount / std::max(prediction_.price(column), least_price_);
  }

  /// Someone may cost less than the work that they take back on to the roster.
  void add_one_who_pays_their_way() {
    std::optional<std::size_t> best;
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      if (prediction_.may_move(j, 1) &&
          prediction_.price(j) < (best ? prediction_.price(*best) : 0)) {
        best = j;
      }
    }
    if (best && prediction_.cost() > ceiling_) prediction_.move(*best, 1);
  }

  bool remove_one() {
    const std::vector<std::size_t> in_use = prediction_.columns_in_use();
    if (in_use.empty()) return false;
    const double before = prediction_.penalty();
    const std::size_t offset = random_.below(in_use.size());
    const bool at_random = random_.below(steps_between_random_leavers) == 0;
    std::size_t best = in_use[offset];
    double least_loss = infinity;
    for (std::size_t i = 0; !at_random && i < std::min(in_use.size(), most_leavers_weighed); ++i) {
      const std::size_t column = in_use[(offset + i) % in_use.size()];
      if (column == last_joined_) continue;
      const double loss = for_price(penalty_after(column, -1) - before, column);
      if (loss >= least_loss) continue;
      least_loss = loss;
      best = column;
    }
    prediction_.move(best, -1);
    last_left_ = best;
    return true;
  }

  /// The columns that look best by the sum of their intervals' gains. Of very many it screens those
  /// most like the last to be left, and a sample of the rest.
  std::vector<std::size_t> screen_joiners() {
    const std::vector<double> sums = prediction_.summed_gains();
    std::vector<std::pair<double, std::size_t>> ranked;
    std::size_t runs = 0;
    const bool are_many = columns_.size() > most_joiners_screened;
    for (std::size_t i = 0; i < std::min(columns_.size(), most_joiners_screened); ++i) {
      std::size_t j = i;
      if (are_many) {
        const std::size_t near = last_left_.value_or(0) + columns_.size() + i / 2;
        j = (i % 2 == 0 ? near - most_joiners_screened / 4 : random_.below(columns_.size())) %
            columns_.size();
      }
      ++runs;
      if (j == last_left_ || prediction_.cost() + prediction_.price(j) > ceiling_) continue;
      if (!prediction_.may_move(j, 1)) continue;
      double gain = 0;
      for (const cover::Run& run : columns_[j].runs) {
        gain += run.amount * (sums[run.first + run.count] - sums[run.first]);
      }
      ranked.emplace_back(-for_price(gain, j), j);
      runs += columns_[j].runs.size() + 1;
    }
    work_.count(steps_of_screening * runs);
    const auto kept = static_cast<std::ptrdiff_t>(std::min(ranked.size(), joiners_weighed));
    std::partial_sort(ranked.begin(), ranked.begin() + kept, ranked.end());
    std::vector<std::size_t> joiners(kept);
    std::transform(ranked.begin(), ranked.begin() + kept, joiners.begin(),
                   [](const auto& entry) { return entry.second; });
    return joiners;
  }

  bool add_one() {
    const double before = prediction_.penalty();
    std::optional<std::size_t> best;
    double most_gain = level_tolerance / (1 + prediction_.cost());
    for (const std::size_t column : screen_joiners()) {
      // Between equals, a column in use keeps the roster short.
      const double favour = prediction_.people()[column] > 0 ? 1.001 : 1;
      const double gain = favour * for_price(before - penalty_after(column, 1), column);
      if (gain <= most_gain) continue;
      most_gain = gain;
      best = column;
    }
    if (!best) return false;
    prediction_.move(*best, 1);
    last_joined_ = best;
    return true;
  }

  const std::vector<cover::Column>& columns_;
  Work& work_;
  Prediction prediction_;
  double ceiling_;
  double least_price_;
  Random& random_;
  std::optional<std::size_t> last_joined_;  ///< The next move does not undo these.
  std::optional<std::size_t> last_left_;
};

double least_saving(const ShiftProblem& problem) {
  double cheapest = infinity;
  for (const cover::Column& column : problem.shifts.columns) {
    if (column.cost > 0) cheapest = std::min(cheapest, column.cost);
  }
  return std::isinf(cheapest) ? 1 : least_saving_share * cheapest;
}

}  // namespace

void improve_by_swaps(Incumbent& incumbent, const Roster& start, double deadline) {
  const std::optional<Roster>& best = incumbent.best();
  const double saving = least_saving(incumbent.problem);
  Random random(1);
  std::set<std::vector<float>> tried;
  Roster anchor = best.value_or(start);
  std::optional<LinearModel::Slopes> slopes;
  int walks_in_vain = 0;
  int trials_in_vain = 0;
  for (int age = 0; incumbent.work.done() < deadline; ++age) {
    if (!slopes || (age >= trials_between_slopes && slopes->levels != anchor.levels)) {
      slopes = incumbent.slopes_at(anchor.levels);
      age = 0;
    }
    tried.emplace(anchor.levels.begin(), anchor.levels.end());
    const double ceiling = best ? best->cost - saving : infinity;
    std::optional<People> found =
        Walk(incumbent, {incumbent.problem, *slopes, anchor, incumbent.work}, ceiling, saving,
             random)
            .run(tried, deadline);
    if (!found) {
      if (++walks_in_vain == most_walks_in_vain) return;
      if (best) anchor = *best;
      age = trials_between_slopes;
      continue;
    }
    anchor = incumbent.offer(std::move(*found));
    if (anchor.is_met() && anchor.cost <= ceiling) {
      walks_in_vain = trials_in_vain = 0;
    } else if (++trials_in_vain == most_trials_in_vain) {
      return;
    }
  }
}

}  // namespace queuecell
