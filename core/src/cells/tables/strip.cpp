#include "cells/tables/strip.hpp"

#include <algorithm>

#include "cells/values/reading.hpp"
#include "cells/values/words.hpp"

namespace queuecell {

Strip read_strip(const Grid& grid, const Input& input, std::size_t start, std::size_t stride,
                 std::size_t size) {
  const auto cell = [&](std::size_t position) { return grid[start + position * stride]; };
  std::size_t heading = 0;
  for (std::size_t position = 0; position < size; ++position) {
    const Reading::Kind kind = read(cell(position)).kind;
    if (kind == Reading::blank) continue;
    if (kind != Reading::words ||
        (input.domain == Domain::patience && as_name(cell(position).text) == "never")) {
      break;
    }
    heading = position + 1;
  }
  std::size_t end = size;
  while (end > heading && read(cell(end - 1)).kind == Reading::blank) --end;
  return {start, stride, heading, size - heading, end - heading};
}

Message named_at_heading(const Input& input, const Strip& strip) {
  return {std::string(input.name) + strip.label, InputCell{&input, strip.heading_index()}};
}

void warn_of_heading(Call& call, const Input& input, const Strip& strip) {
  const Cell text = call.find(input).value()[strip.heading_index()];
  const std::string name = as_name(text.text);
  if (name.find_first_of("0123456789#?") != 0 &&
      std::ranges::count(split("n/a na nan null none closed", " "), name) == 0) {
    return;
  }
  call.warn(named_at_heading(input, strip) + " starts with " + shown(text) +
            ", which is skipped as a heading; if it is a value, type it as a number.");
}

}  // namespace queuecell
