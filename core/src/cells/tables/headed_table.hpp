#pragma once

#include "cells/calls/call.hpp"
#include "cells/tables/heading.hpp"

namespace queuecell {

/// A range with a row of headings, in any order, and a record in each row below it. Whatever is
/// above the headings is a title. Blank rows and blank columns are skipped.
class HeadedTable {
 public:
  enum class Others { refused, ignored };

  struct Column {
    std::string_view name;  ///< In the vocabulary.
    Heading heading;
    std::size_t index;
  };

  /// `others` is what becomes of columns that are not in the vocabulary.
  HeadedTable(Call& call, const Input& input, const Vocabulary& vocabulary, Others others,
              std::size_t most_records);

  /// The rows of the range that have something under a known heading.
  [[nodiscard]] std::span<const std::size_t> rows() const { return rows_; }
  [[nodiscard]] std::span<const Column> columns() const { return columns_; }
  /// Null if the table lacks it.
  [[nodiscard]] const Column* find(std::string_view name) const;
  /// The first column of the range with one of these headings.
  [[nodiscard]] std::optional<std::size_t> find_other(const Vocabulary& others) const;
  /// Refuses a table that has none of these columns.
  void require(const std::vector<std::string_view>& any_of) const;

  /// Blank if the table lacks the column.
  [[nodiscard]] Cell cell(std::size_t row, std::string_view name) const;
  /// Whether it is neither blank nor a lone dash.
  [[nodiscard]] bool has(std::size_t row, std::string_view name) const;

  /// `row 3 of shifts ("Early")`, with the text under `name` if the table has that column.
  [[nodiscard]] Message row_place(std::size_t row) const;
  /// `length in row 3 of shifts ("Early")`.
  [[nodiscard]] Message place(std::size_t row, std::string_view name) const;
  /// Starts a sentence: `length in row 3 of shifts ("Early") is 8`.
  [[nodiscard]] Message about(std::size_t row, std::string_view name) const;
  /// `heading "Lenght" in column 3 of shifts`.
  [[nodiscard]] Message heading_place(std::size_t column) const;

 private:
  void find_heading_row(Call& call, const Vocabulary& vocabulary);
  void read_headings(Call& call, const Vocabulary& vocabulary, Others others);
  void read_other_heading(Call& call, const Vocabulary& vocabulary, Others others,
                          std::size_t column) const;
  void find_rows(Others others, std::size_t most_records);
  [[nodiscard]] Message at(std::size_t row, std::size_t column, std::string text) const;

  const Input& input_;
  Grid grid_;
  std::size_t heading_row_ = 0;
  std::vector<Column> columns_;
  std::vector<std::size_t> rows_;
};

}  // namespace queuecell
