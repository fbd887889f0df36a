#include "cells/values/words.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace queuecell {
namespace {

constexpr std::size_t most_quoted_characters = 40;
constexpr std::size_t longest_name = 40;

constexpr std::array<std::string_view, 10> spaces{" ",      "\t",     "\n",     "\r",     "\u00A0",
                                                  "\u2007", "\u2009", "\u202F", "\u200B", "\uFEFF"};

/// The length of the UTF-8 character that `text` starts with, or 0 if it is not valid.
std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t index) { return static_cast<unsigned char>(text[index]); };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || length > text.size()) return 0;
  for (std::size_t index = 1; index < length; ++index) {
    if ((byte(index) & 0xC0U) != 0x80) return 0;
  }
  // These leads allow only some second bytes: the rest are overlong, surrogates or too large.
  const unsigned lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const unsigned highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  return byte(1) >= lowest && byte(1) <= highest ? length : 0;
}

/// Insertions, deletions, changes and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      cost[i][j] = i == 0 || j == 0
                       ? i + j
                       : std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                                   cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

}  // namespace

std::size_t leading_space(std::string_view text) {
  for (const std::string_view space : spaces) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

std::string_view trimmed(std::string_view text) {
  while (const std::size_t length = leading_space(text)) text.remove_prefix(length);
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : spaces) {
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string as_name(std::string_view text) {
  text = trimmed(text);
  if (text.ends_with(':')) text = trimmed(text.substr(0, text.size() - 1));
  std::string name;
  while (!text.empty()) {
    const std::size_t space = leading_space(text);
    const char letter = text.front();
    if (space == 0) {
      name += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    } else if (!name.ends_with('_')) {
      name += '_';
    }
    text.remove_prefix(std::max<std::size_t>(space, 1));
  }
  return name;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (end > 0) parts.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

std::string quoted(std::string_view text) {
  std::string result = "\"";
  for (std::size_t count = 0; !text.empty() && count < most_quoted_characters; ++count) {
    const std::size_t length = character_length(text);
    const bool control = static_cast<unsigned char>(text.front()) < ' ';
    result += length == 0 ? "?" : control ? " " : text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result + (text.empty() ? "\"" : "...\"");
}

std::string shown(double number) {
  std::array<char, 32> digits{};
  const auto end = std::to_chars(digits.data(), digits.data() + digits.size(), number,
                                 std::chars_format::general, 10);
  return {digits.data(), end.ptr};
}

std::string shown(Cell cell) {
  if (cell.text == nullptr) return shown(cell.number);
  return trimmed(cell.text).empty() ? "a blank" : quoted(cell.text);
}

std::string listed(std::span<const std::string_view> names, std::string_view last_joint) {
  std::string list;
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (index > 0) list += index + 1 < names.size() ? ", " : last_joint;
    list += names[index];
  }
  return list;
}

std::string_view nearest(std::string_view text, std::span<const std::string_view> names) {
  const std::string given = as_name(text).substr(0, longest_name);
  std::string_view best;
  std::size_t least = given.size() / 3 + 2;
  for (const std::string_view name : names) {
    const std::size_t distance = edit_distance(given, as_name(name));
    if (distance < least) {
      least = distance;
      best = name;
    }
  }
  return best;
}

}  // namespace queuecell
