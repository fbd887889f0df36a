#include "cells/mistakes/report_mistakes.hpp"

#include <algorithm>
#include <cmath>

#include "cells/mistakes/mistakes.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

/// A field as a list of its rows, or of its columns.
struct Lines {
  const Field& field;
  bool are_rows;

  [[nodiscard]] std::size_t count() const { return are_rows ? field.rows() : field.columns(); }
  [[nodiscard]] std::size_t length() const { return are_rows ? field.columns() : field.rows(); }
  [[nodiscard]] std::size_t entry(std::size_t line, std::size_t at) const {
    return are_rows ? line * field.columns() + at : at * field.columns() + line;
  }
  /// Those that are not 0.
  [[nodiscard]] std::vector<double> values(std::size_t line) const {
    std::vector<double> values;
    for (std::size_t at = 0; at < length(); ++at) {
      if (field[entry(line, at)] > 0) values.push_back(field[entry(line, at)]);
    }
    return values;
  }
  /// About the first value that is not 0.
  [[nodiscard]] Message about(std::size_t line) const {
    std::size_t at = 0;
    while (at + 1 < length() && field[entry(line, at)] == 0) ++at;
    return field.about(entry(line, at));
  }
  /// The heading or label next to a line's values.
  [[nodiscard]] Cell title(std::size_t line) const {
    const ReportRange& range = field.range();
    const Axis& along = are_rows ? range.across : range.down;
    if (!range.is_table() || along.heading == 0) return {};
    return range.grid[(are_rows ? range.cell(line, 0) : range.cell(0, line)).index - along.stride];
  }
};

/// Whether the first line holds dates, times of day or, like that of `others`, 1, 2, 3 and so on.
bool starts_with_labels(const Lines& lines, const Lines& others) {
  if (lines.count() < 2) return false;
  const std::vector<double> first = lines.values(0);
  if (first.empty()) return false;
  if (std::ranges::all_of(first, is_in_years_of_dates)) {
    double highest = 0;
    for (std::size_t line = 1; line < lines.count(); ++line) {
      for (std::size_t at = 0; at < lines.length(); ++at) {
        // The corner of a table may have dates both ways.
        const double value = lines.field[lines.entry(line, at)];
        if (at > 0 || lines.length() == 1) highest = std::max(highest, value);
      }
    }
    return first.front() > 2 * highest;
  }
  if (first.size() < 2 || first != others.values(0)) return false;
  const auto breaks_count = [](double before, double after) { return after != before + 1; };
  return std::ranges::all_of(first, is_whole_seconds_of_a_day) ||
         (first.size() >= 4 && std::ranges::adjacent_find(first, breaks_count) == first.end());
}

/// What a line adds up to, in the two fields.
struct Sum {
  std::size_t line = 0;
  double count = 0;
  double other = 0;
};

/// Lines that may be the parts of a total.
struct Parts {
  double count = 0;
  double other = 0;
  double largest = 0;
  std::size_t number = 0;

  void add(const Sum& sum) {
    count += sum.count;
    other += sum.other;
    largest = std::max(largest, sum.count);
    ++number;
  }
};

/// As in mistakes.cpp, it takes several signs at once. `next` is the count after it, or 0.
bool is_total(const Sum& sum, const Parts& parts, double next) {
  // Counts that go on as high are a busy morning.
  if (parts.number < 2 || next > 0.7 * sum.count) return false;
  const double miss = std::abs(sum.count / parts.count - 1);
  const double size = sum.count / parts.largest;
  const bool towers_at_end = next == 0 && size >= 3;
  if (towers_at_end && miss < 0.01 && sum.count >= 20) return true;
  // Forecasts may have been rounded after their total was taken.
  const bool both_add_up = miss < 1e-9 && std::abs(sum.other - parts.other) <= 0.05 * parts.other;
  return both_add_up && (towers_at_end || sum.count >= (size >= 2 ? 20 : 200));
}

/// The lines that add up those since the last total, or all those before them.
std::vector<std::size_t> totals_among(std::span<const Sum> sums) {
  std::vector<std::size_t> totals;
  Parts recent;
  Parts all;
  for (std::size_t k = 0; k < sums.size(); ++k) {
    const double next = k + 1 < sums.size() ? sums[k + 1].count : 0;
    // A last subtotal is followed by the grand total.
    const bool before_grand_total = !totals.empty() && next == all.count;
    if (is_total(sums[k], recent, before_grand_total ? 0 : next) || is_total(sums[k], all, next)) {
      totals.push_back(sums[k].line);
      recent = {};
    } else {
      recent.add(sums[k]);
      all.add(sums[k]);
    }
  }
  return totals;
}

