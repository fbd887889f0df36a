#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "search/cover/formulation.hpp"

namespace queuecell::cover {

/// One person moves from a column to a similar one: a break or a start is a little earlier or
/// later.
struct Transfer {
  std::size_t from;
  std::size_t to;
  std::vector<Entry> change;  ///< In the rows and groups.
};

/// The transfers from a column to its nearest neighbours, found when it is first used.
class Transfers {
 public:
  /// People may move to any of `columns`. The formulation and `work` must outlive it.
  Transfers(const Formulation& formulation, std::vector<std::size_t> columns, Work& work);

  /// Returns the transfers from it.
  const std::vector<std::uint32_t>& open(std::size_t from);

  [[nodiscard]] const std::vector<std::size_t>& columns() const { return columns_; }
  [[nodiscard]] const Transfer& operator[](std::size_t index) const { return all_[index]; }
  /// Of those from the open columns, the ones that raise or lower a row.
  [[nodiscard]] const std::vector<std::uint32_t>& changing(std::size_t row, bool raise) const {
    return (raise ? raising_ : lowering_)[row];
  }

 private:
  [[nodiscard]] std::vector<std::size_t> neighbours_of(std::size_t from);

  const Formulation& formulation_;
  Work& work_;
  std::vector<std::size_t> columns_;                 ///< In the order of their starts.
  std::vector<std::vector<std::uint32_t>> leaving_;  ///< Each column, if it is open.
  std::vector<Transfer> all_;
  std::vector<std::vector<std::uint32_t>> raising_;
  std::vector<std::vector<std::uint32_t>> lowering_;
};

}  // namespace queuecell::cover
