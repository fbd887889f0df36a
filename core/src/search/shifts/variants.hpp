#pragma once

#include <span>

#include "search/cover/cover.hpp"
#include "search/shifts/shift.hpp"

/// From kinds of shift to a covering problem, and from its cover to a roster.
namespace queuecell {

/// Starts times first days times places of breaks, summed over the kinds, before any are merged.
inline constexpr double most_variants = 200'000;
/// Of all columns together: 72 MB, and enough for 100,000 tours of seven days with three breaks.
inline constexpr std::size_t most_runs = 3'000'000;

/// Why kinds of shift cannot be expanded.
struct UnworkableShift : std::exception {
  enum Cause { too_many_variants, too_many_runs, overlapping_breaks };

  UnworkableShift(Cause cause, std::size_t kind, double variants = 0)
      : cause(cause), kind(kind), variants(variants) {}

  Cause cause;
  std::size_t kind;
  double variants;  ///< Of that kind, which has the most, if there are too many.
};

struct Variants {
  /// Kind by kind. Each has some time in the plan, and no two of a kind are on duty alike.
  std::vector<Variant> shifts;
  /// A row for each interval, as yet without a need; a column for each of `shifts`; and a group for
  /// each kind.
  cover::CoverProblem problem;
};

/// Counts first, so that too many are refused at once.
Variants expand(const TimeGrid& grid, std::span<const ShiftKind> kinds, Budget& budget);

/// The variants that have `people`, by day, start and end.
Roster roster_of(const Variants& variants, std::span<const int> people);

}  // namespace queuecell
