#include "engines/simulation/record.hpp"

#include <algorithm>
#include <cmath>

#include "engines/simulation/margins.hpp"

namespace queuecell {
namespace {

// The histogram of all rows together has bins of 0.14%. Those of single rows are as fine as fits
// in 2 MB a batch: 1.5% for a day of 56 intervals, whose sampling error is about as large.
constexpr int finest_bins = 512;
constexpr int coarsest_bins = 5;
constexpr double bytes_of_histograms = 2e6;

int bins_per_doubling(std::size_t rows) {
  const double affordable = bytes_of_histograms / (static_cast<double>(rows) * Histogram::bytes(1));
  return static_cast<int>(std::clamp<double>(affordable, coarsest_bins, finest_bins));
}

}  // namespace

Record::Record(std::size_t rows, double acceptable_wait, double wait_scale, bool histograms)
    : tallies(rows + 1), acceptable_wait_(acceptable_wait), wait_scale_(wait_scale) {
  if (!histograms) return;
  histograms_.assign(rows, {wait_scale, bins_per_doubling(rows)});
  histograms_.emplace_back(wait_scale, finest_bins);
}

double Record::bytes(std::size_t rows, bool histograms) {
  const auto count = static_cast<double>(rows);
  return (count + 1) * sizeof(Tally) +
         (histograms
              ? count * Histogram::bytes(bins_per_doubling(rows)) + Histogram::bytes(finest_bins)
              : 0);
}

void Record::add_to_histograms(std::size_t row, double potential_wait) {
  if (row == uncounted()) return;
  histograms_[row].add(potential_wait);
  histograms_.back().add(potential_wait);
}

void Record::add_overloaded(std::size_t row, const Tally& tally) {
  tallies[row].add(tally);
  if (histograms_.empty()) return;
  histograms_[row].add_endless(tally.admitted);
  histograms_.back().add_endless(tally.admitted);
}

double Batches::runs() const {
  double runs = 0;
  for (const Record& record : records) runs += record.runs;
  return runs;
}

double Batches::unseen_margin(Measure measure, double trials) const {
  return queuecell::unseen_margin(measure, trials, records.front().wait_scale_);
}

std::vector<Tally> Batches::tallies(std::size_t first, std::size_t end) const {
  std::vector<Tally> parts;
  parts.reserve(records.size());
  for (const Record& record : records) parts.push_back(record.tally(first, end));
  return parts;
}

Estimate Batches::estimate(std::size_t first, std::size_t end, const Statistic& statistic) const {
  const std::vector<Tally> parts = tallies(first, end);
  return jackknife(parts, sum(parts), statistic);
}

Estimate Batches::jackknife(std::span<const Tally> parts, const Tally& all,
                            const Statistic& statistic) const {
  const double all_runs = runs();
  return with_margin(statistic(all, all_runs), parts.size(), [&](std::size_t batch) {
    Tally rest = all;
    rest.add(parts[batch], -1);
    return statistic(rest, all_runs - records[batch].runs);
  });
}

Tally Record::tally(std::size_t first, std::size_t end) const {
  return sum(std::span(tallies).subspan(first, end - first));
}

Histogram Record::histogram(std::size_t first, std::size_t end) const {
  if (end - first == uncounted()) return histograms_.back();
  Histogram joined = histograms_[first];
  for (std::size_t row = first + 1; row < end; ++row) joined.add(histograms_[row]);
  return joined;
}

void Batches::add(const Batches& more) {
  for (std::size_t batch = 0; batch < records.size(); ++batch) {
    Record& record = records[batch];
    const Record& other = more.records[batch];
    record.runs += other.runs;
    for (std::size_t row = 0; row < record.tallies.size(); ++row) {
      record.tallies[row].add(other.tallies[row]);
    }
    for (std::size_t row = 0; row < record.controls.size(); ++row) {
      std::ranges::transform(record.controls[row], other.controls[row],
                             record.controls[row].begin(), std::plus{});
    }
  }
}

Batches Batches::in_one_row() const {
  Batches summed;
  for (const Record& record : records) {
    Record& row = summed.records.emplace_back(1, record.acceptable_wait_, record.wait_scale_,
                                              !record.histograms_.empty());
    row.runs = record.runs;
    row.tallies.front() = record.tally(0, record.uncounted());
    if (!row.histograms_.empty()) row.histograms_.back() = record.histograms_.back();
  }
  return summed;
}

Batches Batches::pooled(std::span<const Batches> parts) {
  // Every part is scaled down to the fewest runs, and folded into the fewest batches. Neighbours
  // are folded together, since parts that share a seed vary together run by run.
  const double runs = std::ranges::min_element(parts, {}, &Batches::runs)->runs();
  const auto batches = [](const Batches& part) { return part.records.size(); };
  const Batches& coarsest = *std::ranges::min_element(parts, {}, batches);
  Batches all;
  for (const Record& record : coarsest.records) {
    all.records
        .emplace_back(1, record.acceptable_wait_, record.wait_scale_, record.has_histograms())
        .runs = record.runs * runs / coarsest.runs();
  }
  for (const Batches& part : parts) {
    const double weight = runs / part.runs();
    for (std::size_t batch = 0; batch < batches(part); ++batch) {
      Record& into = all.records[batch * batches(all) / batches(part)];
      into.tallies.front().add(part.records[batch].tallies.front(), weight);
      if (!into.histograms_.empty()) {
        into.histograms_.back().add(part.records[batch].histograms_.back(), weight);
      }
    }
  }
  return all;
}

/// Woodruff's (1952) margin: find that of the share who wait longer than the quantile, and see how
/// far the quantile moves if its level is out by so much.
Estimate Batches::quantile(std::size_t first, std::size_t end, double quantile_level,
                           const Tally& tally) const {
  std::vector<Histogram> parts;
  parts.reserve(records.size());
  for (const Record& record : records) parts.push_back(record.histogram(first, end));
  Histogram all = parts.front();
  for (const Histogram& part : std::span(parts).subspan(1)) all.add(part);
  const Estimate binned = all.quantile(quantile_level);

  const double above = all.count_above(binned.value);
  const Estimate tail = with_margin(share(above, all.total()), parts.size(), [&](std::size_t at) {
    return share(above - parts[at].count_above(binned.value), all.total() - parts[at].total());
  });
  const double service_time = records.front().wait_scale_;
  const double doubt = margin_over_spells(Measure::tail, tail, tally, runs(), service_time);
  if (std::isnan(doubt)) return {binned.value, undefined};
  const double highest = all.quantile(std::min(quantile_level + doubt, 1.0)).value;
  const double lowest = all.quantile(quantile_level - doubt).value;
  const double sampled = std::max(highest - binned.value, binned.value - lowest);
  return {binned.value, in_quadrature(sampled, binned.margin)};
}

Estimate Batches::estimate(std::size_t first, std::size_t end, Measure measure,
                           double quantile_level) const {
  const bool is_quantile = measure == Measure::quantile;
  const std::vector<Tally> parts = tallies(first, end);
  const Tally all = sum(parts);
  const Estimate sampled = jackknife(parts, all, [&](const Tally& tally, double runs) {
    return tally.value(is_quantile ? Measure::wait : measure) /
           (measure == Measure::overtime || measure == Measure::backlog ? runs : 1);
  });
  const double trials = is_by_the_clock(measure) ? runs() : all.arrivals();
  if (trials == 0 || std::isnan(sampled.value)) return sampled;

  const double unseen = unseen_margin(measure, trials);
  if (is_quantile) {
    const Estimate found = quantile(first, end, quantile_level, all);
    return {found.value, std::max(found.margin, unseen)};
  }
  const double margin =
      margin_over_spells(measure, sampled, all, runs(), records.front().wait_scale_);
  return {sampled.value, never_varied(sampled) ? std::max(margin, unseen) : margin};
}

Breakdown Batches::breakdown(Measure measure, double quantile_level) const {
  const std::size_t rows = records.front().uncounted();
  Breakdown result{{}, estimate(0, rows, measure, quantile_level)};
  for (std::size_t row = 0; row < rows; ++row) {
    result.each.push_back(estimate(row, row + 1, measure, quantile_level));
  }
  if (measure == Measure::backlog) take_last_backlogs(result, 1, 0);
  return result;
}

}  // namespace queuecell
