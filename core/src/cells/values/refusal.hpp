#pragma once

#include <stdexcept>
#include <string>

#include "cells/values/message.hpp"
#include "common/measure.hpp"
#include "common/unsolvable.hpp"
#include "queuecell.h"

namespace queuecell {

/// A cell error, with one sentence that says what is wrong and what to do.
struct Refusal : std::runtime_error {
  Refusal(qc_status status, const Message& sentence)
      : runtime_error(sentence.text), status(status), cell(sentence.cell) {}
  /// `target` is the measure that the call's target applies to, if it has one.
  explicit Refusal(const Unsolvable& failure, std::optional<Measure> target = {});

  qc_status status;
  std::optional<InputCell> cell;
  std::optional<qc_place>
      place;  ///< Of that cell among the call's values, once the call has found it.
};

/// #VALUE!: unreadable, unknown or mismatched.
[[noreturn]] void refuse_value(const Message& sentence);
/// #NUM!: out of range, no finite answer, or over a limit.
[[noreturn]] void refuse_number(const Message& sentence);

}  // namespace queuecell
