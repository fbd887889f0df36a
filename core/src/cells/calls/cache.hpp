#pragma once

#include <list>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "cells/calls/call.hpp"
#include "cells/values/refusal.hpp"

namespace queuecell {

/// A refusal is kept too: it may have taken the whole budget to reach.
struct Solved {
  using Outcome = std::variant<Figures, std::shared_ptr<const Report>, Refusal>;

  Outcome outcome;
  Message warning;
};

/// Every byte of a call's input, but for the options that only choose among its figures.
std::string cache_key(Call& call);

/// Solved calls, up to a number of bytes; the least recently used go first.
class Cache {
 public:
  explicit Cache(std::size_t capacity) : capacity_(capacity) {}

  std::shared_ptr<const Solved> find(const std::string& key);
  void keep(std::string key, std::shared_ptr<const Solved> solved);
  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Entry {
    std::string key;
    std::shared_ptr<const Solved> solved;
    std::size_t bytes;
  };

  std::size_t capacity_;
  mutable std::mutex mutex_;
  std::size_t bytes_ = 0;
  std::list<Entry> entries_;  ///< The most recently used first.
  std::unordered_map<std::string_view, std::list<Entry>::iterator> index_;
};

}  // namespace queuecell
