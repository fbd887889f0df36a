#pragma once

#include <optional>

#include "cells/calls/call.hpp"
#include "cells/tables/strip.hpp"

namespace queuecell {

inline constexpr std::size_t most_rows = 200'000;
/// For a message about a series that has one value.
inline constexpr const char* collapse_hint =
    " Arithmetic on a range, such as B2:B49*1.1, can shrink it to one value; put the results in "
    "cells, or pass it through MMULT.";

/// One row or column of an input, past its heading.
class Series {
 public:
  /// An option that was not given is a single value, which `values` takes from its fallback.
  Series(Call& call, const Input& input);
  /// One column of a table with a column per station.
  Series(Call& call, const Input& input, std::size_t column);
  /// Days of a table, end to end, each `day_length` long. A strip of one value fills its day.
  Series(Call& call, const Input& input, std::vector<Strip> days, std::size_t day_length);
  /// Any one strip of the input.
  Series(Call& call, const Input& input, Strip strip);

  [[nodiscard]] bool given() const { return grid_.has_value(); }
  [[nodiscard]] bool across() const {
    return grid_ && strips_.front().stride == 1 && grid_->rows() < grid_->columns();
  }
  /// Whether one value stands for all.
  [[nodiscard]] bool single() const { return extent_ == 1; }
  /// Up to the last cell that is not blank.
  [[nodiscard]] std::size_t filled() const { return filled_; }

  /// Or 0, unless it joins days.
  [[nodiscard]] std::size_t day_length() const { return day_length_; }

  [[nodiscard]] std::vector<double> values(std::size_t count, double fallback = 0) const;
  [[nodiscard]] std::vector<double> values(std::size_t count, Domain domain) const;
  /// Starts a sentence about one value: "arrivals at position 3 is 0".
  [[nodiscard]] Message about(std::size_t index) const;
  [[nodiscard]] InputCell input_cell(std::size_t index) const;
  [[nodiscard]] bool is_blank(std::size_t index) const;
  /// Whether it was typed as a number over 1 without a % sign.
  [[nodiscard]] bool is_bare_percentage(std::size_t index) const;

  /// The number of rows that series share: those at the end that are blank in all are dropped.
  /// The `repeated` may each be a single value instead.
  friend std::size_t shared_length(const std::vector<const Series*>& full,
                                   const std::vector<const Series*>& repeated);
  /// Refuses a series that is neither a single value nor has `count` values, one for each `what`.
  void require_length(std::size_t count, std::string_view what) const;

 private:
  void take(Strip strip);
  [[nodiscard]] const Strip& strip_of(std::size_t index) const;
  [[nodiscard]] std::size_t position_in_strip(std::size_t index) const;
  [[nodiscard]] std::size_t heading() const { return strips_.front().heading; }
  [[nodiscard]] std::string after_heading() const;
  [[nodiscard]] Cell cell(std::size_t index) const;
  [[nodiscard]] Message place(std::size_t index) const;

  Call& call_;
  const Input& input_;
  std::optional<Grid> grid_;
  std::vector<Strip> strips_;
  std::size_t day_length_ = 0;
  std::size_t extent_ = 1;
  std::size_t filled_ = 1;
};

std::size_t shared_length(const std::vector<const Series*>& full,
                          const std::vector<const Series*>& repeated);

/// Gives the series of an input, for the plan that is being read.
using SeriesSource = std::function<Series(const Input&)>;

/// For a call without days.
inline SeriesSource whole_ranges(Call& call) {
  return [&call](const Input& input) { return Series(call, input); };
}

}  // namespace queuecell
