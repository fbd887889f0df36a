#pragma once

#include <cstddef>
#include <span>

#include "queuecell.h"

namespace queuecell {

/// A number, or text if `text` is not null.
struct Cell {
  double number = 0;
  const char* text = nullptr;
};

/// A view of the caller's cell or range.
class Grid {
 public:
  explicit Grid(const qc_value& value) : value_(value) {}
  explicit Grid(Cell cell) : value_{1, 1, nullptr, nullptr, cell.number, cell.text} {}

  [[nodiscard]] std::size_t rows() const { return value_.rows; }
  [[nodiscard]] std::size_t columns() const { return value_.columns; }
  [[nodiscard]] std::size_t size() const { return value_.rows * value_.columns; }
  [[nodiscard]] bool has_cells() const {
    const bool has_arrays = value_.numbers != nullptr || value_.texts != nullptr;
    return rows() > 0 && columns() > 0 && (has_arrays || (rows() == 1 && columns() == 1));
  }

  /// Counted row by row.
  [[nodiscard]] Cell operator[](std::size_t index) const {
    if (value_.texts != nullptr && value_.texts[index] != nullptr) return {0, value_.texts[index]};
    if (value_.numbers != nullptr) return {value_.numbers[index]};
    return value_.texts != nullptr ? Cell{0, ""} : Cell{value_.number, value_.text};
  }
  [[nodiscard]] Cell at(std::size_t row, std::size_t column) const {
    return (*this)[row * columns() + column];
  }
  /// The cells from `index` up to the next text, or to the end. It lasts as long as the grid.
  [[nodiscard]] std::span<const double> numbers_from(std::size_t index) const {
    if ((*this)[index].text != nullptr) return {};
    if (value_.numbers == nullptr) return {&value_.number, 1};
    std::size_t end = value_.texts == nullptr ? size() : index;
    while (end < size() && value_.texts[end] == nullptr) ++end;
    return {value_.numbers + index, end - index};
  }

 private:
  qc_value value_;
};

}  // namespace queuecell
