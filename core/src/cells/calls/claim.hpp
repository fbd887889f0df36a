#pragma once

#include <string>

#include "common/budget.hpp"

namespace queuecell {

/// Says that this thread is solving a call, for as long as it lives. Excel calculates a filled-down
/// formula on many threads at once, and each would otherwise solve the same plan.
class Claim {
 public:
  /// Waits while another thread is at work on the same key, so look in the cache afterwards. The
  /// key and the budget must outlive the claim.
  Claim(const std::string& key, Budget& budget);
  ~Claim();
  Claim(const Claim&) = delete;
  Claim& operator=(const Claim&) = delete;

 private:
  const std::string& key_;
  Budget& budget_;
};

}  // namespace queuecell
