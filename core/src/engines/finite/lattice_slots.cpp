#include "engines/finite/lattice_slots.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "numerics/submodular.hpp"

namespace queuecell {
namespace {

// Ruling out all sets takes work in the cube of the customers, and all runs in the square.
constexpr int most_for_all_sets = 40;
// The least gains worth having, as shares of the cost. Ruling out smaller ones for all sets is
// slow.
constexpr double least_gain = 1e-6;
constexpr double least_gain_of_set = 2e-5;
// The cost is a difference of sums about as large as its base, and this share of that is noise.
constexpr double noise = 1e-9;

std::vector<Appointment> punctual(std::span<const Tick> times) {
  std::vector<Appointment> book;
  for (const Tick time : times) book.push_back({time});
  return book;
}

double cost_without_idling(const Lattice& lattice, std::span<const Tick> times) {
  return lattice.base_cost() -
         lattice.wait_cost() * std::accumulate(times.begin(), times.end(), 0.0);
}

/// The costs of the books within one slot of a given one. It keeps the distributions before a move
/// and the costs to go after it, so a move takes as many steps as it is far from the last.
///
/// A move may put a time before an earlier customer's. The order of service stays, so that only
/// adds to the wait, and the best book has no such times.
class Neighbours {
 public:
  Neighbours(Lattice& lattice, std::span<const Tick> times, Tick slot)
      : lattice_(lattice),
        slot_(slot),
        centre_(lattice.stage(punctual(times), slot)),
        book_(centre_),
        free_(centre_.size()),
        cost_before_(centre_.size()),
        to_go_(centre_.size()),
        known_from_(lattice.stages() - 1),
        other_cost_(cost_without_idling(lattice, times)) {
    free_[0] = {0, {1}};
    follow_to(known_from_);
    for (const Profile& free : free_) {
      ends_.push_back(std::max(free.end(), centre_[ends_.size()].end()) + 2 * slot);
      Budget::foresee_memory(3.0 * sizeof(double) *
                             static_cast<double>(free_.size() * free.values.size()));
    }
    centre_cost_ = cost_at(known_from_);
  }

  [[nodiscard]] double centre_cost() const { return centre_cost_; }

  /// Moves one more customer by a slot, in the direction 1 or -1, and returns the cost.
  double move(int customer, int direction) {
    place(customer, centre_[customer].first + direction * slot_);
    return cost_at(customer);
  }

  void move_all_back() {
    for (int customer = 1; customer < lattice_.customers(); ++customer) {
      place(customer, centre_[customer].first);
    }
  }

 private:
  void place(int customer, Tick time) {
    if (time == book_[customer].first) return;
    other_cost_ -= lattice_.wait_cost() * static_cast<double>(time - book_[customer].first);
    book_[customer].first = time;
    known_to_ = std::min(known_to_, customer);
    known_from_ = std::max(known_from_, customer);
  }

  void follow_to(int stage) {
    for (; known_to_ < stage; ++known_to_) {
      double cost = cost_before_[known_to_];
      const Profile start = lattice_.start(known_to_, free_[known_to_], book_[known_to_], cost);
      free_[known_to_ + 1] = lattice_.finish(known_to_, start);
      cost_before_[known_to_ + 1] = cost;
    }
  }

  double cost_at(int stage) {
    follow_to(stage);
    for (; known_from_ > stage; --known_from_) {
      const int customer = known_from_ - 1;
      to_go_[customer] = lattice_.before_service(customer, book_[known_from_], to_go_[known_from_],
                                                 centre_[customer].first - slot_, ends_[customer]);
    }
    const Profile& free = free_[stage];
    const Profile costs =
        lattice_.before_start(stage, book_[stage], to_go_[stage], free.first, free.end());
    return std::inner_product(costs.values.begin(), costs.values.end(), free.values.begin(),
                              other_cost_ + cost_before_[stage]);
  }

