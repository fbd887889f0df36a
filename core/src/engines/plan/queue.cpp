#include "engines/plan/queue.hpp"

#include <cmath>

#include "engines/plan/sampling.hpp"
#include "engines/plan/state_tallies.hpp"
#include "numerics/laplace_transform.hpp"
#include "numerics/uniformization.hpp"

// Kolmogorov's forward equations p' = p Q across one interval, for the chain of chain.hpp, as in
// Green and Soares (2007). At each change of staff, p is mapped by the policy.
//
// Arrivals are Poisson, so those at time t find p(t), and a measure of the interval's customers is
//
//   integral over t of  sum over states x of  rate(x) p(t, x) f(t, x),
//
// where f is what becomes of a customer who finds x at t. There are three cases:
// - f needs no future (taken at once, blocked, time averages): the integral of p is enough.
// - f looks `wait` ahead. While that stays within the segment, f does not depend on t, and the
//   integral of p is again enough. Otherwise p is sampled at Gauss nodes, on pieces cut at every
//   kink.
// - f is a mean wait, which looks ahead without end. The arrivals then feed a cohort, solved in one
//   linear system with the queue, and those still waiting at the end are followed later.
//
// p is scaled back to a total of 1 after each segment; the mass dropped stays on record in `lost`.

namespace queuecell {
namespace {

constexpr double cost_of_segment = 500;

/// The queue and its cohorts as one linear system: the queue feeds them with its arrivals.
class ForwardEquations {
 public:
  ForwardEquations(const Timeline& timeline, const Request& request, NumericContext& context,
                   QueueSolution& queue)
      : timeline_(timeline),
        rules_(timeline.rules()),
        request_(request),
        requests_{request},
        context_(context),
        solution_(queue),
        distribution_(queue.end.distribution) {
    if (request.second_wait) requests_.push_back(request.second());
    for (auto* cohort : {&queue.potential, &queue.actual}) {
      if (*cohort) cohorts_.push_back(&**cohort);
    }
  }

  void solve_segment(std::size_t index, double interval_length) {
    context_.budget.spend(cost_of_segment);
    const Segment& segment = timeline_[index];
    if (segment.arrival_rate == 0 && rules_.policy == Policy::preempt) {
      solution_.interrupted += interrupted(distribution_, segment);
    }
    solution_.end.finishing += change_shift(distribution_, segment, rules_, context_);
    for (Cohort* cohort : cohorts_) cohort->enter(index, timeline_, context_);
    const bool arrivals = segment.arrival_rate + segment.contagion_rate > 0;
    if (arrivals && (request_.fields.deadline() || request_.at_instants)) {
      solve_pieces(index, interval_length);
    } else {
      take_transform(segment, segment.length);
      QueueTrajectory path = follow(segment, {.length = segment.length}, {});
      tally_time(segment, path.integral, segment.length);
    }
    for (Cohort* cohort : cohorts_) cohort->now.left = 0;
    distribution_.scale(1 / distribution_.total());
  }

  /// Adds the overtime worked after the plan has ended.
  void tally_overtime_after_end(const Segment& endless) {
    solution_.overtime_after_end = solution_.end.finishing / endless.service_rate;
    if (!endless.clearing && (rules_.policy != Policy::handoff || distribution_.depth() == 1)) {
      return;
    }
    const double present = top_state(distribution_.layers) + distribution_.depth();
    const double services = present / std::max(endless.servers, 1);
    // A hundred service times, after thrice what the queue needs, leave less than exp(-100) to do.
    const double long_enough = (100 + 3 * services) / endless.service_rate;
    std::vector<BirthDeath> processes;
    append_queue_processes(processes, endless, rules_, distribution_.depth());
    std::vector<MassVector> state = distribution_.layers;
    Tally after;
    tally_states({advance(processes, state, long_enough, context_).integral}, endless, rules_,
                 context_.budget, after);
    solution_.overtime_after_end += after.overtime;
  }

 private:
  struct QueueTrajectory {
    StateDistribution integral;
    std::vector<std::vector<MassVector>> snapshots;
  };

  /// A queue of one process, which feeds no cohort, may cross the whole segment at once.
  /// `distribution_` is then that at its end, which is near all the times that a transform serves.
  void take_transform(const Segment& segment, double earliest) {
    transform_.reset();
    if (!cohorts_.empty() || distribution_.depth() > 1) return;
    std::vector<BirthDeath> processes;
    append_queue_processes(processes, segment, rules_, 1);
    transform_ = LaplaceTransform::of(processes.front(), distribution_.layer(0), earliest,
                                      segment.length, context_);
    if (transform_) distribution_.layers.back() = transform_->at_end(context_);
  }