bool is_summary_title(Cell title) {
  static const auto summaries =
      split("total totals grand_total subtotal sum average avg mean", " ");
  return title.text != nullptr && std::ranges::count(summaries, as_name(title.text)) > 0;
}

/// The largest of the values under `limit`, or 0, and its entry.
std::pair<double, std::size_t> largest_under(const Field& field, double limit) {
  std::pair<double, std::size_t> largest{0, 0};
  for (std::size_t entry = 0; entry < field.size(); ++entry) {
    if (field[entry] < limit && field[entry] > largest.first) largest = {field[entry], entry};
  }
  return largest;
}

}  // namespace

Strays::Strays(Call& call, const Field& counts, const Field& others)
    : rows_(counts.rows()), columns_(counts.columns()) {
  if (call.trusts() || counts.size() == 0) return;
  const auto mark = [&](const Lines& lines, std::size_t line, const std::string& why) {
    (lines.are_rows ? rows_ : columns_)[line] = true;
    if (!first_) first_ = lines.about(line) + why + "; leave it out of the ranges" + or_trust;
  };
  const auto subject = [](const Lines& lines) -> std::string {
    if (lines.length() == 1) return ", which";
    return lines.are_rows ? ", in a row that" : ", in a column that";
  };
  for (const bool are_rows : {true, false}) {
    const Lines lines{counts, are_rows};
    const Lines other_lines{others, are_rows};
    for (const Lines* each : {&lines, &other_lines}) {
      if (starts_with_labels(*each, each == &lines ? other_lines : lines)) {
        mark(*each, 0, subject(lines) + " looks like a date, a time or another label");
      }
    }
  }
  for (const bool are_rows : {true, false}) {
    const Lines lines{counts, are_rows};
    std::vector<Sum> sums;
    for (std::size_t line = 0; line < lines.count(); ++line) {
      Sum sum{line};
      for (std::size_t at = 0; at < lines.length(); ++at) {
        const std::size_t entry = lines.entry(line, at);
        if (has(entry)) continue;
        sum.count += counts[entry];
        sum.other += others[entry];
      }
      if (sum.count == 0) continue;
      sums.push_back(sum);
      if (is_summary_title(lines.title(line))) {
        mark(lines, line, subject(lines) + " is called " + shown(lines.title(line)));
      }
    }
    for (const char* side : {"before", "after"}) {
      for (const std::size_t line : totals_among(sums)) {
        mark(lines, line, subject(lines) + " is the total of those " + side + " it");
      }
      std::ranges::reverse(sums);
    }
  }
}

void Strays::require_no_effect(double with, double without) const {
  constexpr double rounding = 1e-9;
  if (first_ && std::abs(with - without) > rounding * without) refuse_value(*first_);
}

void check_waits(Call& call, const Field& waits, const Field& other_waits) {
  if (call.trusts()) return;
  // As a time cell this is half an hour, and as seconds next to nothing.
  constexpr double longest_time_cell = 1.0 / 48;
  const double longest =
      std::max(largest_under(waits, infinity).first, largest_under(other_waits, infinity).first);
  for (const Field* field : {&waits, &other_waits}) {
    // Seconds that are as small as time cells would have others between them and 1.
    const auto [fraction, entry] = largest_under(*field, 1);
    if (fraction == 0 || fraction > longest_time_cell) continue;
    const bool are_all_small = largest_under(*field, infinity).first == fraction;
    const Message found = field->about(entry) + ", which looks like a time cell, in days, ";
    if (are_all_small && call.reading_rules().clock == 1) {
      refuse_value(found + "but clock is seconds; set clock to days" + or_trust);
    }
    if (are_all_small ? longest >= std::max(1.0, 1000 * fraction)
                      : longest >= 10 && is_time_cell(fraction)) {
      refuse_value(found + "while another wait is " + shown(longest) +
                   "; give every duration in one unit" + or_trust);
    }
  }
}

}  // namespace queuecell
