#include "cells/values/reading.hpp"

#include <algorithm>
#include <charconv>
#include <locale>
#include <optional>
#include <sstream>

#include "cells/values/words.hpp"
#include "common/measure.hpp"

namespace queuecell {
namespace {

constexpr std::size_t longest_number = 400;
constexpr Reading unreadable{Reading::words};

bool is_digits(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  if (found) text.remove_prefix(prefix.size());
  return found;
}

/// Digits with an optional point and exponent. What a double cannot hold is infinite.
std::optional<double> plain_number(const std::string& text) {
  double value = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (end != text.data() + text.size() || error == std::errc::invalid_argument) return std::nullopt;
  return error == std::errc() ? value : infinity;
#else
  // libc++ before 20 has no from_chars for doubles. strtod would follow the host's locale.
  if (text.find_first_not_of("0123456789.eE+-") != std::string::npos) return std::nullopt;
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  stream >> value;
  if (!stream.eof() || (stream.fail() && value == 0)) return std::nullopt;
  return stream.fail() ? infinity : value;
#endif
}

/// The digits of a whole number, which may be grouped in threes by one kind of mark.
std::optional<std::string> ungrouped(std::string_view text) {
  const std::size_t first = text.find_first_of(" .,");
  if (first == std::string_view::npos) {
    return is_digits(text) ? std::optional<std::string>(text) : std::nullopt;
  }
  if (first == 0 || first > 3 || text[0] == '0' || (text.size() - first) % 4 != 0) {
    return std::nullopt;
  }
  std::string digits(text.substr(0, first));
  for (std::size_t mark = first; mark < text.size(); mark += 4) {
    if (text[mark] != text[first]) return std::nullopt;
    digits += text.substr(mark + 1, 3);
  }
  return is_digits(digits) ? std::optional(digits) : std::nullopt;
}

/// Spaces and apostrophes only ever group digits; all become a plain space.
std::string with_plain_spaces(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const std::size_t space = leading_space(text);
    if (take_prefix(text, "'") || take_prefix(text, "\u2019") ||
        (space > 0 && take_prefix(text, text.substr(0, space)))) {
      plain += ' ';
    } else {
      plain += text.front();
      text.remove_prefix(1);
    }
  }
  return plain;
}

Reading read_decimal(std::string_view given, bool may_be_thousands) {
  const std::string plain = with_plain_spaces(given);
  const std::size_t exponent = std::min(plain.find_first_of("eE"), plain.size());
  const std::string_view text = std::string_view(plain).substr(0, exponent);
  // The last point or comma is the decimal mark, unless the same mark came before it.
  std::size_t mark = text.find_last_of(".,");
  if (mark == std::string_view::npos || text.find(text[mark]) != mark) mark = text.size();
  const auto whole = ungrouped(text.substr(0, mark));
  const std::string_view fraction = text.substr(std::min(mark + 1, text.size()));
  if (!whole || !is_digits(fraction)) return unreadable;
  const auto value = plain_number(*whole + "." + std::string(fraction) + plain.substr(exponent));
  if (!value) return unreadable;
  const bool ambiguous =
      may_be_thousands && exponent == plain.size() && mark < text.size() && ungrouped(text);
  return {ambiguous ? Reading::ambiguous : Reading::number, *value};
}

/// :45, 3:20, 75:10 or 0:03:20. Only the first part may be 60 or more.
Reading read_duration(std::string_view text) {
  if (std::ranges::count(text, ':') > 2) return unreadable;
  double minutes = 0;
  for (bool first = true; text.find(':') != std::string_view::npos; first = false) {
    const std::string_view part = text.substr(0, text.find(':'));
    if (!is_digits(part) || (part.empty() && !first)) return unreadable;
    const double value = plain_number("0" + std::string(part)).value_or(infinity);
    if (!first && value >= 60) return unreadable;
    minutes = 60 * minutes + value;
    text.remove_prefix(part.size() + 1);
  }
  const Reading seconds = read_decimal(text, false);
  if (seconds.kind != Reading::number || seconds.value >= 60) return unreadable;
  return {Reading::duration, 60 * minutes + seconds.value};
}

}  // namespace

Reading read(Cell cell) {
  if (cell.text == nullptr) return {Reading::number, cell.number};
  if (*cell.text == '\0') return {Reading::blank};
  std::string_view text = trimmed(cell.text);
  if (text.empty()) return {Reading::blank};
  if (text.size() > longest_number) return unreadable;
  const bool negative = take_prefix(text, "-") || take_prefix(text, "\u2212") ||
                        take_prefix(text, "\u2013") || take_prefix(text, "\u2014");
  if (text.empty()) return {Reading::dash};
  if (!negative) take_prefix(text, "+");

  Reading reading = unreadable;
  if (text.ends_with('%')) {
    reading = read_decimal(trimmed(text.substr(0, text.size() - 1)), false);
    if (reading.kind == Reading::number) reading = {Reading::percentage, reading.value / 100};
  } else {
    reading =
        text.find(':') != std::string_view::npos ? read_duration(text) : read_decimal(text, true);
  }
  if (negative) reading.value = -reading.value;
  return reading;
}

}  // namespace queuecell
