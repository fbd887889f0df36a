#pragma once

#include <optional>
#include <string>
#include <vector>

namespace queuecell {

/// The cells that a call fills, row by row.
struct Answer {
  std::size_t rows = 1;
  std::size_t columns = 1;
  std::vector<double> numbers{};
  /// In place of the numbers. Cells after the last text need no entry.
  std::vector<std::optional<std::string>> texts{};

  void add(double number) { numbers.push_back(number); }
  void add(std::string text) {
    texts.resize(numbers.size());
    texts.emplace_back(std::move(text));
    numbers.push_back(0);
  }
};

}  // namespace queuecell
