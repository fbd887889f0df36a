#include "functions/shared/concurrency_reader.hpp"

#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {

double read_concurrency(Call& call) {
  const double concurrency = call.number(option::concurrency);
  if (concurrency == 0) return 1;  // Calc passes a blank cell as 0.
  if (concurrency < 1) {
    refuse_number(named(option::concurrency) + " is " + shown(concurrency) +
                  ", but an agent holds at least one chat; give a count such as 2.");
  }
  return concurrency;
}

}  // namespace queuecell
