#include "search/rosters/enumeration.hpp"

#include <cmath>
#include <set>

namespace queuecell {
namespace {

// Beyond these there is no hope of finishing.
constexpr std::size_t most_columns = 40;
constexpr std::size_t most_rosters = 20'000;
constexpr std::size_t most_listing_steps = 30'000'000;
constexpr std::size_t steps_of_listing_a_row = 4;

/// Lists the rosters under a ceiling on the cost, column by column.
class Listing {
 public:
  Listing(const ShiftProblem& problem, std::span<const double> needs, double ceiling)
      : shifts_(problem.shifts),
        needs_(needs),
        ceiling_(ceiling),
        people_(shifts_.columns.size()),
        levels_(needs.size()),
        in_group_(shifts_.groups.size()),
        least_prices_(people_.size() + 1, std::vector(needs.size(), infinity)) {
    for (std::size_t j = people_.size(); j-- > 0;) {
      least_prices_[j] = least_prices_[j + 1];
      for_each_duty(shifts_.columns[j], [&](std::size_t k, double amount) {
        least_prices_[j][k] = std::min(least_prices_[j][k], shifts_.columns[j].cost / amount);
      });
    }
  }

  /// Returns false if there are too many.
  bool extend(std::size_t column, double cost) {  // NOLINT(misc-no-recursion): one level a column.
    steps += steps_of_listing_a_row * levels_.size();
    if (steps > most_listing_steps || rosters.size() > most_rosters) return false;
    if (!may_cover(column, cost)) return true;
    if (column == people_.size()) {
      if (has_fewest()) rosters.emplace(cost, people_);
      return true;
    }
    const cover::Column& shift = shifts_.columns[column];
    for (; cost <= ceiling_ && is_within_caps(shift); cost += shift.cost) {
      if (!extend(column + 1, cost)) return false;
      add(column, 1);
    }
    add(column, -people_[column]);
    return true;
  }

  std::set<std::pair<double, People>> rosters;  ///< With their costs, the cheapest first.
  std::size_t steps = 0;

 private:
  void add(std::size_t column, int people) {
    people_[column] += people;
    in_group_[shifts_.columns[column].group] += people;
    for_each_duty(shifts_.columns[column],
                  [&](std::size_t k, double amount) { levels_[k] += people * amount; });
  }

  /// Whether the columns from `first` on could fill each interval, taken alone.
  [[nodiscard]] bool may_cover(std::size_t first, double cost) const {
    for (std::size_t k = 0; k < levels_.size(); ++k) {
      const double lack = needs_[k] - levels_[k] - level_tolerance;
      const double price = least_prices_[first][k];
      if (lack > 0 && (std::isinf(price) || cost + lack * price > ceiling_)) return false;
    }
    return true;
  }

  [[nodiscard]] bool is_within_caps(const cover::Column& shift) const {
    bool is_within = in_group_[shift.group] <= shifts_.groups[shift.group].most;
    for_each_duty(shift, [&](std::size_t k, double /*amount*/) {
      if (levels_[k] > shifts_.rows[k].most + level_tolerance) is_within = false;
    });
    return is_within;
  }

  [[nodiscard]] bool has_fewest() const {
    for (std::size_t group = 0; group < in_group_.size(); ++group) {
      if (in_group_[group] < shifts_.groups[group].fewest) return false;
    }
    return true;
  }

  const cover::CoverProblem& shifts_;
  std::span<const double> needs_;
  double ceiling_;
  People people_;
  std::vector<double> levels_;
  std::vector<double> in_group_;
  /// Of one on duty in each interval, among the columns from each on.
  std::vector<std::vector<double>> least_prices_;
};

}  // namespace

bool try_every_roster(Incumbent& incumbent, std::span<const double> needs, double deadline) {
  if (incumbent.problem.shifts.columns.size() > most_columns) return false;
  const auto ceiling = [&] { return incumbent.best() ? incumbent.best()->cost : infinity; };
  Listing listing(incumbent.problem, needs, ceiling());
  const bool is_listed = listing.extend(0, 0);
  incumbent.work.count(listing.steps);
  if (!is_listed) return false;
  for (const auto& [cost, people] : listing.rosters) {
    if (cost > ceiling()) break;
    if (incumbent.work.done() > deadline) return false;
    incumbent.offer(people);
  }
  return true;
}

}  // namespace queuecell
