#include "functions/shared/shrinkage_reader.hpp"

#include <algorithm>

#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"

namespace queuecell {

std::vector<double> read_shrinkage(const Series& shrinkage, std::size_t count) {
  std::vector<double> shares = shrinkage.values(count);
  const auto total = std::ranges::find(shares, 1.0);
  if (total != shares.end()) {
    refuse_number(shrinkage.about(total - shares.begin()) +
                  ", which leaves nobody at work; give a share under 1, such as 0.3.");
  }
  return shares;
}

double read_shrinkage(Call& call) {
  if (!call.has(option::shrinkage)) return 0;
  const Series shrinkage(call, option::shrinkage);
  shrinkage.require_length(1, "result");
  return read_shrinkage(shrinkage, 1).front();
}

}  // namespace queuecell
