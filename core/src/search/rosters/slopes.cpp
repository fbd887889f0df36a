#include "search/rosters/slopes.hpp"

#include <cmath>

#include "search/evaluation/verdict.hpp"

namespace queuecell {
namespace {

constexpr double widest_headroom = 10;
// Stands in for the slope of a goal that is so far off, either way, that one person does not show.
constexpr double least_slope = 1e-3;
// A change of staff has faded after about so many service times and waits.
constexpr double services_remembered = 2.5;
constexpr double waits_remembered = 2;
// Under a long wait neighbours have much the same effect, and are probed as one block.
constexpr std::size_t blocks_in_reach = 10;

/// The intervals around a change of staff that it affects.
struct Reach {
  std::size_t before;
  std::size_t after;
};

Reach reach_of(const StaffingProblem& problem) {
  double wait = problem.parameters.wait;
  double service_time = 0;
  for (std::size_t k = 0; k < problem.intervals(); ++k) {
    const Limit& target = problem.goals[k].limits.front();
    if (is_duration(target.measure)) wait = std::max(wait, target.bound);
    service_time = std::max(service_time, 1 / problem.plan.intervals[k].service_rate);
  }
  const auto intervals = [&](double time) {
    return static_cast<std::size_t>(std::min(std::ceil(time / problem.plan.intervals[0].length),
                                             static_cast<double>(problem.intervals())));
  };
  return {std::max<std::size_t>(intervals(wait), 1),
          intervals(services_remembered * service_time + waits_remembered * wait) + 1};
}

/// Measures the slopes of one day.
class Prober {
 public:
  Prober(const ShiftProblem& problem, std::size_t day, Slopes& slopes, Budget& budget)
      : problem_(problem),
        staffing_(problem.days[day].problem),
        day_(day),
        length_(problem.day_length()),
        first_(day * length_),
        slopes_(slopes),
        budget_(budget),
        reach_(reach_of(staffing_)),
        block_((reach_.before + reach_.after) / blocks_in_reach + 1),
        stride_(((reach_.before + reach_.after + block_ - 1) / block_ + 1) * block_) {}

  void run() {
    if (problem_.holds_total()) base_ = verdict_on(slopes_.levels);
    total_ = sum(base_.tallies);
    for (std::size_t phase = 0; phase < std::min(stride_, length_); phase += block_) probe(phase);
  }

 private:
  [[nodiscard]] Verdict verdict_on(std::span<const double> levels) const {
    return judge(staffing_, problem_.staffed(day_, levels), budget_, Precision::rough);
  }

  /// The start of the probed block that is taken to have caused a change in interval `k`.
  [[nodiscard]] std::size_t cause_of(std::size_t k, std::size_t phase) const {
    const bool cyclic = staffing_.plan.rules.cyclic;
    const std::size_t last = phase + (length_ - 1 - phase) / stride_ * stride_;
    const std::size_t ahead = k + reach_.before;
    if (ahead < phase) return cyclic ? last : phase;
    if (cyclic && ahead >= length_ + phase) return phase;
    return std::min(phase + (ahead - phase) / stride_ * stride_, last);
  }

  /// What the change in interval `k` alone does to the headroom of the total.
  [[nodiscard]] double gain_in_total(const Verdict& verdict, std::size_t k) const {
    Tally total = total_;
    total.add(base_.tallies[k], -1);
    total.add(verdict.tallies[k]);
    return finite_headroom(staffing_.total_headroom(total)) - finite_headroom(base_.total_headroom);
  }

  /// Raises and lowers the blocks that start at `phase`, and at every stride after it.
  void probe(std::size_t phase) {
    std::vector<double> more = slopes_.levels;
    std::vector<double> fewer = slopes_.levels;
    std::vector<double> spans(length_);  // Of each block, at its start.
    for (std::size_t k = phase; k < length_; ++k) {
      const std::size_t in_block = (k - phase) % stride_;
      const std::size_t at = first_ + k;
      if (in_block >= block_ || staffing_.goals[k].most == 0) continue;
      more[at] += 1;
      if (fewer[at] >= 2) fewer[at] -= 1;  // The last to go would close the interval.
      spans[k - in_block] += more[at] - fewer[at];
    }
    const Verdict above = verdict_on(more);
    const Verdict below = verdict_on(fewer);
    const auto credit = [&](std::size_t k, const auto& add) {
      const std::size_t start = cause_of(k, phase);
      for (std::size_t j = start; j < std::min(start + block_, length_); ++j) {
        if (staffing_.goals[j].most > 0) add(slopes_.of_level[first_ + j], spans[start]);
      }
    };

    double left_at_end = above.work_off_roster - below.work_off_roster;
    for (std::size_t k = 0; k < length_; ++k) {
      const double change = finite_headroom(above.headroom[k]) - finite_headroom(below.headroom[k]);
      const double overtime = above.tallies[k].overtime - below.tallies[k].overtime;
      const double gain = problem_.holds_total() ? gain_in_total(above, k) : 0;
      const double loss = problem_.holds_total() ? -gain_in_total(below, k) : 0;
      left_at_end -= overtime;
      credit(k, [&](Slopes::OfLevel& slope, double span) {
        if (change != 0) slope.effects.push_back({first_ + k, change / span});
        slope.total += (gain + loss) / span;
        slope.total_curvature += 2 * (loss - gain) / span;
        slope.off_roster += overtime / span;
      });
    }
    if (!std::isfinite(left_at_end)) return;
    credit(length_ - 1,
           [&](Slopes::OfLevel& slope, double span) { slope.off_roster += left_at_end / span; });
  }

  const ShiftProblem& problem_;
  const StaffingProblem& staffing_;
  std::size_t day_;
  std::size_t length_;
  std::size_t first_;
  Slopes& slopes_;
  Budget& budget_;
  Reach reach_;
  std::size_t block_;
  std::size_t stride_;
  Verdict base_;
  Tally total_;
};

}  // namespace

double finite_headroom(double headroom) {
  return std::clamp(headroom, -widest_headroom, widest_headroom);
}

Slopes::Slopes(const ShiftProblem& problem, std::vector<double> given_levels, Budget& budget)
    : levels(std::move(given_levels)),
      of_level(levels.size()),
      scale(levels.size() + problem.days.size()) {
  for (std::size_t day = 0; day < problem.days.size(); ++day) {
    Prober(problem, day, *this, budget).run();
  }
  for (std::size_t k = 0; k < levels.size(); ++k) {
    OfLevel& slope = of_level[k];
    slope.total_curvature = std::max(slope.total_curvature, 0.0);
    scale[levels.size() + k / problem.day_length()] += std::max(slope.total, 0.0);
    for (const Effect& effect : slope.effects) {
      scale[effect.interval] += std::max(effect.headroom, 0.0);
    }
  }
  for (std::size_t k = 0; k < scale.size(); ++k) {
    if (scale[k] >= least_slope) continue;
    scale[k] = least_slope;
    if (k < levels.size()) of_level[k].effects.push_back({k, least_slope});
  }
}

}  // namespace queuecell
