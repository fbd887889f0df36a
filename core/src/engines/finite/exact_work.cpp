#include "engines/finite/exact_work.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/tally.hpp"
#include "engines/finite/session_chain.hpp"

namespace queuecell {
namespace {

// The chain follows states down to 1e-22, which a normal tail reaches after so many deviations,
// and an exponential one after so many means.
constexpr double deviations = 9.5;
constexpr double exponential_means = 50;
constexpr double trials_of_quantile = 12;
constexpr double light_load = 0.3;
constexpr double cost_of_window = 80;
// ErlangWait takes this for each deviation of the number of departures.
constexpr double cost_of_erlang_deviation = 130;

/// The numbers present that are likely enough to be followed.
struct Band {
  double low = 0;
  double high = 0;
};

/// A negative binomial count, whose variance is `mean` (1 + `dispersion`). Returns how low it can
/// go with a chance that is not negligible, by Chernoff's bound at a few exponents.
double fewest(double mean, double dispersion) {
  if (mean == 0) return 0;
  double bound = 0;
  for (const double stretch : {1, 3, 9}) {
    const double exponent = stretch * deviations / std::sqrt(mean * (1 + dispersion));
    const double lost = -std::expm1(-exponent);
    const double cumulant =
        mean * (dispersion > 0 ? std::log1p(dispersion * lost) / dispersion : lost);
    bound = std::max(bound, (cumulant - exponential_means) / exponent);
  }
  return bound;
}

/// The queue is the most by which arrivals have outrun departures since any earlier customer
/// (Loynes's formula). This looks back 1, 2, 4, ... customers.
class Bands {
 public:
  explicit Bands(const Session& session) : session_(session), work_(1), squared_gaps_(1) {
    for (int customer = 1; customer < session.customers(); ++customer) {
      const double gap = session.times[customer] - session.times[customer - 1];
      work_.push_back(work_.back() + session.service_times[customer - 1]);
      squared_gaps_.push_back(squared_gaps_.back() + gap * gap);
    }
  }

  [[nodiscard]] Band found_by(int customer) const {
    Band band;
    for (int reach = 1; reach < 2 * customer; reach *= 2) {
      const int back = std::min(reach, customer);
      const int since = customer - back;
      // Long services before may have rounded these away in the sums.
      const double work = std::max(work_[customer] - work_[since], session_.service_times[since]);
      const double span = session_.times[customer] - session_.times[since];
      const double services = span * back / work;  // By each server, if it stays busy.
      const double come = (1 - session_.no_show) * back;
      // With servers to spare, each customer leaves independently of the others.
      const double gone_if_served = come * (1 - share(-std::expm1(-services), services));
      const double gone = std::clamp(gone_if_served, session_.servers * (services - 1),
                                     session_.servers * services);
      const double dispersion = gone * session_.arrival_cv * session_.arrival_cv *
                                share(squared_gaps_[customer] - squared_gaps_[since], span * span);
      const double absences = come * session_.no_show;  // Their variance.
      band.low = std::max(band.low,
                          come - gone - deviations * std::sqrt(gone * (1 + dispersion) + absences));
      band.high =
          std::max(band.high, come - fewest(gone, dispersion + share(absences, gone + come)));
    }
    return band;
  }

 private:
  const Session& session_;
  std::vector<double> work_;          ///< Of the customers before each.
  std::vector<double> squared_gaps_;  ///< Summed up to each.
};

/// Of SessionChain::drain, over a gap with this mean number of steps.
double drain_work(Band band, double mean_steps, double cv, double steps_per_departure) {
  if (mean_steps == 0) return 0;
  const double enough = mean_steps * (1 + exponential_means * cv * cv) +
                        deviations * std::sqrt(mean_steps) + deviations;
  const double until_empty =
      band.high * steps_per_departure + exponential_means * (steps_per_departure - 1);
  const double steps = std::min(enough, until_empty);
  // Once it has reached the empty state, the band narrows with each departure.
  const double width =
      band.high - band.low - std::max(steps / steps_per_departure - band.low, 0.0) / 2;
  return steps *
         (SessionChain::cost_of_step + SessionChain::cost_of_state_step * std::max(width, 1.0));
}

}  // namespace

std::vector<double> estimate_exact_work(const Session& session, Measure measure, double wait,
                                        Detail detail, Budget& budget) {
  budget.spend(cost_of_window * session.customers() * std::log2(session.customers()));
  const Bands bands(session);
  const bool equal = session.equal_services();
  const bool deadline = TallyFields().include(measure).deadline();
  const double fastest = 1 / *std::ranges::min_element(session.service_times);
  const double steps_per_departure =
      fastest * session.expected_work() / session.customers() / (1 - session.no_show);
  // Where few have to wait, a quantile is 0 at its first trial.
  const bool seldom_busy =
      session.expected_work() <
      light_load * session.servers * (session.times.back() - session.times.front());
  const bool quantiles = measure == Measure::quantile && !seldom_busy;
  std::vector<double> work;
  for (int customer = 0; customer < session.customers(); ++customer) {
    const Band band = bands.found_by(customer);
    const double rate = fastest * std::min<double>(session.servers, band.high);
    const double gap = session.times[customer] - session.times[std::max(customer - 1, 0)];
    const double middle = (band.low + band.high) / 2;
    double sum = 1 + SessionChain::cost_of_state * (equal ? band.high - band.low : band.high) +
                 drain_work(band, gap * rate, session.arrival_cv, steps_per_departure);
    if (quantiles && !equal) {
      sum += (detail == Detail::each ? 2 : 1) * trials_of_quantile *
             drain_work(band, middle / 2 * steps_per_departure, 0, steps_per_departure);
    } else if (quantiles && detail == Detail::each) {
      const double ahead = std::max(middle - session.servers, 0.0);
      sum += trials_of_quantile * cost_of_erlang_deviation * std::sqrt(ahead) / 2;
    } else if (deadline && !equal) {
      sum += drain_work(band, wait * rate, 0, steps_per_departure);
    }
    work.push_back(sum);
  }
  std::partial_sum(work.begin(), work.end(), work.begin());
  return work;
}

}  // namespace queuecell
