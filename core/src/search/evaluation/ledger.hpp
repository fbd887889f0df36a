#pragma once

#include <functional>
#include <map>
#include <variant>

#include "search/evaluation/scenario_plan.hpp"
#include "search/goals/problem.hpp"

namespace queuecell {

/// A plan's levels, what is known of each interval, and what they cost. Every change can be undone
/// until it is committed.
class Ledger {
 public:
  struct Entry {
    std::vector<SolvedInterval> parts;  ///< For each scenario, once it is solved.
    double bytes = 0;
    Tally tally;
    std::size_t segments_ahead = 0;
    double headroom = -infinity;
    double off_roster = 0;
    std::size_t change = 0;  ///< The number of the change that last solved it.
  };

  explicit Ledger(const StaffingProblem& problem);

  [[nodiscard]] const Levels& levels() const { return levels_; }
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] double bytes() const { return bytes_; }
  /// Rostered time, work off the roster and rises in staffing, at the problem's costs.
  [[nodiscard]] double cost() const { return cost_; }
  [[nodiscard]] double work_off_roster() const;
  /// For each server. The level that a plan opens with is no rise, whatever empty time is before
  /// it.
  [[nodiscard]] double change_cost_into(std::size_t block) const;

  // Since the last commit.
  [[nodiscard]] double cost_gained() const { return cost_ - committed_cost_; }
  /// By each interval that has a new entry.
  [[nodiscard]] std::map<std::size_t, double> headroom_gained() const;

  /// Takes new levels, with blank entries, and commits them.
  void reset(Levels levels);
  void set_level(std::size_t block, int level);
  void set_entry(std::size_t interval, Entry entry);

  void commit();
  /// Undoes all since the last commit, and tells `restored` of each block whose level it puts back.
  void roll_back(const std::function<void(std::size_t block)>& restored);

 private:
  struct OldLevel {
    std::size_t block;
    int level;
  };
  struct OldEntry {
    std::size_t interval;
    Entry entry;
  };

  [[nodiscard]] double cost_of_rise_into(std::size_t block) const;
  Entry exchange_entry(std::size_t interval, Entry entry);

  const StaffingProblem& problem_;
  std::size_t opening_block_ = 0;  ///< The first with any customers.

  Levels levels_;
  std::vector<Entry> entries_;
  double cost_ = 0;
  double bytes_ = 0;

  std::vector<std::variant<OldLevel, OldEntry>> journal_;
  double committed_cost_ = 0;
};

}  // namespace queuecell
