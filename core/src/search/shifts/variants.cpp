#include "search/shifts/variants.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "search/shifts/duty.hpp"

namespace queuecell {
namespace {

constexpr double cost_of_start = 20;
constexpr double cost_of_placing_breaks = 60;
constexpr double cost_of_column = 1000;

/// The first days open to a kind at a start, which may be past midnight.
DayRange first_days(const TimeGrid& grid, const ShiftKind& kind, Seconds start) {
  const int cycle = grid.days_in_cycle();
  if (kind.day || kind.days.named.any()) {
    int day = kind.day.value_or(1) + static_cast<int>(start / one_day);
    if (cycle > 0) day = static_cast<int>(wrapped(day - 1, cycle)) + 1;
    return {day, day};
  }
  DayRange days = days_in_reach(grid, start % one_day, kind.length);
  days.first = std::max(days.first, 1);
  // A tour that runs off the plan's end costs the same as one that ends with it, and covers less.
  if (cycle == 0 && days.last >= days.first) {
    days.last = std::max(days.first, days.last - kind.days.in_a_row + 1);
  }
  return days;
}

Seconds places_in(const BreakWindow& window, const TimeGrid& grid) {
  return (window.to - window.from) / grid.interval + 1;
}

Seconds placings_of_breaks(const TimeGrid& grid, const ShiftKind& kind) {
  Seconds placings = 1;
  for (const BreakWindow& window : kind.breaks) placings *= places_in(window, grid);
  return placings;
}

double count_variants(const TimeGrid& grid, const ShiftKind& kind, Budget& budget) {
  double starts = 0;
  for (Seconds start = kind.start; start <= kind.latest_start; start += kind.step) {
    budget.spend(cost_of_start);
    const DayRange days = first_days(grid, kind, start);
    starts += std::max(days.last - days.first + 1, 0);
  }
  return starts * static_cast<double>(placings_of_breaks(grid, kind));
}

void check_count(const TimeGrid& grid, std::span<const ShiftKind> kinds, Budget& budget) {
  std::vector<double> counts;
  double total = 0;
  for (const ShiftKind& kind : kinds) {
    total += counts.emplace_back(count_variants(grid, kind, budget));
    if (total <= most_variants) continue;
    const auto largest = std::ranges::max_element(counts);
    throw UnworkableShift(UnworkableShift::too_many_variants, largest - counts.begin(), *largest);
  }
}

/// The day that a roster shows for named days: the first, or in a cycle the first after a day off.
int first_named_day(const TimeGrid& grid, const Variant& shift) {
  const std::vector<int> days = days_worked(grid, shift);
  if (days.empty()) return shift.day;
  if (days.front() > 1 || days.back() != grid.days_in_cycle()) return days.front();
  const auto before_gap =
      std::ranges::adjacent_find(days, [](int day, int next) { return next > day + 1; });
  return before_gap != days.end() ? before_gap[1] : days.front();
}

/// `placing` has a digit for each break, which counts the intervals into its window.
Variant variant_of(const TimeGrid& grid, const ShiftKind& kind, Seconds start, int day,
                   Seconds placing) {
  Variant shift{.day = day, .days = kind.days, .start = start % one_day, .length = kind.length};
  for (std::size_t k = 0; k < most_breaks; ++k) {
    const BreakWindow& window = kind.breaks.at(k);
    const Seconds from = window.from - (window.by_the_clock ? start - kind.start : 0);
    shift.breaks.at(k) = {window.length, from + placing % places_in(window, grid) * grid.interval};
    placing /= places_in(window, grid);
  }
  Weekdays& named = shift.days.named;
  if (start >= one_day) named = named << 1 | named >> (days_in_week - 1);
  if (named.any()) shift.day = first_named_day(grid, shift);
  return shift;
}

/// Orders the places of columns, so that a set finds those that are equal.
struct ByRuns {
  const std::vector<cover::Column>* columns;

  bool operator()(std::size_t left, std::size_t right) const {
    const auto parts = [](const cover::Run& run) {
      return std::tie(run.first, run.count, run.amount);
    };
    return std::ranges::lexicographical_compare((*columns)[left].runs, (*columns)[right].runs, {},
                                                parts, parts);
  }
};

class Expansion {
 public:
  Expansion(const TimeGrid& grid, Budget& budget) : grid_(grid), budget_(budget) {
    variants.problem.rows.resize(grid.size());
    variants.problem.groups.clear();
  }

  void add(const ShiftKind& kind) {
    const std::size_t index = variants.problem.groups.size();
    variants.problem.groups.push_back({.fewest = kind.fewest, .most = kind.most});
    of_kind_.clear();
    const Seconds placings = placings_of_breaks(grid_, kind);
    bool any_tried = false;
    bool any_fits = false;
    for (Seconds start = kind.start; start <= kind.latest_start; start += kind.step) {
      const DayRange days = first_days(grid_, kind, start);
      for (int day = days.first; day <= days.last; ++day) {
        for (Seconds placing = 0; placing < placings; ++placing) {
          budget_.spend(cost_of_placing_breaks + (kind.days.named.any() ? grid_.last_day() : 0));
          Variant shift = variant_of(grid_, kind, start, day, placing);
          shift.kind = index;
          any_tried = true;
          if (breaks_overlap(shift)) continue;
          any_fits = true;
          add(shift, kind.cost ? *kind.cost : hours_on_duty(grid_, shift));
        }
      }
    }
    if (any_tried && !any_fits) throw UnworkableShift(UnworkableShift::overlapping_breaks, index);
  }

  Variants variants;

 private:
  void add(const Variant& shift, double cost) {
    const std::vector<Duty> duties = duties_of(grid_, shift, budget_);
    if (duties.empty()) return;
    budget_.spend(cost_of_column);
    std::vector<cover::Column>& columns = variants.problem.columns;
    columns.push_back({.runs = {}, .cost = cost, .group = shift.kind});
    columns.back().runs.reserve(duties.size());
    for (const Duty& duty : duties) {
      const double amount = static_cast<double>(duty.seconds) / static_cast<double>(grid_.interval);
      columns.back().runs.push_back({duty.first, duty.count, amount});
    }
    if (!of_kind_.insert(columns.size() - 1).second) {
      columns.pop_back();
      return;
    }
    variants.shifts.push_back(shift);
    runs_ += duties.size();
    if (runs_ > most_runs) throw UnworkableShift(UnworkableShift::too_many_runs, shift.kind);
  }

  const TimeGrid& grid_;
  Budget& budget_;
  std::set<std::size_t, ByRuns> of_kind_{ByRuns{&variants.problem.columns}};
  std::size_t runs_ = 0;
};

}  // namespace

Variants expand(const TimeGrid& grid, std::span<const ShiftKind> kinds, Budget& budget) {
  check_count(grid, kinds, budget);
  Expansion expansion(grid, budget);
  for (const ShiftKind& kind : kinds) expansion.add(kind);
  return std::move(expansion.variants);
}

Roster roster_of(const Variants& variants, std::span<const int> people) {
  Roster roster;
  for (std::size_t k = 0; k < people.size(); ++k) {
    if (people[k] == 0) continue;
    roster.push_back({variants.shifts[k], static_cast<double>(people[k]),
                      people[k] * variants.problem.columns[k].cost});
  }
  std::ranges::sort(roster, {}, [](const RosterRow& row) {
    const Variant& shift = row.shift;
    return std::tuple(shift.day, shift.start, shift.length, shift.kind, shift.breaks[0].after,
                      shift.breaks[1].after, shift.breaks[2].after);
  });
  return roster;
}

}  // namespace queuecell
