#pragma once

#include "engines/finite/lattice.hpp"

namespace queuecell {

/// The cost of a book whose times are on the lattice.
double book_cost(Lattice& lattice, std::span<const Tick> times);

/// The best book on multiples of `slot` ticks, from one that is near it.
///
/// A start is the greatest of the earlier times, each plus the work since, so the cost is
/// multimodular in the gaps, as Kaandorp and Koole (2007) have it for exponential services. So a
/// book is the best of all if no set of customers gains by moving one slot together, and the cost
/// of such a move is a submodular function of the set. Up to 40 customers all sets are ruled out;
/// beyond that, only runs of neighbours.
std::vector<Tick> best_on_slots(Lattice& lattice, std::vector<Tick> times, Tick slot,
                                Budget& budget);

}  // namespace queuecell
