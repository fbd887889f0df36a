#include "cells/tables/pasted_report.hpp"

#include <algorithm>

#include "cells/values/words.hpp"

namespace queuecell {

Field::Field(Call& call, const ReportRange& range, std::size_t rows, std::size_t columns)
    : range_(range), rows_(rows), columns_(columns) {
  Budget::foresee_memory(static_cast<double>(rows * columns * sizeof(double)));
  values_.resize(rows * columns);
  const Input& input = *range.input;
  // A wait of half a second is ordinary in a report, so one cell cannot show that it is a time
  // cell. `check_waits` looks at them all.
  const ReadingRules rules{.clock = call.reading_rules().clock, .trust = true};
  for (std::size_t entry = 0; entry < size(); ++entry) {
    const Word* const word = input.words.empty() ? nullptr : find_word(cell(entry), input);
    values_[entry] = word != nullptr ? word->meaning
                                     : read_number(cell(entry), input.domain, input.most, rules,
                                                   [&] { return place(entry); });
  }
}

Cell Field::cell(std::size_t entry) const {
  if (range_.grid.size() == 1) return range_.grid[0];
  return range_.grid[range_.cell(entry / columns_, entry % columns_).index];
}

Message Field::place(std::size_t entry) const {
  if (range_.grid.size() == 1) return named(*range_.input);
  return range_.place(entry / columns_, entry % columns_);
}

bool Field::is_blank(std::size_t entry) const {
  return values_[entry] == 0 && read(cell(entry)).kind == Reading::blank;
}

bool Field::is_dash(std::size_t entry) const {
  return values_[entry] == 0 && read(cell(entry)).kind == Reading::dash;
}

std::string Field::shown_at(std::size_t entry) const { return shown(cell(entry)); }

Message Field::about(std::size_t entry) const { return place(entry) + " is " + shown_at(entry); }

PastedReport::PastedReport(Call& call, const Inputs& ranges)
    : call_(call), ranges_(lay_out_report(call, ranges)) {
  for (const ReportRange& range : ranges_) {
    rows_ = std::max(rows_, range.down.filled());
    columns_ = std::max(columns_, range.across.filled());
  }
}

Field PastedReport::field(const Input& input) const {
  const auto range = std::ranges::find(ranges_, &input, &ReportRange::input);
  if (range != ranges_.end()) return {call_, *range, rows_, columns_};
  return {call_, {&input, Grid(call_.cell(input)), {}, {}}, rows_, columns_};
}

}  // namespace queuecell
