#pragma once

#include "cells/tables/report_layout.hpp"

namespace queuecell {

/// One input of a report. Its entries are counted row by row, alike in every field.
class Field {
 public:
  /// Checks every cell. A range of one cell fills the rows and columns.
  Field(Call& call, const ReportRange& range, std::size_t rows, std::size_t columns);

  /// A blank or a dash is 0.
  [[nodiscard]] double operator[](std::size_t entry) const { return values_[entry]; }
  [[nodiscard]] std::span<const double> values() const { return values_; }
  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] const ReportRange& range() const { return range_; }

  [[nodiscard]] bool is_blank(std::size_t entry) const;
  [[nodiscard]] bool is_dash(std::size_t entry) const;
  /// Starts a sentence about one entry: "actuals at position 3 is 0".
  [[nodiscard]] Message about(std::size_t entry) const;
  [[nodiscard]] std::string shown_at(std::size_t entry) const;

 private:
  [[nodiscard]] Cell cell(std::size_t entry) const;
  [[nodiscard]] Message place(std::size_t entry) const;

  ReportRange range_;
  std::size_t rows_;
  std::size_t columns_;
  std::vector<double> values_;
};

/// Ranges of one shape that record what happened: lists or tables, of any length. Unlike the series
/// of a plan they have no order, so it does not matter how a table's days lie.
class PastedReport {
 public:
  PastedReport(Call& call, const Inputs& ranges);

  /// One of the ranges, or an input of one cell, which then holds for every entry.
  [[nodiscard]] Field field(const Input& input) const;

 private:
  Call& call_;
  std::vector<ReportRange> ranges_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
};

}  // namespace queuecell
