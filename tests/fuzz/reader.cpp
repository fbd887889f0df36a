#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "cells/values/reading.hpp"
#include "cells/values/words.hpp"
#include "support/calls.hpp"

using namespace support;

namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

/// Lines are arguments and tabs separate their cells. A first "|" makes a two-column block.
Values values_of(std::string_view input) {
  Values values;
  for (std::string_view line : queuecell::split(input, "\n")) {
    const bool block = line.starts_with('|');
    line.remove_prefix(block ? 1 : 0);
    Values cells;
    for (const std::string_view part : queuecell::split(line, "\t")) {
      const std::string text(part);
      require(!std::isnan(queuecell::read({0, text.c_str()}).value));
      cells.emplace_back(text);
    }
    values.push_back(table(block ? 2 : 1, cells));
  }
  return values;
}

}  // namespace

/// The first byte chooses the function. An odd second byte supplies sound arguments, so that all
/// the input is read as options.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT
  if (size < 2) return 0;
  const qc_function& function = *qc_function_at(data[0] % qc_function_count());
  Values values;
  for (std::size_t index = 0; data[1] % 2 == 1 && index + 1 < function.arguments.count; ++index) {
    const std::string name = function.arguments.terms[index].name;
    values.push_back(name == "measure"                       ? Value("sl")
                     : name == "target" || name == "routing" ? Value(0.5)
                                                             : Value(3));
  }
  values = values + values_of({reinterpret_cast<const char*>(data) + 2, size - 2}) +
           Values{"effort", 2e-5};
  const Result result = call(function.name, values);
  require(result.status == QC_OK || !result.message.empty());
  require(result.message.size() < 1000 && !result.message.starts_with("The call is beyond"));
  require(result.numbers.size() != 1 || std::isfinite(result.numbers[0]));
  return 0;
}