  Lattice& lattice_;
  Tick slot_;
  std::vector<Appointment> centre_;
  std::vector<Appointment> book_;
  std::vector<Tick> ends_;  ///< No stage starts later in any of these books.
  std::vector<Profile> free_;
  std::vector<double> cost_before_;
  std::vector<Profile> to_go_;
  int known_to_ = 0;  ///< `free_` and `cost_before_` hold up to this stage,
  int known_from_;    ///< and `to_go_` from this one on.
  double other_cost_;
  double centre_cost_ = 0;
};

class SlotSearch {
 public:
  SlotSearch(Lattice& lattice, std::vector<Tick> times, Tick slot, Budget& budget)
      : lattice_(lattice), times_(std::move(times)), slot_(slot), budget_(budget) {
    recentre();
  }

  std::vector<Tick> best() {
    const bool all_sets = lattice_.customers() <= most_for_all_sets;
    while (move_runs()) {
    }
    while (all_sets && (move_set(-1) || move_set(1))) {
    }
    // No customer is served sooner for being booked before the one in front.
    std::partial_sum(times_.begin(), times_.end(), times_.begin(),
                     [](Tick a, Tick b) { return std::max(a, b); });
    return times_;
  }

 private:
  void recentre() { neighbours_.emplace(lattice_, times_, slot_); }

  [[nodiscard]] double tolerance(double gain = least_gain) const {
    return gain * std::abs(neighbours_->centre_cost()) + noise * std::abs(lattice_.base_cost());
  }

  /// Makes a move if it gains when valued afresh, so that rounding cannot lead in a circle.
  bool accept(std::span<const int> customers, int direction) {
    if (customers.empty()) return false;
    const double enough = neighbours_->centre_cost() - tolerance() / 2;
    const std::vector<Tick> before = times_;
    for (const int customer : customers) times_[customer] += direction * slot_;
    recentre();
    if (neighbours_->centre_cost() < enough) return true;
    times_ = before;
    recentre();
    return false;
  }

  bool move_run_from(int first, int direction) {
    std::vector<int> run;
    std::size_t best_length = 0;
    double least = neighbours_->centre_cost() - tolerance();
    neighbours_->move_all_back();
    for (int customer = first; customer < lattice_.customers(); ++customer) {
      run.push_back(customer);
      const double cost = neighbours_->move(customer, direction);
      if (cost < least) {
        least = cost;
        best_length = run.size();
      }
    }
    return accept(std::span(run).first(best_length), direction);
  }

  bool move_runs() {
    bool improved = false;
    const int customers = lattice_.customers();
    const Projection this_pass(budget_);
    const Projection with_another(budget_, 2);  // Which must follow any gain.
    for (int first = 1; first < customers; ++first) {
      for (const int direction : {-1, 1}) improved |= move_run_from(first, direction);
      const double share_left = (customers - 1.0 - first) / (customers - 1);
      (improved ? with_another : this_pass).check(1 - share_left * share_left);
    }
    return improved;
  }

  /// The set's elements count from customer 1, since the first stays at 0.
  bool move_set(int direction) {
    const auto increments = [&](std::span<const int> order) {
      neighbours_->move_all_back();
      std::vector<double> changes;
      double cost = neighbours_->centre_cost();
      for (const int element : order) {
        const double before = std::exchange(cost, neighbours_->move(element + 1, direction));
        changes.push_back(cost - before);
      }
      return changes;
    };
    std::vector<int> set = negative_subset(lattice_.customers() - 1, increments,
                                           tolerance(least_gain_of_set), budget_);
    for (int& element : set) ++element;
    return accept(set, direction);
  }

  Lattice& lattice_;
  std::vector<Tick> times_;
  Tick slot_;
  Budget& budget_;
  std::optional<Neighbours> neighbours_;
};

}  // namespace

double book_cost(Lattice& lattice, std::span<const Tick> times) {
  const std::vector<Appointment> book = lattice.stage(punctual(times));
  double cost = cost_without_idling(lattice, times);
  Profile start{0, {1}};
  for (int stage = 1; stage < lattice.stages(); ++stage) {
    start = lattice.start(stage, lattice.finish(stage - 1, start), book[stage], cost);
  }
  return cost;
}

std::vector<Tick> best_on_slots(Lattice& lattice, std::vector<Tick> times, Tick slot,
                                Budget& budget) {
  return SlotSearch(lattice, std::move(times), slot, budget).best();
}

}  // namespace queuecell
