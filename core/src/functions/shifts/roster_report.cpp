#include "functions/shifts/roster_report.hpp"

#include "cells/calls/evaluate.hpp"
#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/shifts/roster_table.hpp"
#include "search/shifts/duty.hpp"

namespace queuecell {
namespace {

class LevelsReport : public Report {
 public:
  LevelsReport(Call& call, const Timetable& timetable, const Roster& roster)
      : levels_(levels_of(timetable.grid, roster, call.budget())), layout_(timetable.layout) {}

  [[nodiscard]] Answer choose(Call& call) const override {
    std::span<const double> levels = levels_;
    DayLayout layout = layout_;
    if (call.has(option::day)) {
      if (!call.has(option::days)) {
        refuse_value(
            named(option::day) + " is " + shown(call.cell(option::day)) +
            ", but the series are not days side by side; add the option days, or drop day.");
      }
      const std::size_t length = levels.size() / layout.count;
      levels = levels.subspan(chosen_index(call, option::day, layout.count) * length, length);
      layout = {.across = layout.across};
    }
    return queuecell::choose(call,
                             {.columns = {summed(levels)}, .view = View::each, .days = layout});
  }

  [[nodiscard]] std::size_t bytes() const override { return levels_.size() * sizeof(double); }

 private:
  std::vector<double> levels_;
  DayLayout layout_;
};

/// The first break has columns even if no shift has one.
std::size_t breaks_in_use(std::span<const ShiftKind> kinds) {
  std::size_t count = 1;
  for (const ShiftKind& kind : kinds) {
    for (std::size_t k = count; k < most_breaks; ++k) {
      if (kind.breaks.at(k).length > 0) count = k + 1;
    }
  }
  return count;
}

class RosterReport : public Report {
 public:
  RosterReport(Call& call, const Timetable& timetable, const ShiftMenu& menu,
               const cover::Cover& cover)
      : table_{roster_of(menu.variants, cover.people), menu.names, breaks_in_use(menu.kinds)},
        levels_(call, timetable, table_.roster),
        cost_(cover.cost),
        bound_(cover.bound) {}

  [[nodiscard]] Answer choose(Call& call) const override {
    const ShiftResult result = call.choice(option::result);
    if (result == ShiftResult::levels) return levels_.choose(call);
    if (call.has(option::day)) {
      refuse_value(named(option::day) + " picks a day of the levels, but a roster and its cost " +
                   "are of all the days; set the option result to levels, or drop day.");
    }
    const bool wants_margin = call.choice(option::statistic) == Statistic::margin;
    if (result == ShiftResult::roster) {
      if (wants_margin) {
        refuse_value(named(option::statistic) + " is margin, but a roster has none; drop it.");
      }
      return table_.choose(call);
    }
    if (call.has(option::at) && call.word(option::at) != View::total) {
      refuse_value(named(option::at) + " is " + shown(call.cell(option::at)) +
                   ", but that result is of the whole roster; drop at, or for the cost of a row " +
                   "set the option columns to cost in place of result.");
    }
    return {.numbers = {wants_margin ? 0 : result == ShiftResult::cost ? cost_ : bound_}};
  }

  [[nodiscard]] std::size_t bytes() const override {
    std::size_t size = levels_.bytes() + table_.roster.capacity() * sizeof(RosterRow);
    for (const std::string& name : table_.names) size += sizeof(std::string) + name.capacity();
    return size;
  }

 private:
  RosterTable table_;
  LevelsReport levels_;
  double cost_;
  double bound_;
};

}  // namespace

Inputs roster_options() { return {&option::result, &option::columns, &option::at}; }

std::shared_ptr<const Report> report_levels(Call& call, const Timetable& timetable,
                                            const Roster& roster) {
  return std::make_shared<LevelsReport>(call, timetable, roster);
}

std::shared_ptr<const Report> report_roster(Call& call, const Timetable& timetable,
                                            const ShiftMenu& menu, const cover::Cover& cover) {
  return std::make_shared<RosterReport>(call, timetable, menu, cover);
}

}  // namespace queuecell
