#pragma once

#include <vector>

#include "engines/model/state_distribution.hpp"
#include "engines/model/timeline.hpp"

/// One Markov chain serves every shift-end policy of Konrad (2023, chapter 2). Its state is (r, n):
/// r customers displaced by departing servers, and n with servers on duty or waiting for their
/// first service. With s servers, service rate mu and abandon rate theta:
///
///   n rises at the arrival rate, plus the contagion of those waiting, while there is room;
///   n falls at (n - s)+ theta, and also at min(n, s) mu once r is 0;
///   r, while above 0, falls at s mu + r d, where d is `displaced_exit_rate`.
///
/// The displaced go first, so r > 0 implies n >= s. Where they behave like everyone else, or leave
/// with their servers, r stays 0. Each r is one birth-death process in n, which flows into the
/// next.
namespace queuecell {

/// Whether the displaced differ from others who wait, so that r can be above 0.
constexpr bool counts_the_displaced(const Rules& rules) {
  return rules.policy == Policy::handoff || rules.requeue_rate != rules.abandon_rate;
}

struct Displacement {
  int servers;
  double chance;
};

/// How many more servers' customers are displaced at the start of a segment; negative for a rise.
/// Under `handoff`, one who loses a server to a fraction is not displaced, but waits again.
std::array<Displacement, 2> displacements(const Segment& segment, const Rules& rules);
/// d: the rate at which each displaced customer leaves without a server on duty, by abandoning
/// or, under `handoff`, by finishing with the server who stayed.
double displaced_exit_rate(const Segment& segment, const Rules& rules);
/// The rate at which r falls by one: s mu + r d.
double displaced_rate(const Segment& segment, const Rules& rules, int displaced);
/// The rate of the arrivals that try to get in, by n.
Rate offered_rate(const Segment& segment, const Rules& rules, int displaced);
/// The rate of those that do.
Rate admitted_rate(const Segment& segment, const Rules& rules, int displaced);

/// Appends the processes of the whole queue, with its arrivals.
void append_queue_processes(std::vector<BirthDeath>& processes, const Segment& segment,
                            const Rules& rules, int depth);
/// Appends the processes of those ahead of a waiting customer, who gives up at `abandon_rate`.
/// Mass leaves them when the customer's service starts.
void append_waiting_processes(std::vector<BirthDeath>& processes, const Segment& segment,
                              const Rules& rules, int depth, double abandon_rate);

/// Applies the change of staff at the start of `segment`. Returns the mean number of customers
/// whose servers stay to finish with them.
double change_shift(StateDistribution& distribution, const Segment& segment, const Rules& rules,
                    NumericContext& context);

}  // namespace queuecell
