#include "cells/values/clock.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "cells/values/reading.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

constexpr std::size_t longest_text = 100;
constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";

bool is_among(std::string_view word, std::string_view words) {
  return std::ranges::count(split(words, " "), word) > 0;
}

Reading read_text(std::string_view text) { return read({0, std::string(text).c_str()}); }

/// "8:30" or "8:30:00".
std::optional<double> read_colons(std::string_view text) {
  const Reading reading = read_text(text);
  if (reading.kind != Reading::duration) return std::nullopt;
  return std::ranges::count(text, ':') == 1 ? reading.value * one_minute : reading.value;
}

/// A time or a length in lower case, with a word after it or none.
std::optional<double> read_time(std::string_view text) {
  const std::size_t word_start = std::min(text.find_first_of(letters), text.size());
  std::string word(text.substr(word_start));
  std::erase_if(word, [](char letter) { return letter == '.' || letter == ' '; });
  const Reading number = read_text(text.substr(0, word_start));
  std::optional<double> seconds = read_colons(text.substr(0, word_start));
  if (word == "am" || word == "pm") {
    // "8.30 am" is not 8.3 hours.
    if (number.kind == Reading::number && number.value == std::floor(number.value)) {
      seconds = number.value * one_hour;
    }
    if (!seconds || *seconds < one_hour || *seconds >= 13 * one_hour) return std::nullopt;
    return std::fmod(*seconds, 12 * one_hour) + (word == "pm" ? 12 * one_hour : 0);
  }
  const std::optional<Seconds> unit = read_unit(word);
  if (unit && number.kind == Reading::number) return number.value * static_cast<double>(*unit);
  return word.empty() || unit == one_hour ? seconds : std::nullopt;
}

/// Calc's number for "2026-12-21". Other orders of day and month are ambiguous.
std::optional<int> read_iso_date(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, "-");
  if (parts.size() != 3 || parts[0].size() != 4 || parts[1].size() != 2 || parts[2].size() != 2 ||
      text.find_first_not_of("0123456789-") != std::string_view::npos) {
    return std::nullopt;
  }
  const auto part = [&](std::size_t k) { return static_cast<int>(read_text(parts[k]).value); };
  const std::chrono::year_month_day date = std::chrono::year(part(0)) / part(1) / part(2);
  if (!date.ok()) return std::nullopt;
  constexpr std::chrono::sys_days day_zero = std::chrono::year(1899) / 12 / 30;
  return static_cast<int>((std::chrono::sys_days(date) - day_zero).count());
}

/// In lower case, with plain spaces and dashes.
std::string plain(std::string_view text) {
  std::string name = as_name(text);
  std::ranges::replace(name, '_', ' ');
  for (const std::string_view dash : {"\u2013", "\u2014", "\u2212"}) {
    for (std::size_t at = name.find(dash); at != std::string::npos; at = name.find(dash)) {
      name.replace(at, dash.size(), "-");
    }
  }
  return name;
}

/// The words of a list of days, with "-" for whatever joins the ends of a range.
std::vector<std::string> words_of_days(std::string_view text) {
  std::string spaced;
  for (const char letter : plain(text)) spaced += letter == '-' ? " - " : std::string(1, letter);
  std::vector<std::string> words;
  for (const std::string_view word : split(spaced, " ,;/&+.")) {
    if (word != "and") words.emplace_back(is_among(word, "to through thru") ? "-" : word);
  }
  return words;
}

}  // namespace

std::optional<Seconds> read_unit(std::string_view word) {
  if (is_among(word, "h hr hrs hour hours")) return one_hour;
  if (is_among(word, "m min mins minute minutes")) return one_minute;
  if (is_among(word, "s sec secs second seconds")) return 1;
  if (is_among(word, "d day days")) return one_day;
  return std::nullopt;
}

