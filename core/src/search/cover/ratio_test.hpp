// The dual simplex method's choice of the variable to enter the basis. It takes long steps, past
// variables that can flip to their other bound (Fourer, 1994), and among near ties it takes the
// largest pivot (Harris, 1973).
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "common/work.hpp"

namespace queuecell::cover {

/// A variable whose move would bring the leaving one towards its range.
struct Breakpoint {
  std::size_t variable;
  double rate;   ///< How fast it does; above 0.
  double price;  ///< What a unit of its move costs.
  double reach;  ///< How far it can move.
};

class RatioTest {
 public:
  struct Step {
    Breakpoint entering;
    std::span<const Breakpoint> passed;  ///< These flip.
  };

  /// How far a variable may be outside its range.
  static constexpr double primal_tolerance = 1e-7;

  void clear() { breakpoints_.clear(); }
  void add(const Breakpoint& breakpoint) { breakpoints_.push_back(breakpoint); }
  /// Nothing if all the breakpoints together cannot make up `shortfall`.
  std::optional<Step> choose(double shortfall, Work& work);

 private:
  std::vector<Breakpoint> breakpoints_;
};

}  // namespace queuecell::cover
