#include "cells/calls/settings.hpp"

#include "cells/calls/options.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {
namespace {

bool is_blank(const Grid& grid) {
  for (std::size_t index = 0; index < grid.size(); ++index) {
    if (read(grid[index]).kind != Reading::blank) return false;
  }
  return true;
}

const Input& find_option(Cell name) {
  if (name.text == nullptr) {
    refuse_value("The options have the number " + shown(name) +
                 " where a name belongs; check the count of arguments, and give each option as a "
                 "name and then a value.");
  }
  const std::string wanted = as_name(name.text);
  for (const Input* known : option::all) {
    if (known->name == wanted) return *known;
  }
  std::vector<std::string_view> names(option::all.size());
  std::ranges::transform(option::all, names.begin(), &Input::name);
  const std::string_view near = nearest(wanted, names);
  refuse_value("The option " + shown(name) + " is unknown; " +
               (near.empty() ? "see the function reference for the options."
                             : "did you mean " + std::string(near) + "?"));
}

void set(std::vector<Setting>& settings, Cell name, const Grid& value, qc_place place) {
  if (!value.has_cells()) {
    refuse_value("The option " + shown(name) + " has an empty range; give it a value.");
  }
  bool blank = is_blank(value);
  if (read(name).kind == Reading::blank) {
    if (blank) return;
    refuse_value("The options have the value " + shown(value[0]) +
                 " without a name; name it or clear it.");
  }
  const Input& option = find_option(name);
  // Calc passes a lone blank cell as 0, which is no word.
  blank |= option.domain == Domain::none && value.size() == 1 && value[0].text == nullptr &&
           value[0].number == 0;
  std::erase_if(settings, [&](const Setting& earlier) { return earlier.option == &option; });
  if (!blank) settings.push_back({&option, value, place});
}

}  // namespace

std::vector<Setting> read_settings(std::span<const qc_value> values, std::size_t first) {
  std::vector<Setting> settings;
  qc_place name{};
  try {
    for (std::size_t index = first; index < values.size(); ++index) {
      const Grid grid(values[index]);
      name = {index, 0, 0};
      if (!grid.has_cells()) refuse_value("The options have an empty range; remove it.");
      if (grid.columns() == 2) {
        for (; name.row < grid.rows(); ++name.row) {
          set(settings, grid.at(name.row, 0), Grid(grid.at(name.row, 1)), {index, name.row, 1});
        }
      } else if (is_blank(grid)) {
        continue;
      } else if (grid.size() > 1) {
        refuse_value("The options have a range of " + std::to_string(grid.rows()) + " by " +
                     std::to_string(grid.columns()) +
                     " cells; a settings block needs two columns, the names and their values.");
      } else if (++index < values.size()) {
        set(settings, grid[0], Grid(values[index]), {index, 0, 0});
      } else {
        refuse_value("The option " + std::string(find_option(grid[0]).name) +
                     " has no value; give one after its name.");
      }
    }
  } catch (Refusal& refusal) {
    refusal.place = name;
    throw;
  }
  return settings;
}

}  // namespace queuecell
