#include "engines/simulation/offered_load.hpp"

#include <cmath>
#include <numeric>

#include "engines/simulation/sampler.hpp"

namespace queuecell {
namespace {

// Some megabytes, and some milliseconds for the means.
constexpr double most_steps = 2e5;
// Between a step and an interval or the plan. Beyond it, rounding would put arrivals in wrong
// steps.
constexpr double widest_ratio_of_rates = 1e6;
// Below this a step nearly always has nobody, and says too little to fit a slope to.
constexpr double least_mean = 0.5;
// Beside the highest of an interval. Occupancy and the number present depend on every step.
constexpr double least_weight = 0.05;

}  // namespace

bool OfferedLoad::suits(const Plan& plan) {
  double steps = 0;
  const double duration = plan.duration();
  for (const Interval& interval : plan.intervals) {
    const double pace = interval.service_rate * steps_per_service;
    if (interval.length * pace < 1 / widest_ratio_of_rates ||
        duration * pace > widest_ratio_of_rates) {
      return false;
    }
    steps += interval.length * pace;
  }
  return steps <= std::min(2 * plan.arrivals(), most_steps);
}

OfferedLoad::OfferedLoad(const Timeline& timeline, const Variations& variations)
    : is_poisson_(variations.arrival.exponential()) {
  std::vector<double> arrivals;  // Expected in each step.
  double clock = 0;
  for (const Segment& segment : timeline.segments()) {
    const double pace = segment.service_rate * steps_per_service;
    const double end = clock + segment.length * pace;
    const auto first = static_cast<std::size_t>(clock);
    const auto last = static_cast<std::size_t>(end);
    // One to spare, for an arrival that rounding puts past the end.
    arrivals.resize(last + 2);
    for (std::size_t step = first; step <= last; ++step) {
      const auto from = static_cast<double>(step);
      arrivals[step] +=
          (std::min(from + 1, end) - std::max(from, clock)) / pace * segment.arrival_rate;
    }
    paces_.push_back({clock, pace});
    if (segment.interval == intervals_.size()) {
      intervals_.push_back({first, first, segment.servers});
    }
    intervals_.back().end = std::max(last, intervals_.back().first + 1);
    clock = end;
  }

  const Sampler work(variations.service);
  means_.resize(arrivals.size());
  for (std::size_t age = 0; age < longest_service; ++age) {
    const double still_there = work.survival((static_cast<double>(age) + 0.5) / steps_per_service);
    for (std::size_t step = age; step < means_.size(); ++step) {
      means_[step] += arrivals[step - age] * still_there;
    }
  }
  for (const double mean : means_) scales_.push_back(mean >= least_mean ? 1 / std::sqrt(mean) : 0);
  for (Steps& steps : intervals_) weigh(steps);
}

/// One customer more matters most when the servers are likeliest to be just full, as at the end of
/// an interval that starts empty. That chance is about the normal density at the spare servers.
void OfferedLoad::weigh(Steps& steps) const {
  std::vector<double>& weights = steps.weights;
  for (std::size_t step = steps.first; step < steps.end; ++step) {
    const double spare =
        std::max(steps.servers - means_[step], 0.0) / std::sqrt(std::max(means_[step], least_mean));
    weights.push_back(-spare * spare / 2);
  }
  const double highest = std::ranges::max(weights);
  for (double& weight : weights) weight = std::exp(weight - highest) + least_weight;
  const double norm =
      std::sqrt(std::inner_product(weights.begin(), weights.end(), weights.begin(), 0.0));
  for (double& weight : weights) weight /= norm;
}

void OfferedLoad::Count::end_run(Record& record) {
  std::vector<std::int32_t>& present = changes_;
  std::partial_sum(changes_.begin(), changes_.end(), present.begin());
  record.controls.resize(load_.intervals_.size());
  for (std::size_t row = 0; row < load_.intervals_.size(); ++row) {
    const Steps& steps = load_.intervals_[row];
    double surplus = 0;
    double spread = 0;
    for (std::size_t step = steps.first; step < steps.end; ++step) {
      const double weight = steps.weights[step - steps.first];
      const double scale = load_.scales_[step];
      const double score = (present[step] - load_.means_[step]) * scale;
      surplus += weight * score;
      // With Poisson arrivals the number is Poisson, so its variance is its mean.
      spread += weight * (score * score - present[step] * scale * scale);
    }
    record.controls[row][0] += surplus;
    if (load_.is_poisson_) record.controls[row][1] += spread;
  }
  std::ranges::fill(changes_, 0);
}

}  // namespace queuecell
