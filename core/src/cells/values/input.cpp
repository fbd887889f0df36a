#include "cells/values/input.hpp"

#include <algorithm>
#include <cmath>

#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

constexpr double seconds_per_day = 86'400;

bool is_time(Domain domain) {
  return domain == Domain::duration || domain == Domain::length || domain == Domain::patience ||
         domain == Domain::time;
}
bool is_whole(Domain domain) { return domain == Domain::whole || domain == Domain::count; }

/// What is wrong with a number, as the rest of a sentence, or "".
std::string range_fault(double value, Domain domain, double most) {
  const bool above_zero =
      domain == Domain::positive || domain == Domain::length || domain == Domain::count;
  if (above_zero && value <= 0) return "but it must be more than 0";
  if (value < 0 && domain != Domain::time) return "but it cannot be negative";
  if (domain == Domain::share && value > 1) {
    return "but it must be a share from 0 to 1, or a percentage under 100";
  }
  if (domain == Domain::chance && value > 1) return "but it must be a chance from 0 to 1";
  if (std::abs(value) > most) return "which is over the limit of " + shown(most);
  if (is_whole(domain) && value != std::round(value)) return "but it must be a whole number";
  if (value != 0 && std::abs(value) < smallest_input) return "which is too small to compute with";
  return {};
}

double read_any_cell(Cell cell, Domain domain, double most, ReadingRules rules,
                     const Place& place) {
  const auto found = [&] { return place() + " is " + shown(cell) + ", "; };
  auto [kind, value] = read(cell);
  if (kind == Reading::words && !(domain == Domain::patience && as_name(cell.text) == "never")) {
    refuse_value(found() + "which is not a number; type a number there.");
  }
  if (kind == Reading::ambiguous) {
    refuse_value(found() +
                 "which is ambiguous, as the mark may be for thousands or for decimals; "
                 "store it as a number.");
  }
  if (std::isnan(value)) {
    refuse_value(place() + " is an error value, not a number; mend the formula that gives it.");
  }
  if (kind == Reading::duration) {
    if (!is_time(domain)) refuse_value(found() + "which is a duration; type a plain number there.");
    if (rules.clock == 0) {
      refuse_value(found() +
                   "a duration in text whose unit is unknown; add the option clock with "
                   "the call's unit: seconds, minutes, hours or days.");
    }
    value /= rules.clock;
  } else if (is_time(domain) && rules.clock == 1 && !rules.trust &&
             is_whole_seconds_of_a_day(value)) {
    refuse_value(found() +
                 "which looks like a time cell, in days, but clock is seconds; multiply "
                 "it by 86400, or give every duration as a time cell.");
  }
  if (domain == Domain::share && kind == Reading::number && value > 1 && value < 100) value /= 100;
  // A computed count, such as (9:30 - 9:00) / 0:15, can be a rounding error off.
  if (is_whole(domain) && std::abs(value - std::round(value)) < 1e-9) value = std::round(value);
  const std::string fault = range_fault(value, domain, most);
  if (!fault.empty()) refuse_number(found() + fault + "; correct it.");
  return value + 0.0;  // Never -0.
}

}  // namespace

bool is_whole_seconds_of_a_day(double value) {
  const double seconds = value * seconds_per_day;
  return value > 0 && value < 1 && seconds > 0.5 && std::abs(seconds - std::round(seconds)) < 1e-5;
}

double read_number(Cell cell, Domain domain, double most, ReadingRules rules, const Place& place) {
  // Most cells are plain positive numbers, and a column of cheap formulas reads little else.
  const bool any_size = domain == Domain::amount || domain == Domain::positive ||
                        (is_time(domain) && rules.clock == 0);
  if (any_size && cell.text == nullptr && cell.number >= smallest_input && cell.number <= most) {
    return cell.number;
  }
  return read_any_cell(cell, domain, most, rules, place);
}

const Word* find_word(Cell cell, const Input& input) {
  if (cell.text == nullptr) return nullptr;
  const std::string given = as_name(cell.text);
  for (const Word& word : input.words) {
    if (std::ranges::count(split(word.spellings, "|"), given) > 0) return &word;
  }
  return nullptr;
}

void refuse_word(Cell cell, const Input& input) {
  std::vector<std::string_view> words;
  for (const Word& word : input.words) words.push_back(split(word.spellings, "|").front());
  if (input.domain != Domain::none) words.emplace_back("a number");
  refuse_value(named(input) + " is " + shown(cell) + ", which is unknown; use " + listed(words) +
               ".");
}

}  // namespace queuecell
