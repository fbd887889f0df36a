#include "search/rosters/trials.hpp"

namespace queuecell {
namespace {

// Rough precision misjudges headroom by less than this.
constexpr double rough_error = 5e-3;

}  // namespace

Trial Trials::run(People people) {
  budget.spend(static_cast<double>(people.size()));
  Trial trial{.people = {},
              .levels = problem.levels_of(people),
              .headroom = {},
              .cost = problem.cost_of(people)};
  trial.people = std::move(people);
  const auto is_cheapest = [&] { return !best_ || trial.full_cost < best_->full_cost; };
  assess(trial, Precision::rough);
  if (std::ranges::min(trial.headroom) < -rough_error) return trial;
  if (is_cheapest() || trial.cost < least_cost_) assess(trial, Precision::full);
  if (!trial.is_met()) return trial;
  least_cost_ = std::min(least_cost_, trial.cost);
  if (is_cheapest()) best_ = trial;
  return trial;
}

void Trials::assess(Trial& trial, Precision precision) {
  const std::size_t length = problem.day_length();
  trial.headroom.resize(problem.intervals() + problem.days.size());
  trial.full_cost = trial.cost;
  for (std::size_t day = 0; day < problem.days.size(); ++day) {
    const auto levels = std::span(trial.levels).subspan(day * length, length);
    std::optional<DayVerdict>& latest = latest_[day];
    if (!latest || latest->precision < precision || !std::ranges::equal(latest->levels, levels)) {
      latest = {
          {levels.begin(), levels.end()},
          precision,
          judge(problem.days[day].problem, problem.staffed(day, trial.levels), budget, precision)};
    }
    const Verdict& verdict = latest->verdict;
    std::ranges::copy(verdict.headroom, &trial.headroom[day * length]);
    trial.headroom[problem.intervals() + day] =
        problem.holds_total() ? verdict.total_headroom : infinity;
    if (problem.off_roster_price > 0) {
      trial.full_cost += problem.off_roster_price * verdict.work_off_roster;
    }
  }
}

}  // namespace queuecell
