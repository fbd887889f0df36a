#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "common/measure.hpp"

namespace queuecell {

/// A min-heap of completion times, none negative. Unlike std::priority_queue it can give up any
/// element, and it is shaped for the simulator's inner loop: four children to a node, compared
/// without branches, as integers, which order like the doubles whose bits they hold.
class Completions {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] double earliest() const { return std::bit_cast<double>(keys_[0]); }

  void add(double time) {
    if (size_ + arity >= keys_.size()) keys_.resize(2 * keys_.size(), vacant);
    sift_up(size_++, std::bit_cast<Key>(time));
  }

  /// Removes element `index`; 0 is the earliest.
  double remove(std::size_t index) {
    const Key removed = keys_[index];
    const Key last = keys_[--size_];
    keys_[size_] = vacant;
    if (index < size_) fill(index, last);
    return std::bit_cast<double>(removed);
  }

  void replace_earliest(double time) { fill(0, std::bit_cast<Key>(time)); }

 private:
  using Key = std::int64_t;
  static constexpr std::size_t arity = 4;
  static constexpr Key vacant = std::bit_cast<Key>(infinity);

  /// Sinks the hole to a leaf, then lets `key` rise from there.
  void fill(std::size_t hole, Key key) {
    Key* const keys = keys_.data();
    const std::size_t size = size_;
    for (std::size_t first = arity * hole + 1; first < size; first = arity * hole + 1) {
      const Key* const child = keys + first;
      const auto left = static_cast<std::size_t>(child[1] < child[0]);
      const auto right = 2 + static_cast<std::size_t>(child[3] < child[2]);
      const auto take_right =
          static_cast<std::size_t>(std::min(child[2], child[3]) < std::min(child[0], child[1]));
      const std::size_t least = left + ((right - left) & -take_right);
      keys[hole] = child[least];
      hole = first + least;
    }
    sift_up(hole, key);
  }

  void sift_up(std::size_t hole, Key key) {
    Key* const keys = keys_.data();
    for (; hole > 0 && key < keys[(hole - 1) / arity]; hole = (hole - 1) / arity) {
      keys[hole] = keys[(hole - 1) / arity];
    }
    keys[hole] = key;
  }

  std::vector<Key> keys_ = std::vector<Key>(2 * arity, vacant);
  std::size_t size_ = 0;
};

}  // namespace queuecell
