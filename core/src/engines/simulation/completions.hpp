#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "common/measure.hpp"

namespace queuecell {

/// Finite times, none negative, of which the earliest is always at hand.
///
/// It is a knock-out tournament: each node holds the earlier of its two children. Unlike a heap's,
/// the path of a change is known before any comparison is, so there is no branch to mispredict. A
/// key is a time's bits, which order as the times do, with the time's index in the last few.
class Completions {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  /// Infinite if there is none.
  [[nodiscard]] double earliest() const { return times_[winner()]; }

  void add(double time) {
    if (size_ == places_) grow();
    set(size_++, time);
  }
  void replace_earliest(double time) { set(winner(), time); }
  double remove_earliest() { return remove(winner()); }
  /// Those that are left have the indices from 0 to size() - 1.
  double remove(std::size_t index) {
    const double removed = times_[index];
    if (index < --size_) set(index, times_[size_]);
    set(size_, infinity);
    return removed;
  }

 private:
  using Key = std::int64_t;
  static constexpr std::size_t fewest_places = 4;
  static constexpr Key vacant = std::bit_cast<Key>(infinity);

  [[nodiscard]] std::size_t winner() const {
    return static_cast<std::size_t>(keys_[1]) & (places_ - 1);
  }

  void set(std::size_t index, double time) {
    times_[index] = time;
    Key* const keys = keys_.data();
    Key key = (std::bit_cast<Key>(time) & -static_cast<Key>(places_)) | static_cast<Key>(index);
    for (std::size_t node = places_ + index; node > 1; node /= 2) {
      keys[node] = key;
      key = std::min(key, keys[node ^ 1U]);
    }
    keys[1] = key;
  }

  void grow() {
    places_ *= 2;
    times_.resize(places_, infinity);
    keys_.assign(2 * places_, vacant);
    for (std::size_t index = 0; index < size_; ++index) set(index, times_[index]);
  }

  std::size_t size_ = 0;
  std::size_t places_ = fewest_places;  ///< A power of two.
  std::vector<double> times_ = std::vector<double>(fewest_places, infinity);
  /// Node n has the children 2n and 2n + 1, and the leaves start at `places_`.
  std::vector<Key> keys_ = std::vector<Key>(2 * fewest_places, vacant);
};

}  // namespace queuecell
