#pragma once

#include <stdexcept>
#include <string>

#include "common/unsolvable.hpp"
#include "queuecell.h"

namespace queuecell {

/// A cell error, with one sentence that says what is wrong and what to do.
struct Refusal : std::runtime_error {
  Refusal(qc_status status, const std::string& sentence)
      : runtime_error(sentence), status(status) {}
  explicit Refusal(const Unsolvable& failure);

  qc_status status;
};

/// #VALUE!: unreadable, unknown or mismatched.
[[noreturn]] void refuse_value(const std::string& sentence);
/// #NUM!: out of range, no finite answer, or over a limit.
[[noreturn]] void refuse_number(const std::string& sentence);

}  // namespace queuecell
