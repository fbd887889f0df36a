#include <doctest/doctest.h>

#include <array>
#include <set>

#include "cells/calls/cache.hpp"
#include "functions/catalogue.hpp"

namespace {

std::string key_of(const qc_value& arrivals) {
  const std::array values{arrivals, qc_number(4), qc_number(30), qc_number(10), qc_number(4)};
  queuecell::Call call(queuecell::find_function("PLAN_SL"), values);
  return cache_key(call);
}

}  // namespace

TEST_CASE("columns that differ in any cell have different keys in the cache") {
  using queuecell::Cell;
  // The texts are the key's own marks, and a number that is written as text.
  constexpr std::array<Cell, 6> kinds{{{0}, {1}, {0, ""}, {0, "n"}, {0, "t"}, {0, "1"}}};
  constexpr std::size_t rows = 4;
  constexpr std::size_t columns = kinds.size() * kinds.size() * kinds.size() * kinds.size();
  std::set<std::string> keys;
  for (std::size_t code = 0; code < columns; ++code) {
    std::array<double, rows> numbers{};
    std::array<const char*, rows> texts{};
    for (std::size_t row = 0, rest = code; row < rows; ++row, rest /= kinds.size()) {
      numbers.at(row) = kinds.at(rest % kinds.size()).number;
      texts.at(row) = kinds.at(rest % kinds.size()).text;
    }
    keys.insert(key_of({rows, 1, numbers.data(), texts.data(), 0, nullptr}));
  }
  CHECK(keys.size() == columns);
}

TEST_CASE("the cache's key does not depend on how a host hands over the cells") {
  const std::array<double, 2> numbers{8, 16};
  const std::array<const char*, 2> no_texts{};
  CHECK(key_of({2, 1, numbers.data(), nullptr, 0, nullptr}) ==
        key_of({2, 1, numbers.data(), no_texts.data(), 0, nullptr}));
  CHECK(key_of({1, 1, numbers.data(), nullptr, 0, nullptr}) == key_of(qc_number(8)));

  const std::array<double, 2> other_numbers{0, 16};
  const std::array<const char*, 2> heading{"Calls", nullptr};
  CHECK(key_of({2, 1, numbers.data(), heading.data(), 0, nullptr}) ==
        key_of({2, 1, other_numbers.data(), heading.data(), 0, nullptr}));
}
