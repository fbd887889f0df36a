#include "cells/calls/cache.hpp"

#include "cells/calls/options.hpp"

namespace queuecell {
namespace {

constexpr std::size_t bytes_of_bookkeeping = 1024;

template <class Plain>
void append_bytes(std::string& key, Plain value) {
  key.append(reinterpret_cast<const char*>(&value), sizeof value);
}

/// A run of numbers is copied whole, after its length, since a filled-down formula makes the key
/// of the same ranges in every row.
void append(std::string& key, const Grid& grid) {
  append_bytes(key, grid.rows());
  append_bytes(key, grid.columns());
  std::size_t used = grid.size();  // Whole columns are mostly blank.
  while (used > 0 && grid[used - 1].text != nullptr && *grid[used - 1].text == '\0') --used;
  append_bytes(key, used);
  for (std::size_t index = 0; index < used;) {
    const std::span<const double> numbers = grid.numbers_from(index);
    if (numbers.empty()) {
      key.append("t").append(grid[index++].text).push_back('\0');
    } else {
      key.push_back('n');
      append_bytes(key, numbers.size());
      key.append(reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes());
      index += numbers.size();
    }
  }
}

bool only_chooses(Call& call, const Input* input) {
  if (input->chooses == Chooses::from_any_result) return true;
  if (std::holds_alternative<Function::Reporting>(call.function().code)) {
    return input->chooses == Chooses::from_a_report;
  }
  // Days that run overnight are all solved, whichever is wanted.
  return input == &option::day && call.has(option::days) && call.is_on(option::overnight);
}

}  // namespace

std::string cache_key(Call& call) {
  std::string key(call.function().name);
  key.push_back('\0');
  for (const qc_value& argument : call.arguments()) append(key, Grid(argument));
  for (const auto& [input, value, place] : call.settings()) {
    if (only_chooses(call, input)) continue;
    key.append(input->name).push_back('\0');
    append(key, value);
  }
  return key;
}

std::shared_ptr<const Solved> Cache::find(const std::string& key) {
  const std::lock_guard lock(mutex_);
  // A filled-down formula asks for the same again, and comparing is quicker than hashing.
  if (!entries_.empty() && entries_.front().key == key) return entries_.front().solved;
  const auto found = index_.find(key);
  if (found == index_.end()) return nullptr;
  entries_.splice(entries_.begin(), entries_, found->second);
  return found->second->solved;
}

void Cache::keep(std::string key, std::shared_ptr<const Solved> solved) {
  key.shrink_to_fit();
  std::size_t size = bytes_of_bookkeeping + key.capacity();
  if (const auto* figures = std::get_if<Figures>(&solved->outcome)) {
    for (const Breakdown& column : figures->columns) {
      size += column.each.capacity() * sizeof(Estimate);
    }
  } else if (const auto* report = std::get_if<std::shared_ptr<const Report>>(&solved->outcome)) {
    size += (*report)->bytes();
  }
  const std::lock_guard lock(mutex_);
  if (size > capacity_ || index_.contains(key)) return;
  for (; bytes_ + size > capacity_; entries_.pop_back()) {
    bytes_ -= entries_.back().bytes;
    index_.erase(entries_.back().key);
  }
  entries_.push_front({std::move(key), std::move(solved), size});
  bytes_ += size;
  index_.emplace(entries_.front().key, entries_.begin());
}

std::size_t Cache::bytes() const {
  const std::lock_guard lock(mutex_);
  return bytes_;
}

}  // namespace queuecell
