#include "search/cover/kernel.hpp"

#include <Eigen/Core>
#include <cmath>
#include <utility>

namespace queuecell::cover {

namespace {

// Only sums of multiples of vectors are used. Eigen's products would not skip the many zeros, and
// they add in an order that depends on the processor.
using Matrix = Eigen::Map<Eigen::MatrixXd, 0, Eigen::OuterStride<>>;
using ConstMatrix = Eigen::Map<const Eigen::MatrixXd, 0, Eigen::OuterStride<>>;
using Vector = Eigen::Map<Eigen::VectorXd>;
using ConstVector = Eigen::Map<const Eigen::VectorXd>;

constexpr std::size_t entries_in_a_step = 4;  // Vector instructions take several at once.

Eigen::Index index(std::size_t i) { return static_cast<Eigen::Index>(i); }

Matrix square(std::vector<double>& entries, std::size_t size, std::size_t stride) {
  return {entries.data(), index(size), index(size), Eigen::OuterStride<>(index(stride))};
}

ConstMatrix square(const std::vector<double>& entries, std::size_t size, std::size_t stride) {
  return {entries.data(), index(size), index(size), Eigen::OuterStride<>(index(stride))};
}

}  // namespace

void KernelInverse::times(std::span<const double> by_row, std::vector<double>& result,
                          Work& work) const {
  const ConstMatrix inverse = square(entries_, size_, stride_);
  result.assign(size_, 0);
  Vector sum(result.data(), index(size_));
  std::size_t terms = 0;
  for (std::size_t t = 0; t < size_; ++t) {
    if (std::abs(by_row[t]) < negligible) continue;
    sum += by_row[t] * inverse.col(index(t));
    ++terms;
  }
  work.count(size_ + terms * size_ / entries_in_a_step);
}

void KernelInverse::left_times(std::span<const double> by_column, std::vector<double>& result,
                               Work& work) const {
  const ConstMatrix inverse = square(entries_, size_, stride_);
  result.assign(size_, 0);
  Vector sum(result.data(), index(size_));
  std::size_t terms = 0;
  for (std::size_t s = 0; s < size_; ++s) {
    if (by_column[s] == 0) continue;
    sum += by_column[s] * inverse.row(index(s)).transpose();
    ++terms;
  }
  for (double& entry : result) entry = std::abs(entry) < negligible ? 0 : entry;
  work.count(size_ + terms * size_);
}

void KernelInverse::update(const Pivot& pivot, Work& work) {
  make_room();
  Matrix inverse = square(entries_, size_ + 1, stride_);
  const Eigen::Index last = index(size_);
  const ConstVector column(pivot.column.data(), last);

  // The entering variable moves so as to hold the leaving one still. The border is for newcomers.
  std::size_t terms = 0;
  for (Eigen::Index t = 0; t < last; ++t) {
    const double move = -pivot.row[t] / pivot.element;
    inverse(last, t) = move;
    if (move == 0) continue;
    inverse.col(t).head(last) += move * column;
    ++terms;
  }
  inverse.col(last).head(last) = column / pivot.element;
  inverse(last, last) = 1 / pivot.element;
  work.count(4 * size_ + terms * size_ / entries_in_a_step);

  const bool column_enters = pivot.entering_row == none;
  const bool row_tightens = pivot.leaving_column == none;
  if (!row_tightens) {
    inverse.row(index(pivot.leaving_column)) = inverse.row(column_enters ? last : last - 1);
  }
  if (!column_enters) {
    inverse.col(index(pivot.entering_row)) = inverse.col(row_tightens ? last : last - 1);
  }
  if (column_enters && row_tightens) ++size_;
  if (!column_enters && !row_tightens) --size_;
}

void KernelInverse::make_room() {
  if (size_ < stride_) return;
  // Never a multiple of 16, with which the entries of a basic column would share a few cache sets.
  const std::size_t stride = (size_ + size_ / 8) / 16 * 16 + 18;
  Budget::foresee_memory(static_cast<double>(stride * stride * sizeof(double) + bytes()));
  std::vector<double> entries(stride * stride);
  if (size_ > 0) square(entries, size_, stride) = square(entries_, size_, stride_);
  entries_ = std::move(entries);
  stride_ = stride;
}

}  // namespace queuecell::cover