std::optional<double> read_seconds(Cell cell, Seconds unit) {
  const Reading reading = read(cell);
  if (reading.kind == Reading::number) {
    if (std::isnan(reading.value)) return std::nullopt;
    return reading.value * static_cast<double>(unit);
  }
  if (reading.kind != Reading::words && reading.kind != Reading::duration) return std::nullopt;
  if (trimmed(cell.text).size() > longest_text) return std::nullopt;
  const std::string text = plain(cell.text);
  constexpr std::size_t date_length = 10;
  const std::optional<int> date = read_iso_date(text.substr(0, date_length));
  if (!date) return read_time(text);
  const auto midnight = static_cast<double>(*date * one_day);
  if (text.size() == date_length) return midnight;
  if (text[date_length] != ' ' && text[date_length] != 't') return std::nullopt;
  const std::optional<double> time = read_time(text.substr(date_length + 1));
  return time ? std::optional(midnight + *time) : std::nullopt;
}

std::optional<int> read_weekday(std::string_view word) {
  constexpr std::array<std::string_view, days_in_week> names{
      "mondays", "tuesdays", "wednesdays", "thursdays", "fridays", "saturdays", "sundays"};
  const std::string name = as_name(word);
  const auto fits = [&](std::string_view full) {
    return full.starts_with(name == "weds" ? "wed" : name);
  };
  if (std::ranges::count_if(names, fits) != 1) return std::nullopt;
  return static_cast<int>(std::ranges::find_if(names, fits) - names.begin());
}

std::optional<Weekdays> read_weekdays(std::string_view text) {
  if (trimmed(text).size() > longest_text) return std::nullopt;
  constexpr Weekdays weekend(0b110'0000);
  const std::vector<std::string> words = words_of_days(text);
  if (words.size() == 1) {
    if (is_among(words[0], "weekday weekdays")) return ~weekend;
    if (is_among(words[0], "weekend weekends")) return weekend;
    if (words[0] == "daily") return ~Weekdays();
  }
  Weekdays days;
  for (std::size_t k = 0; k < words.size(); ++k) {
    const std::optional<int> first = read_weekday(words[k]);
    if (k + 2 < words.size() && words[k + 1] == "-") k += 2;
    const std::optional<int> last = read_weekday(words[k]);
    if (!first || !last) return std::nullopt;
    for (int day = *first; day != *last; day = (day + 1) % days_in_week) days.set(day);
    days.set(*last);
  }
  return days.any() ? std::optional(days) : std::nullopt;
}

std::optional<CalendarDay> read_calendar_day(Cell cell) {
  if (const std::optional<double> seconds = read_seconds(cell)) {
    const double days = *seconds / one_day;
    if (!is_date(days) || days != std::floor(days)) return std::nullopt;
    return CalendarDay{weekday_of_date(static_cast<int>(days)), static_cast<int>(days)};
  }
  if (cell.text == nullptr || trimmed(cell.text).size() > longest_text) return std::nullopt;
  const std::string text = plain(cell.text);
  const std::string word = text.substr(0, text.find_first_not_of(letters));
  if (word.size() < 2) return std::nullopt;  // "W12" is a week.
  const std::optional<int> weekday = read_weekday(word);
  return weekday ? std::optional(CalendarDay{*weekday}) : std::nullopt;
}

std::string shown_time(Seconds time) {
  const auto two_digits = [](Seconds part) {
    return (part < 10 ? "0" : "") + std::to_string(part);
  };
  return two_digits(time / one_hour) + ":" + two_digits(time % one_hour / one_minute) +
         (time % one_minute != 0 ? ":" + two_digits(time % one_minute) : "");
}

std::string_view shown_weekday(int weekday) {
  constexpr std::array<std::string_view, days_in_week> names{"Mon", "Tue", "Wed", "Thu",
                                                             "Fri", "Sat", "Sun"};
  return names.at(weekday % days_in_week);
}

std::string shown(Weekdays days) {
  if (days.all()) return "Mon-Sun";
  const auto has = [&](int day) { return days.test(day % days_in_week); };
  std::string text;
  for (int first = 0; first < days_in_week; ++first) {
    if (!has(first) || has(first + days_in_week - 1)) continue;
    int last = first;
    while (has(last + 1)) ++last;
    text.append(text.empty() ? "" : ", ").append(shown_weekday(first));
    if (last > first) text.append(last > first + 1 ? "-" : ", ").append(shown_weekday(last));
  }
  return text;
}

}  // namespace queuecell
