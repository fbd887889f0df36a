#include "engines/simulation/network_run.hpp"

#include <cstdint>
#include <utility>

#include "engines/simulation/station.hpp"
#include "engines/simulation/warm_up.hpp"

namespace queuecell {
namespace {

constexpr int events_between_charges = 1 << 14;
// What the end of a segment costs, in plain events.
constexpr int events_of_segment = 2;

// For an arrival or a completion, half a customer, when two cores share the work.
constexpr double cost_of_plain_event = 7;
constexpr double cost_of_following_departures = 8;
constexpr double cost_of_gamma_times = 4;
constexpr double cost_of_hyperexponential_times = 2;
constexpr double cost_of_histograms = 8;
// Several of those cost less than their sum, since the processor overlaps them.
constexpr double highest_cost_of_event = 22;
constexpr double cost_of_station = 1;

double extra_cost_of_drawing(Variation variation) {
  if (variation.exponential() || variation.cv == 0 || variation.shape == Shape::lognormal) return 0;
  return variation.shape == Shape::gamma ? cost_of_gamma_times : cost_of_hyperexponential_times;
}

Station::Departures departures_of(const Network& network) {
  const Network::Node& first = network.nodes.front();
  return network.nodes.size() == 1 && first.routing.empty() && first.plan.rules.lines == unlimited
             ? Station::Departures::ignored
             : Station::Departures::followed;
}

/// Takes a station through its timeline. Arrivals from outside are a renewal process of rate 1,
/// run through the inverse of the cumulative arrival rate.
class StationRun {
 public:
  StationRun(const Network::Node& node, const Timeline& timeline, RunLength length,
             Station::Departures departures, Random random, Record& record,
             OfferedLoad::Count* load)
      : node_(node),
        timeline_(timeline),
        record_(record),
        load_(load),
        laps_(length.laps),
        lap_(-length.warm_up_laps),
        factor_(length.factor),
        warm_up_(timeline[0], length.warm_up),
        tolerance_(length.time_tolerance(timeline)),
        mean_patience_(1 / timeline.rules().abandon_rate),
        gaps_(node.variations.arrival),
        work_(node.variations.service),
        patience_(node.variations.patience),
        arrival_random_(random.stream(0)),
        customer_random_(random.stream(1)),
        routing_random_(random.stream(2)),
        station_(timeline.rules(), node.variations.patience, departures, random.stream(3), record,
                 lap_begin() - length.warm_up, tolerance_),
        gap_left_(gaps_.remainder(arrival_random_)),
        next_work_(work_(customer_random_)) {
    const double start = lap_begin() - length.warm_up;
    begin_segment(start, Station::Change::none);
    for (int placed = 0; placed < node.plan.present; ++placed) {
      station_.place(customer(start, record.uncounted()));
    }
    next_completion_ = station_.next_completion();
  }

  [[nodiscard]] double next_event() const {
    return std::min(next_completion_, std::min(next_arrival_, segment_end_));
  }

  /// Does the next event. Returns the station that a customer goes on to, or -1.
  int step() {
    int onward = -1;
    const double next_other = std::min(next_arrival_, segment_end_);
    if (next_completion_ <= next_other + tolerance_) {
      station_.complete(std::min(next_completion_, next_other));
      if (!node_.routing.empty()) onward = route();
    } else if (next_arrival_ < segment_end_) {
      arrive();
    } else {
      end_segment();
    }
    next_completion_ = station_.next_completion();
    return onward;
  }

  /// If departures are ignored: does the arrivals up to the segment's end, but no more than would
  /// make `most_events`, and then the end. Returns the number of events.
  int stride(int most_events) {
    int events = 0;
    for (; next_arrival_ < segment_end_; events += 2) {
      if (events >= most_events) return events;
      arrive();
    }
    if (std::isinf(segment_end_)) {
      done_ = true;
    } else {
      end_segment();
    }
    return events + events_of_segment;
  }

  void receive(double time) {
    station_.arrive(customer(time, row_));
    next_completion_ = station_.next_completion();
  }

  /// Whether the counted laps are over, and their customers' waits known.
  [[nodiscard]] bool done() const { return done_; }

  Station& station() { return station_; }

 private:
  [[nodiscard]] double lap_begin() const { return static_cast<double>(lap_) * timeline_.period(); }

  Station::Customer customer(double time, std::size_t row) {
    const double work = std::exchange(next_work_, work_(customer_random_));
    // Drawn even if nobody waits, so that the next customer does not depend on the staffing.
    const bool may_abandon = mean_patience_ < infinity;
    return {time, work, may_abandon ? patience_(customer_random_) * mean_patience_ : infinity, row};
  }

  void arrive() {
    const Station::Customer next = customer(next_arrival_, row_);
    next_arrival_ += gaps_(arrival_random_) * mean_gap_;
    if (load_ != nullptr && row_ != record_.uncounted()) {
      load_->add(segment_, next.arrival - segment_begin_, next.work);
    }
    station_.arrive(next);
  }

  int route() {
    double draw = routing_random_.uniform();
    for (int to = 0; to < std::ssize(node_.routing); ++to) {
      if ((draw -= node_.routing[to]) < 0) return to;
    }
    return -1;
  }