  /// The queue through a piece, with snapshots at `times` from its beginning.
  QueueTrajectory follow(const Segment& segment, const Piece& piece,
                         std::span<const double> times) {
    if (!transform_) return advance_together(segment, piece.length, times);

    QueueTrajectory path{
        {{transform_->integral(piece.begin, piece.begin + piece.length, context_)}}, {}};
    for (const double time : times) {
      path.snapshots.emplace_back().push_back(
          transform_->at(piece.begin + time, segment.servers, context_));
    }

    return path;
  }

  QueueTrajectory advance_together(const Segment& segment, double duration,
                                   std::span<const double> times) {
    int depth = distribution_.depth();
    for (const Cohort* cohort : cohorts_) {
      depth = std::max({depth, cohort->count.depth(), cohort->age.depth()});
    }
    std::vector<BirthDeath> processes;
    append_queue_processes(processes, segment, rules_, depth);
    distribution_.writable_layer(depth - 1);
    std::vector<MassVector> state = std::move(distribution_.layers);
    std::vector<std::size_t> firsts;
    for (Cohort* cohort : cohorts_) {
      firsts.push_back(processes.size());
      cohort->append_to(processes, state, segment, timeline_, depth);
      for (int layer = 0; layer < depth; ++layer) {
        Rate joining = processes[layer].up;
        joining.base /= solution_.unit;
        joining.slope_above /= solution_.unit;
        processes[firsts.back() + layer].inflows[1] = {layer, joining};
      }
    }
    const SnapshotRequest wanted{times, depth, request_.at_instants ? 0 : segment.servers};
    Trajectory trajectory = advance(processes, state, duration, context_, wanted);
    for (std::size_t index = 0; index < cohorts_.size(); ++index) {
      cohorts_[index]->take_from(state, trajectory, firsts[index], segment, timeline_, depth);
    }
    state.resize(depth);
    trajectory.integral.resize(depth);
    distribution_.layers = std::move(state);
    distribution_.compact();
    return {{std::move(trajectory.integral)}, std::move(trajectory.snapshots)};
  }

  /// Goes through a segment, and stops wherever a piece ends for either wait.
  void solve_pieces(std::size_t index, double interval_length) {
    const Segment& segment = timeline_[index];
    std::vector<std::vector<Piece>> cuts;
    double earliest = request_.at_instants ? 0 : segment.length;
    for (const Request& request : requests_) {
      const Piece& first =
          cuts.emplace_back(cut_into_pieces(timeline_, index, request.wait)).front();
      earliest = std::min(earliest, needs_quadrature(request, segment, first) ? 0 : first.length);
    }
    take_transform(segment, earliest);
    if (cuts.size() == 2) cut_alike(cuts[0], cuts[1]);
    std::vector<Piece> pieces(cuts.size());
    for (std::size_t at = 0; at < cuts.front().size(); ++at) {
      for (std::size_t wait = 0; wait < cuts.size(); ++wait) pieces[wait] = cuts[wait][at];
      solve_piece(index, pieces, pieces.front().length / interval_length);
    }
  }

  /// `pieces` are the same time, as each wait sees it.
  void solve_piece(std::size_t index, std::span<const Piece> pieces, double share) {
    const Segment& segment = timeline_[index];
    const Piece& piece = pieces.front();
    std::vector<std::pair<SampleTime, std::size_t>> wanted;  // Each for one of the waits.
    for (std::size_t wait = 0; wait < pieces.size(); ++wait) {
      const Sampling sampling = sampling_of(timeline_, index, pieces[wait], share, distribution_,
                                            requests_[wait], context_);
      solution_.samples.at(wait).count_only_late |= sampling.counts_only_late;
      for (const SampleTime sample : sampling.times) wanted.emplace_back(sample, wait);
    }
    const auto time_of = [](const auto& sample) { return sample.first.time; };
    if (pieces.size() > 1) std::ranges::stable_sort(wanted, {}, time_of);
    // A snapshot's window can be some tiles wider than today's.
    Budget::foresee_memory(sizeof(double) * static_cast<double>(wanted.size()) *
                           distribution_.depth() * (distribution_.layer(0).size() + 100));
    std::vector<double> times(wanted.size());
    std::ranges::transform(wanted, times.begin(), time_of);
    QueueTrajectory path = follow(segment, piece, times);
    tally_time(segment, path.integral, piece.length);

    for (std::size_t wait = 0; wait < pieces.size(); ++wait) {
      const Request& request = requests_[wait];
      if (tallies_waits(request, segment) && !needs_quadrature(request, segment, pieces[wait])) {
        add_sample(wait, path.integral, 1, {index, infinity});
      }
    }
    if (request_.at_instants) solution_.instants.emplace_back();
    for (std::size_t at = 0; at < wanted.size(); ++at) {
      const auto [sample, wait] = wanted[at];
      StateDistribution found{std::move(path.snapshots[at])};
      const double time = piece.begin + sample.time;
      const TimePoint now{index, segment.length - time};
      if (sample.weight > 0) {
        add_sample(wait, std::move(found), sample.weight, now);
      } else {
        Tally tally;
        tally_states(found, segment, rules_, context_.budget, tally);
        solution_.instants.back().push_back(
            {time, {delayed_arrivals(std::move(found), segment, rules_), now}, tally});
      }
    }
  }

