#pragma once

#include <cstddef>
#include <functional>

namespace queuecell {

/// Runs task(0) to task(count - 1) on up to `threads` threads, the caller's among them.
/// If tasks throw, the exception of the lowest index is rethrown.
void parallel_for(std::size_t count, unsigned threads,
                  const std::function<void(std::size_t)>& task);

}  // namespace queuecell
