#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace queuecell {

/// A vector with an undo log: its changes can be rolled back until they are committed.
template <class Value>
class Undoable {
 public:
  struct Change {
    std::size_t index;
    Value before;
  };

  [[nodiscard]] const std::vector<Value>& values() const { return values_; }
  [[nodiscard]] const Value& operator[](std::size_t index) const { return values_[index]; }
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  /// Since the last commit, in order.
  [[nodiscard]] const std::vector<Change>& changes() const { return changes_; }

  /// Commits them too.
  void assign(std::vector<Value> values) {
    values_ = std::move(values);
    commit();
  }
  void set(std::size_t index, Value value) {
    changes_.push_back({index, std::exchange(values_[index], std::move(value))});
  }
  void commit() { changes_.clear(); }
  void roll_back() {
    for (; !changes_.empty(); changes_.pop_back()) {
      values_[changes_.back().index] = std::move(changes_.back().before);
    }
  }

 private:
  std::vector<Value> values_;
  std::vector<Change> changes_;
};

}  // namespace queuecell
