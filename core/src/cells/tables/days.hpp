#pragma once

#include <map>

#include "cells/tables/series.hpp"

namespace queuecell {

/// The days that a column or table of times lays down for the other series.
struct TimedDays {
  std::optional<std::size_t> count;  ///< Unless the series may have any number of days.
  std::size_t length;
  std::string_view counted_in;  ///< The input that gave the count.
};

/// The plans that a call's series make: one, unless the option `days` lays tables of days side by
/// side. Then each day asked for is a plan, or under `overnight` all of them together are one.
class Days {
 public:
  /// The first of `full` gives the shape of the result. The `repeated` may also be one value, or
  /// one for each day.
  Days(Call& call, const Inputs& full, const Inputs& repeated);
  /// For a roster, which links the days: all are read whatever `day` says, the series must fit
  /// `timed`, and dates may head the days.
  Days(Call& call, const Inputs& full, const Inputs& repeated, const TimedDays& timed);

  [[nodiscard]] std::size_t plans() const { return overnight_ ? 1 : layout_.count; }
  [[nodiscard]] SeriesSource series_of(std::size_t plan) const;
  /// Of all the plans, one after another.
  [[nodiscard]] Series joined(const Input& input) const;
  /// The heading of each day of an input, or none if it is not a table with headings.
  [[nodiscard]] std::vector<InputCell> headings(const Input& input) const;
  /// Of the table, whether or not they are asked for.
  [[nodiscard]] std::size_t separate_days() const { return overnight_ ? 1 : days_; }
  /// Of the figures that the plans give, one after another.
  [[nodiscard]] const DayLayout& layout() const { return layout_; }

 private:
  void read_tables(const Inputs& inputs, DaysLie lie);
  void read_other_series(const Input& input, bool may_repeat, std::optional<DaysLie> lie);
  void require_length(const Input& input, bool may_repeat) const;
  void check_table(const Input& first) const;
  [[nodiscard]] std::size_t read_length(const Inputs& full) const;

  Call& call_;
  std::size_t days_ = 1;
  std::size_t length_ = 0;  ///< Of a day, if there are strips.
  std::size_t first_day_ = 0;
  bool overnight_ = false;
  DayLayout layout_;
  std::map<const Input*, std::vector<Strip>>
      strips_;  ///< Of each day, unless the input is one value.
};

/// Refuses more intervals than a plan may have.
void check_intervals_of_days(std::size_t count);

}  // namespace queuecell
