#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "engines/simulation/network.hpp"

namespace queuecell {

/// How many of a run's customers would be in service if nobody had to wait, at every step of the
/// work clock. That number says how busy the run happened to be, and its mean is known exactly, so
/// it gives the control variates of controls.hpp.
class OfferedLoad {
 public:
  /// Whether a plan has enough customers for each step to repay it, and not too many steps.
  static bool suits(const Plan& plan);
  OfferedLoad(const Timeline& timeline, const Variations& variations);

  /// The customers of one run after another.
  class Count {
   public:
    explicit Count(const OfferedLoad& load)
        : load_(load), changes_(load.means_.size() + longest_service) {}

    /// For a customer who arrives `time` into a segment of the plan.
    void add(std::size_t segment, double time, double work) {
      const Pace& pace = load_.paces_[segment];
      const auto step = static_cast<std::int32_t>(pace.first_step + time * pace.steps_per_time);
      const double steps = std::min<double>(work * steps_per_service + 0.5, longest_service);
      ++changes_[step];
      --changes_[step + static_cast<std::int32_t>(steps)];
    }
    /// Adds the run's controls to the record's, and starts afresh.
    void end_run(Record& record);

   private:
    const OfferedLoad& load_;
    std::vector<std::int32_t> changes_;  ///< In the number present, at each step.
  };

 private:
  static constexpr int steps_per_service = 8;
  /// In steps. A longer one counts as this long.
  static constexpr int longest_service = 8 * steps_per_service;

  struct Pace {
    double first_step;
    double steps_per_time;
  };
  struct Steps {
    std::size_t first;
    std::size_t end;
    int servers;
    std::vector<double> weights{};  ///< Their squares add up to 1.
  };

  void weigh(Steps& steps) const;

  std::vector<Pace> paces_;       ///< Of each segment.
  std::vector<Steps> intervals_;  ///< Each has at least one.
  std::vector<double> means_;     ///< At the end of each step.
  std::vector<double> scales_;    ///< 1 over a Poisson number's deviation, or 0 to leave it out.
  bool is_poisson_;
};

}  // namespace queuecell