  void add_sample(std::size_t wait, StateDistribution found, double weight, TimePoint now) {
    StateDistribution ahead = delayed_arrivals(std::move(found), timeline_[now.segment], rules_);
    solution_.samples.at(wait).nodes.push_back({{std::move(ahead), now}, weight});
  }

  /// Tallies a `duration` of the segment, given the time spent in each state.
  void tally_time(const Segment& segment, StateDistribution& integral, double duration) {
    Tally& tally = solution_.tally;
    integral.scale(duration / integral.total());
    tally_states(integral, segment, rules_, context_.budget, tally);
    tally.duration += duration;
    tally.duty_time += duration * segment.rostered;
    const double finished = solution_.end.finishing * -std::expm1(-segment.service_rate * duration);
    solution_.end.finishing -= finished;
    tally.overtime += finished / segment.service_rate;
    tally.present_time += finished / segment.service_rate;
  }

  const Timeline& timeline_;
  const Rules& rules_;
  const Request& request_;
  std::vector<Request> requests_;  ///< For each wait.
  NumericContext& context_;
  QueueSolution& solution_;
  StateDistribution& distribution_;
  std::vector<Cohort*> cohorts_;
  std::optional<LaplaceTransform> transform_;  ///< Of the segment in hand.
};

}  // namespace

double QueueState::mean_present() const {
  double present = finishing;
  for (int displaced = 0; displaced < distribution.depth(); ++displaced) {
    present += distribution.layer(displaced).sum([=](int n) { return displaced + n; });
  }
  return present;
}

double distance(const QueueState& a, const QueueState& b) {
  return distance(a.distribution, b.distribution) +
         std::abs(a.finishing - b.finishing) / (1 + a.finishing);
}

QueueSolution solve_queue(const Timeline& timeline, std::size_t interval, QueueState start,
                          const Request& request, NumericContext& context) {
  const std::size_t first = timeline.first_segment(interval);
  const std::size_t end = timeline.first_segment(interval + 1);
  const double length = timeline[first].length + (end - first > 1 ? timeline[first + 1].length : 0);
  const double rate = timeline[first].arrival_rate + timeline[first].contagion_rate;
  const double theta = timeline.rules().abandon_rate;
  const TallyFields& fields = request.fields;

  QueueSolution queue;
  queue.end = std::move(start);
  if (rate > 0) {
    queue.unit = std::min(1.0, rate * std::min(length, 1 / timeline[first].service_rate));
    if (fields.potential_wait) queue.potential = Cohort{.aging = fields.potential_wait_squared};
    if (fields.actual_wait) {
      queue.actual =
          Cohort{.aging = fields.served_wait && some_go_unserved(timeline), .abandon_rate = theta};
    }
  }
  ForwardEquations equations(timeline, request, context, queue);
  for (std::size_t segment = first; segment < end; ++segment) {
    equations.solve_segment(segment, length);
  }
  queue.tally.backlog = backlog(queue.end.distribution, timeline[end - 1], timeline.rules());
  if (fields.overtime && interval + 1 == timeline.intervals() && !timeline.rules().cyclic) {
    equations.tally_overtime_after_end(timeline[end]);
  }
  queue.tally.overtime /= timeline.rules().concurrency;
  queue.overtime_after_end /= timeline.rules().concurrency;
  queue.service_time = 1 / timeline[first].service_rate;
  return queue;
}

}  // namespace queuecell