  void begin_segment(double time, Station::Change change) {
    const Segment& segment = warm_up_.is_over() ? timeline_[segment_] : warm_up_.segment();
    const bool counted = warm_up_.is_over() && lap_ >= 0 && lap_ < laps_;
    row_ = counted ? segment.interval : record_.uncounted();
    const std::size_t next = timeline_.next(segment_);
    segment_end_ = !warm_up_.is_over()          ? warm_up_.segment_end()
                   : std::isinf(segment.length) ? infinity
                   : next > 0                   ? lap_begin() + timeline_[next].begin
                              : static_cast<double>(lap_ + 1) * timeline_.period();
    segment_begin_ = time;
    segment_end_ = std::max(segment_end_, time);
    station_.begin(segment, segment_end_, row_, change);
    mean_gap_ = 1 / (factor_ * segment.arrival_rate);
    next_arrival_ = std::isfinite(mean_gap_) ? time + gap_left_ * mean_gap_ : infinity;
    if (std::isinf(segment.length)) record_.tallies[row_] = {};
  }

  void end_segment() {
    if (std::isfinite(next_arrival_)) gap_left_ = (next_arrival_ - segment_end_) / mean_gap_;
    if (warm_up_.is_over()) {
      if (segment_ + 1 == timeline_.first_segment(timeline_[segment_].interval + 1)) {
        station_.count_backlog();
      }
      segment_ = timeline_.next(segment_);
      if (segment_ == 0) ++lap_;
      begin_segment(segment_end_, Station::Change::planned);
    } else {
      warm_up_.step();
      begin_segment(segment_end_, Station::Change::warm_up);
    }
    done_ = lap_ >= laps_ && (timeline_.never_staffed() || !station_.has_counted_waiting());
  }

  const Network::Node& node_;
  const Timeline& timeline_;
  Record& record_;
  OfferedLoad::Count* load_;
  std::int64_t laps_;
  std::int64_t lap_;
  double factor_;
  WarmUp warm_up_;
  double tolerance_;
  double mean_patience_;
  Sampler gaps_;
  Sampler work_;
  Sampler patience_;
  // Separate streams, so that two staffing plans see the same customers.
  Random arrival_random_;
  Random customer_random_;
  Random routing_random_;
  Station station_;
  double gap_left_;
  double next_work_;  ///< Drawn one ahead, so that a service never waits for its exponential.
  std::size_t segment_ = 0;
  std::size_t row_ = 0;
  double mean_gap_ = 0;
  double next_arrival_ = infinity;
  double next_completion_ = infinity;
  double segment_begin_ = 0;
  double segment_end_ = 0;
  bool done_ = false;
};

}  // namespace

double cost_of_event(const Network& network, bool histograms) {
  double cost = 0;
  for (const Network::Node& node : network.nodes) {
    const auto& [arrival, service, patience] = node.variations;
    cost = std::max(cost, cost_of_plain_event + extra_cost_of_drawing(arrival) +
                              extra_cost_of_drawing(service) + extra_cost_of_drawing(patience));
  }
  if (departures_of(network) == Station::Departures::followed) cost += cost_of_following_departures;
  if (histograms) cost += cost_of_histograms;
  return std::min(cost, highest_cost_of_event) +
         cost_of_station * static_cast<double>(network.nodes.size() - 1);
}

void run_network(const Network& network, std::span<const Timeline> timelines, RunLength length,
                 Random random, std::span<Record> records, OfferedLoad::Count* load,
                 Budget& budget) {
  const Station::Departures departures = departures_of(network);
  std::vector<StationRun> runs;
  runs.reserve(timelines.size());
  for (std::size_t index = 0; index < timelines.size(); ++index) {
    runs.emplace_back(network.nodes[index], timelines[index], length, departures,
                      random.stream(index), records[index], load);
  }
  const double cost = cost_of_event(network, records.front().has_histograms());
  int events = 0;
  const auto charge = [&] {
    double operations = std::exchange(events, 0) * cost;
    for (StationRun& run : runs) operations += run.station().take_extra_operations();
    budget.spend(operations);
  };
  for (bool done = false; !done;) {
    if (departures == Station::Departures::ignored) {
      events += runs.front().stride(events_between_charges);
      done = runs.front().done();
    } else {
      StationRun& next = *std::ranges::min_element(runs, {}, &StationRun::next_event);
      const double time = next.next_event();
      if (std::isinf(time)) break;
      const int onward = next.step();
      if (onward >= 0) runs[onward].receive(time);
      ++events;
      done = next.done() && std::ranges::all_of(runs, &StationRun::done);
    }
    if (events >= events_between_charges) charge();
  }
  for (std::size_t index = 0; index < runs.size(); ++index) {
    runs[index].station().finish();
    std::vector<Tally>& tallies = records[index].tallies;
    for (std::size_t k = 0; k < timelines[index].intervals(); ++k) {
      tallies[k].served_service =
          tallies[k].served / network.nodes[index].plan.intervals[k].service_rate;
    }
    // What is worked after the plan has ended counts towards its last interval.
    if (!timelines[index].rules().cyclic) tallies.end()[-2].overtime += tallies.back().overtime;
  }
  charge();
}

}  // namespace queuecell
