#include "cells/calls/claim.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <utility>
#include <vector>

namespace queuecell {
namespace {

// GCC 11's thread sanitizer cannot follow a wait by the steady clock. A jump of this one only moves
// a poll.
using Clock = std::chrono::system_clock;

constexpr std::chrono::milliseconds between_polls{20};
// A holder that does no work for so long may be in its progress function, waiting for this very
// call. Solving twice is always safe, so the clock decides no result.
constexpr int most_idle_polls = 10;

struct Claims {
  std::mutex mutex;
  std::condition_variable released;
  std::vector<const Claim*> held;
};

Claims& claims() {
  static Claims all;
  return all;
}

}  // namespace

Claim::Claim(const std::string& key, Budget& budget) : key_(key), budget_(budget) {
  Claims& all = claims();
  std::unique_lock lock(all.mutex);
  double spent = 0;
  auto next_poll = Clock::now() + between_polls;
  for (int idle_polls = 0; idle_polls < most_idle_polls;) {
    const auto holder =
        std::ranges::find_if(all.held, [&](const Claim* claim) { return claim->key_ == key; });
    if (holder == all.held.end()) break;
    const double spent_now = (*holder)->budget_.spent();
    if (all.released.wait_until(lock, next_poll) == std::cv_status::no_timeout) continue;
    idle_polls = std::exchange(spent, spent_now) == spent_now ? idle_polls + 1 : 0;
    lock.unlock();
    budget.poll();
    next_poll = Clock::now() + between_polls;
    lock.lock();
  }
  all.held.push_back(this);
}

Claim::~Claim() {
  Claims& all = claims();
  {
    const std::lock_guard lock(all.mutex);
    std::erase(all.held, this);
  }
  all.released.notify_all();
}

}  // namespace queuecell
