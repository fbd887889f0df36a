#include "functions/shifts/shift_menu.hpp"

#include <algorithm>

#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/shifts/shift_headings.hpp"
#include "functions/shifts/shift_reader.hpp"
#include "functions/shifts/timetable_reader.hpp"

namespace queuecell {
namespace {

constexpr std::size_t most_kinds = 10'000;
constexpr std::size_t most_bytes_in_name = 250;
constexpr double most_on_a_shift = 1e6;
constexpr double most_cost = 1e12;
constexpr const char* fewer_variants =
    "; use a longer step, narrower windows, fewer rows or a shorter plan.";

}  // namespace

ShiftMenu::ShiftMenu(Call& call, const TimeGrid& grid)
    : grid_(grid),
      table_(call, shift_argument::shifts, shifts_vocabulary(), HeadedTable::Others::refused,
             most_kinds) {
  table_.require({"start"});
  table_.require({"length", "end"});
  check_notes(table_);
  if (table_.rows().empty()) {
    refuse_value(named(shift_argument::shifts) +
                 " has headings and no shifts; give a row for each kind of shift.");
  }
  for (const std::size_t row : table_.rows()) read_kind(call, row);
  const auto priced =
      std::ranges::find_if(kinds, [](const ShiftKind& kind) { return kind.cost.has_value(); });
  const auto unpriced =
      std::ranges::find_if(kinds, [](const ShiftKind& kind) { return !kind.cost; });
  if (priced != kinds.end() && unpriced != kinds.end()) {
    call.warn(about(unpriced - kinds.begin(), "cost") + ", so it is the hours on duty, while " +
              "other rows have a cost; see that they are in one unit.");
  }
  try {
    variants = expand(grid, kinds, call.budget());
  } catch (const UnworkableShift& failure) {
    refuse(failure);
  }
  check_variants(call);
}

void ShiftMenu::read_kind(Call& call, std::size_t row) {
  const ShiftCells cells(call, table_, row);
  ShiftKind& kind = kinds.emplace_back(read_shift(call, cells, grid_, Choices::open));
  kind.cost = cells.number("cost", Domain::amount, most_cost);
  kind.fewest = cells.number("min", Domain::whole, most_on_a_shift).value_or(0);
  kind.most = cells.number("max", Domain::whole, largest_input).value_or(infinity);
  if (kind.fewest > kind.most) {
    refuse_number(cells.about("min") + ", but max is " + shown(kind.most) + "; correct one.");
  }
  if (kind.cost == 0) {
    call.warn(cells.about("cost") + ", so those people are free; for their hours, leave it blank.");
  }
  const Cell name = table_.cell(row, "name");
  names.push_back(!cells.has("name")     ? "Shift " + std::to_string(kinds.size())
                  : name.text != nullptr ? std::string(trimmed(name.text))
                                         : shown(name));
  if (names.back().size() > most_bytes_in_name) {
    refuse_value(table_.place(row, "name") + " is too long; shorten it.");
  }
}

void ShiftMenu::check_variants(Call& call) const {
  std::vector<bool> is_in_plan(kinds.size());
  for (const Variant& shift : variants.shifts) {
    is_in_plan[shift.kind] = true;
    check_wrapping(call, {call, table_, table_.rows()[shift.kind]}, grid_, shift);
  }
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    if (is_in_plan[kind]) continue;
    const char* const cause = " lies outside the plan; check its times and days.";
    if (kinds[kind].fewest > 0) refuse_number(about(kind, "min") + ", but that shift" + cause);
    call.warn(table_.row_place(table_.rows()[kind]) + cause);
  }
}

Message ShiftMenu::about(std::size_t kind, std::string_view name) const {
  return table_.about(table_.rows()[kind], name);
}

void ShiftMenu::refuse(const UnworkableShift& failure) const {
  const Message row = table_.row_place(table_.rows()[failure.kind]);
  if (failure.cause == UnworkableShift::overlapping_breaks) {
    refuse_number("The breaks in " + row + " overlap wherever they are put; move their windows.");
  }
  if (failure.cause == UnworkableShift::too_many_runs) {
    refuse_number("The variants of the shifts up to " + row + " are over the limit of " +
                  std::to_string(most_runs) + " spells of work" + fewer_variants);
  }
  refuse_number("The shifts are over the limit of " + shown(most_variants) +
                " variants (starts times days times places of breaks), and " + row + " has " +
                shown(failure.variants) + fewer_variants);
}

std::string ShiftMenu::how_to_reach(std::size_t interval) const {
  const bool is_reached_from_eve = std::ranges::any_of(kinds, [&](const ShiftKind& kind) {
    return kind.latest_start + kind.length - one_day > grid_.start_of(interval);
  });
  if (grid_.cyclic || !is_reached_from_eve) {
    return "add a shift, or widen the window of a start or a break.";
  }
  return "for the night shift of the evening before, set the option start to cyclic, or add a row "
         "with day 0.";
}

void ShiftMenu::refuse(const cover::Uncoverable& failure, const Need& need) const {
  const auto interval = [&] {
    return "interval " + std::to_string(failure.row + 1) + ", at " +
           shown_interval(grid_, failure.row);
  };
  switch (failure.cause) {
    case cover::Uncoverable::row_out_of_reach:
      refuse_number("No shift is on duty in " + interval() + ", where " + need(failure.row) + "; " +
                    how_to_reach(failure.row));
    case cover::Uncoverable::group_cap:
      refuse_number(about(failure.group, "max") + ", which is too few to cover the plan; raise " +
                    "it, or add another kind of shift.");
    case cover::Uncoverable::row_cap:
      refuse_number("Every roster has more than max_staff on duty in " + interval() +
                    "; raise it, or add shorter shifts.");
    case cover::Uncoverable::none_found:
      break;
  }
  refuse_number(
      "No roster was found within the limits on people; ease min, max or max_staff, or add "
      "shifts.");
}

}  // namespace queuecell
