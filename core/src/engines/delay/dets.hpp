#pragma once

#include "common/measure.hpp"
#include "engines/model/timeline.hpp"

namespace queuecell {

/// One customer, who finds `in_system` others at `time`.
struct TaggedCustomer {
  int in_system = 0;
  double time = 0;
};

/// Such a customer is blocked, as in a plan.
bool comes_after_closing(const Timeline& timeline, TaggedCustomer customer);

/// Konrad's (2023) delay estimator under time-varying staffing, and the bounds of Green and Soares
/// (2007).
double customer_measure(const Timeline& timeline, TaggedCustomer customer, Measure measure,
                        MeasureParameters parameters, Budget& budget);

}  // namespace queuecell
