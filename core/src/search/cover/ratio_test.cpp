#include "search/cover/ratio_test.hpp"

#include <algorithm>
#include <utility>

#include "common/measure.hpp"

namespace queuecell::cover {

namespace {

constexpr double dual_tolerance = 1e-10;  // Costs are scaled to about 1.

}  // namespace

std::optional<RatioTest::Step> RatioTest::choose(double shortfall, Work& work) {
  const std::size_t count = breakpoints_.size();
  for (std::size_t passed = 0; passed < count;) {
    work.count(2 * (count - passed));
    double longest = infinity;
    for (std::size_t k = passed; k < count; ++k) {
      const Breakpoint& point = breakpoints_[k];
      if (point.price + dual_tolerance < longest * point.rate) {
        longest = (point.price + dual_tolerance) / point.rate;
      }
    }
    std::size_t tied = passed;
    std::size_t largest = passed;
    for (std::size_t k = passed; k < count; ++k) {
      if (breakpoints_[k].price > longest * breakpoints_[k].rate * (1 + 1e-15)) continue;
      std::swap(breakpoints_[k], breakpoints_[tied]);
      const Breakpoint& point = breakpoints_[tied];
      shortfall -= point.rate * point.reach;
      if (point.rate > breakpoints_[largest].rate) largest = tied;
      ++tied;
    }
    if (shortfall <= primal_tolerance) {
      return Step{breakpoints_[largest], {breakpoints_.data(), passed}};
    }
    passed = tied;
  }
  return std::nullopt;
}

}  // namespace queuecell::cover
