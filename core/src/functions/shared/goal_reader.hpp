#pragma once

#include <array>

#include "cells/tables/series.hpp"
#include "search/goals/least_servers.hpp"

/// Reads what a search must achieve: its target, and its further limits.
namespace queuecell {

namespace argument {

inline constexpr Input target{"target", QC_FORM_NUMBER, Domain::amount,
                              "The service level to reach, as 0.8 or 80; or the ceiling on the "
                              "measure that the option measure names."};

}  // namespace argument

/// The options of a search for a load. A search for staff takes these and more.
Inputs limit_options();
Inputs staffing_options();

/// The measure that a search's target applies to.
Measure target_measure(Call& call);
/// The target of a search, checked for its measure, for each of `count` intervals.
std::vector<double> read_targets(Call& call, const Series& target, std::size_t count);
/// What a model's measures can be, whatever its staffing.
struct ModelTraits {
  double wait = 0;      ///< The acceptable one.
  double patience = 0;  ///< 0 for never.
  double lines = infinity;
  bool has_overtime = false;
  bool can_be_certain = false;  ///< Some staffing leaves nothing to chance.
};

bool is_met_by_any_staffing(const Limit& target, const ModelTraits& model);
/// Refuses a target that says nothing, or that random arrivals rule out, and warns of one that this
/// model always meets. `about` starts the sentence.
void check_target(Call& call, const Limit& target, const ModelTraits& model, const Place& about);

/// Calc passes a blank cell as 0, so a single 0 is no limit. In a series, 0 closes an interval.
std::vector<double> most_staff(const Series& max_staff, std::size_t count);

/// The further limits of a search: each is one value, or one for each interval.
class FurtherLimits {
 public:
  FurtherLimits(Call& call, const SeriesSource& series);
  static Inputs inputs();

  [[nodiscard]] std::vector<const Series*> series() const;
  [[nodiscard]] std::vector<Goal> goals(std::span<const double> targets) const;

 private:
  Call& call_;
  std::array<Series, 4> bounds_;  ///< On measures.
  Series fewest_;
  Series most_;
};

/// The goal of a search with a single answer.
Goal read_goal(Call& call, const ModelTraits& model);
}  // namespace queuecell
