#include "cells/calls/evaluate.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cells/calls/cache.hpp"
#include "cells/calls/claim.hpp"
#include "cells/calls/measures.hpp"
#include "cells/calls/options.hpp"
#include "cells/tables/series.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

constexpr std::size_t cache_bytes = std::size_t{64} << 20U;

bool wants_margin(const Call& call) { return call.choice(option::statistic) == Statistic::margin; }

Refusal refusal_for(const Call& call, const Unsolvable& failure) {
  if (!failure.is_out_of_reach() || !call.has(option::measure)) return Refusal(failure);
  return Refusal(failure, read_measure(call.cell(option::measure), named(option::measure)));
}

std::shared_ptr<const Solved> solve(Call& call) {
  static Cache cache(cache_bytes);
  const std::string key = cache_key(call);
  if (auto solved = cache.find(key)) return solved;
  const Claim claim(key, call.budget());
  if (auto solved = cache.find(key)) return solved;
  const auto outcome = [&]() -> Solved::Outcome {
    try {
      const auto& code = call.function().code;
      if (const auto* many = std::get_if<Function::Many>(&code)) return (*many)(call);
      return std::get<Function::Reporting>(code)(call);
    } catch (const Unsolvable& failure) {
      return refusal_for(call, failure);
    } catch (const Refusal& refusal) {
      return refusal;
    }
  };
  auto solved = std::make_shared<const Solved>(Solved{outcome(), call.take_warning()});
  cache.keep(key, solved);
  return solved;
}

/// The rows of the figures that a call shows.
struct Rows {
  std::vector<std::size_t> each{};
  bool headings = false;
  bool total = false;
  std::optional<std::size_t> day{};  ///< Whose total it is, if not that of all the figures.
  std::size_t days = 1;              ///< That `each` covers.
};

Rows chosen_rows(Call& call, const Figures& figures) {
  const DayLayout& days = figures.days;
  Rows rows{.days = days.count};
  std::size_t count = figures.columns.front().each.size();
  std::size_t first = 0;
  if (days.overnight && call.has(option::day)) {
    rows = {.day = chosen_index(call, option::day, days.count)};
    count /= days.count;
    first = *rows.day * count;
  }
  if (call.has(option::at) && count == 0 && call.word(option::at) != View::total) {
    refuse_value(named(option::at) + " is " + shown(call.cell(option::at)) +
                 ", but the measure is of the whole session, not of each customer; drop at.");
  }
  if (call.has(option::at) && !call.word(option::at)) {
    // Each plan has an interval of that number, and days that run overnight are one plan.
    if (days.overnight) rows.days = 1;
    const std::size_t length = count / rows.days;
    for (std::size_t row = chosen_index(call, option::at, length); row < count; row += length) {
      rows.each.push_back(first + row);
    }
    return rows;
  }
  const View view = call.word(option::at).value_or(figures.view);
  if (view == View::total) rows.days = 1;
  rows.each.resize(view == View::total ? 0 : count);
  std::iota(rows.each.begin(), rows.each.end(), first);
  rows.headings = view == View::table;
  rows.total = view != View::each;
  return rows;
}

/// Lays one column of figures, day after day, out as the input was.
void shape_like_input(Answer& answer, std::size_t days, bool across) {
  const std::size_t length = answer.rows / days;
  answer.rows = across ? days : length;
  answer.columns = across ? length : days;
  if (across) return;
  const std::vector<double> by_day = answer.numbers;
  for (std::size_t index = 0; index < by_day.size(); ++index) {
    answer.numbers[index % length * days + index / length] = by_day[index];
  }
}

/// Runs `work`, and throws whatever stops it as a refusal that knows its place.
template <class Work>
auto as_refusal(const Call& call, Work work) {
  try {
    return work();
  } catch (const Unsolvable& failure) {
    throw refusal_for(call, failure);
  } catch (Refusal& refusal) {
    refusal.place = call.locate(refusal.cell);
    throw;
  }
}

/// Refuses one cell without a finite value, and warns of some among several.
void check_finite(Call& call, const Answer& answer, const Figures& figures) {
  if (std::ranges::none_of(answer.numbers, [](double number) { return std::isnan(number); })) {
    return;
  }
  const std::string reason = (wants_margin(call) ? "there are too few replications, or " : "") +
                             std::string(figures.when_undefined);
  if (answer.numbers.size() == 1) refuse_number("The result has no finite value: " + reason);
  call.warn("some cells have no finite value: " + reason);
}

Answer evaluate_cached(Call& call) {
  const std::shared_ptr<const Solved> solved = solve(call);
  if (const auto* refusal = std::get_if<Refusal>(&solved->outcome)) throw Refusal(*refusal);
  const auto* figures = std::get_if<Figures>(&solved->outcome);
  Answer answer = figures != nullptr
                      ? choose(call, *figures)
                      : std::get<std::shared_ptr<const Report>>(solved->outcome)->choose(call);
  call.warn(solved->warning);
  return answer;
}

}  // namespace

std::size_t chosen_index(Call& call, const Input& option, std::size_t count) {
  const double chosen = call.number(option);
  if (chosen > static_cast<double>(count)) {
    refuse_number(named(option) + " is " + shown(chosen) + ", but the last is " +
                  std::to_string(count) + "; choose one from 1 to " + std::to_string(count) + "." +
                  (count == 1 && &option == &option::at ? collapse_hint : ""));
  }
  return static_cast<std::size_t>(chosen) - 1;
}

Answer choose(Call& call, const Figures& figures) {
  const bool margin = wants_margin(call);
  if (margin && !figures.has_margins) {
    refuse_value(
        "statistic is margin, but a search by simulation has none; ask for the margin of "
        "the measure, given this result.");
  }
  std::span<const Breakdown> columns = figures.columns;
  if (call.has(option::station)) {
    columns = columns.subspan(chosen_index(call, option::station, columns.size()), 1);
  }
  const Rows rows = chosen_rows(call, figures);
  Answer answer{.columns = columns.size()};
  if (rows.headings) {
    for (const std::string_view heading : figures.headings) answer.add(std::string(heading));
  }
  const auto show = [&](Estimate figure) {
    const double value = margin ? figure.margin : figure.value;
    answer.numbers.push_back(std::isfinite(figure.value) && std::isfinite(value) ? value
                                                                                 : undefined);
  };
  for (const std::size_t row : rows.each) {
    for (const Breakdown& column : columns) show(column.each[row]);
  }
  for (const Breakdown& column : columns.first(rows.total ? columns.size() : 0)) {
    show(rows.day && figures.days.count > 1 ? column.of_days[*rows.day] : column.total);
  }
  answer.rows = answer.numbers.size() / answer.columns;
  if (answer.columns == 1 && figures.view != View::table) {
    shape_like_input(answer, rows.days, figures.days.across);
  }
  check_finite(call, answer, figures);
  return answer;
}

double evaluate_single(Call& call) {
  return as_refusal(call, [&] {
    const double value = std::get<Function::Single>(call.function().code)(call);
    if (!std::isfinite(value)) throw Unsolvable(Obstacle::inaccurate);
    return wants_margin(call) ? 0 : value;
  });
}

Answer evaluate(Call& call) {
  const auto& code = call.function().code;
  if (std::holds_alternative<Function::Single>(code)) return {.numbers = {evaluate_single(call)}};
  if (const auto* text = std::get_if<Function::Text>(&code)) {
    return {.numbers = {0}, .texts = {(*text)(call)}};
  }
  return as_refusal(call, [&] { return evaluate_cached(call); });
}

}  // namespace queuecell
