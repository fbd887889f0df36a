#include "functions/shifts/shift_headings.hpp"

#include <algorithm>

namespace queuecell {
namespace {

enum class Windows { with, without };

Vocabulary with_breaks(std::vector<std::string_view> names, Windows windows) {
  for (const BreakHeadings& headings : break_headings) {
    names.push_back(headings.length);
    if (windows == Windows::with) names.insert(names.end(), {headings.from, headings.to});
    names.push_back(headings.at);
  }
  return {std::move(names),
          {{"shift", "name"},
           {"shift_name", "name"},
           {"date", "day"},
           {"start_time", "start"},
           {"earliest_start", "start"},
           {"end_time", "end"},
           {"finish", "end"},
           {"break_length", "break"},
           {"break1", "break"},
           {"break1_from", "break_from"},
           {"break1_to", "break_to"},
           {"break1_at", "break_at"},
           {"minimum", "min"},
           {"maximum", "max"}}};
}

}  // namespace

const Vocabulary& shifts_vocabulary() {
  static const Vocabulary vocabulary =
      with_breaks({"name", "start", "latest_start", "step", "length", "end", "days", "day", "cost",
                   "min", "max"},
                  Windows::with);
  return vocabulary;
}

const Vocabulary& roster_vocabulary() {
  static const Vocabulary vocabulary = with_breaks(
      {"name", "start", "latest_start", "length", "end", "days", "day", "people"}, Windows::with);
  return vocabulary;
}

const Vocabulary& result_vocabulary() {
  static const Vocabulary vocabulary = with_breaks(
      {"name", "day", "days", "start", "end", "length", "people", "cost"}, Windows::without);
  return vocabulary;
}

bool holds_times(std::string_view name) {
  constexpr std::array names{"start", "latest_start", "step", "length", "end"};
  return name.starts_with("break") || std::ranges::count(names, name) > 0;
}

}  // namespace queuecell
