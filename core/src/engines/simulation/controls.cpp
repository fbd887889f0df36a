#include "engines/simulation/controls.hpp"

#include <Eigen/Cholesky>
#include <bit>
#include <cmath>

namespace queuecell {
namespace {

// The runs of a batch, and its three controls.
constexpr int terms = 4;
using Terms = Eigen::Matrix<double, terms, 1, Eigen::DontAlign>;
using Products = Eigen::Matrix<double, terms, terms, Eigen::DontAlign>;

// A control's variance in one run is about 1 or more. One with far less than this gets no slope.
constexpr double least_variance = 1e-3;
// Batches share the errors in their slopes, and their spread does not show that. It adds a share of
// about this over the runs to the variance: 0 if the regression were linear and its errors even.
constexpr double hidden_variance = 20;

Terms terms_of(const Record& record, std::size_t row) {
  return {record.runs, record.controls[row][0], record.controls[row][1],
          row > 0 ? record.controls[row - 1][0] : 0};
}

/// False after an endless wait, or if a correction has outweighed an event that was hardly seen.
bool is_possible(const Tally& tally) {
  using Fields = std::array<double, sizeof(Tally) / sizeof(double)>;
  return std::ranges::all_of(std::bit_cast<Fields>(tally),
                             [](double field) { return field >= 0 && field < infinity; });
}

/// Least squares, in which a batch weighs 1 over its runs, as its variance grows with them.
std::vector<Tally> corrected_row(const Batches& batches, std::size_t row) {
  Products products = Products::Zero();
  products.diagonal().tail<terms - 1>().setConstant(least_variance * batches.runs());
  std::array<Tally, terms> moments{};
  for (const Record& record : batches.records) {
    const Terms x = terms_of(record, row);
    products += x * x.transpose() / record.runs;
    for (int term = 0; term < terms; ++term) {
      moments[term].add(record.tallies[row], x[term] / record.runs);
    }
  }
  std::vector<Tally> corrected;
  for (const Record& record : batches.records) {
    const Terms x = terms_of(record, row);
    Terms luck = x;
    luck[0] = 0;
    // The others' slopes times this batch's luck, as weights on the moments less its own part.
    const Products of_others = products - x * x.transpose() / record.runs;
    const Terms weights = of_others.llt().solve(luck);
    Tally& tally = corrected.emplace_back();
    tally.add(record.tallies[row], 1 + weights.dot(x) / record.runs);
    for (int term = 0; term < terms; ++term) tally.add(moments[term], -weights[term]);
  }
  return corrected;
}

}  // namespace

Batches controlled(Batches batches) {
  if (batches.records.size() < fewest_controlled_batches) return batches;
  const double runs = batches.runs();
  const double widening = std::sqrt(1 + hidden_variance / runs);
  for (std::size_t row = 0; row < batches.records.front().controls.size(); ++row) {
    const std::vector<Tally> corrected = corrected_row(batches, row);
    const Tally all = sum(corrected);
    if (!is_possible(all)) continue;
    for (std::size_t batch = 0; batch < corrected.size(); ++batch) {
      // Further from the mean by `widening`, which leaves the sum as it is.
      Record& record = batches.records[batch];
      Tally& tally = record.tallies[row] = {};
      tally.add(corrected[batch], widening);
      tally.add(all, (1 - widening) * record.runs / runs);
    }
  }
  return batches;
}

}  // namespace queuecell
