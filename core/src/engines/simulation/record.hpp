#pragma once

#include <array>
#include <functional>
#include <vector>

#include "common/tally.hpp"
#include "engines/simulation/histogram.hpp"

namespace queuecell {

/// What a batch of replications saw at one station. A row is an interval or a customer; one more
/// row at the end takes whatever is not to be counted.
class Record {
 public:
  /// `wait_scale` is a typical service time. Quantiles need the histograms.
  Record(std::size_t rows, double acceptable_wait, double wait_scale, bool histograms);
  static double bytes(std::size_t rows, bool histograms);

  [[nodiscard]] std::size_t uncounted() const { return tallies.size() - 1; }
  [[nodiscard]] double acceptable_wait() const { return acceptable_wait_; }
  [[nodiscard]] bool has_histograms() const { return !histograms_.empty(); }

  void add_served_at_once(std::size_t row) {
    Tally& tally = tallies[row];
    tally.admitted += 1;
    tally.in_time += 1;
    tally.served += 1;
    tally.served_in_time += 1;
    if (!histograms_.empty()) add_to_histograms(row, 0);
  }
  /// Counts a customer who found no free server, and whose potential wait is known.
  void add_delayed(std::size_t row, double wait, double patience) {
    tallies[row].add_customer(wait, patience, acceptable_wait_);
    if (!histograms_.empty()) add_to_histograms(row, wait);
  }

  /// For a day without a steady state, whose admitted customers all wait for ever.
  void add_overloaded(std::size_t row, const Tally& tally);
  void make_means_endless() {
    for (Tally& tally : tallies) tally.make_means_endless();
  }

  std::vector<Tally> tallies;
  double runs = 0;
  /// For each counted row, if any: sums over the runs whose mean is 0. See controls.hpp.
  std::vector<std::array<double, 2>> controls;

 private:
  friend class Batches;

  void add_to_histograms(std::size_t row, double potential_wait);
  // Of the rows from `first` to before `end`.
  [[nodiscard]] Tally tally(std::size_t first, std::size_t end) const;
  [[nodiscard]] Histogram histogram(std::size_t first, std::size_t end) const;

  double acceptable_wait_;
  double wait_scale_;
  std::vector<Histogram> histograms_;  ///< Of each counted row, and last of them all.
};

/// Independent batches, whose spread gives the margins.
class Batches {
 public:
  /// A function of a tally and the number of runs that it sums.
  using Statistic = std::function<double(const Tally&, double)>;

  /// Over the rows from `first` to before `end`.
  [[nodiscard]] Estimate estimate(std::size_t first, std::size_t end,
                                  const Statistic& statistic) const;

  [[nodiscard]] Breakdown breakdown(Measure measure, double quantile_level) const;

  [[nodiscard]] Estimate estimate(std::size_t first, std::size_t end, Measure measure,
                                  double quantile_level) const;
  [[nodiscard]] double runs() const;
  /// Adds further runs, in as many batches and without histograms.
  void add(const Batches& more);
  [[nodiscard]] Batches in_one_row() const;
  /// Several simulations of one row each, as if every run had been of them all.
  static Batches pooled(std::span<const Batches> parts);
  /// See margins.hpp.
  [[nodiscard]] double unseen_margin(Measure measure, double trials) const;

  std::vector<Record> records;

 private:
  /// One for each batch.
  [[nodiscard]] std::vector<Tally> tallies(std::size_t first, std::size_t end) const;
  /// `all` is the sum of `parts`.
  [[nodiscard]] Estimate jackknife(std::span<const Tally> parts, const Tally& all,
                                   const Statistic& statistic) const;
  /// `tally` is that of the same rows, in all the batches.
  [[nodiscard]] Estimate quantile(std::size_t first, std::size_t end, double quantile_level,
                                  const Tally& tally) const;
};

}  // namespace queuecell
