#include "plan/passage.hpp"

#include <cmath>

#include "numerics/series.hpp"
#include "numerics/uniformization.hpp"
#include "plan/pieces.hpp"

namespace queuecell {
namespace {

constexpr double cost_of_tallying_a_state = 8;

/// The queue and its cohorts as one linear system: the queue feeds them with its arrivals.
class Crossing {
 public:
  Crossing(const Timeline& timeline, const Question& question, Solver& solver, Passage& passage)
      : timeline_(timeline),
        rules_(timeline.rules()),
        question_(question),
        solver_(solver),
        passage_(passage),
        crowd_(passage.end.crowd) {
    for (auto* cohort : {&passage.potential, &passage.actual}) {
      if (*cohort) cohorts_.push_back(&**cohort);
    }
  }

  void cross(std::size_t index, double interval_length) {
    const Stretch& stretch = timeline_[index];
    passage_.end.finishing += change_shift(crowd_, stretch, rules_, solver_);
    for (Cohort* cohort : cohorts_) cohort->enter(index, timeline_, solver_);
    const bool arrivals = stretch.arrival_rate + stretch.contagion_rate > 0;
    if (arrivals && (question_.needs.deadline() || question_.at_instants)) {
      for (const Piece& piece : cut_into_pieces(timeline_, index, question_.wait)) {
        cross_piece(index, piece, piece.length / interval_length);
      }
    } else {
      Step done = step(stretch, stretch.length, {});
      tally_time(stretch, done.integral, stretch.length);
    }
    for (Cohort* cohort : cohorts_) cohort->moment.left = 0;
    crowd_.scale(1 / crowd_.total());
  }

  /// Adds the overtime worked after the plan has ended.
  void work_off(const Stretch& endless) {
    passage_.tally.overtime += passage_.end.finishing / endless.service_rate;
    if (!endless.clearing && (rules_.policy != Policy::handoff || crowd_.depth() == 1)) return;
    const double present = top_state(crowd_.layers) + crowd_.depth();
    const double services = present / std::max(endless.servers, 1);
    const double long_enough = (100 + 3 * services) / endless.service_rate;
    std::vector<Line> lines;
    append_queue_lines(lines, endless, rules_, crowd_.depth());
    std::vector<Band> state = crowd_.layers;
    Tally after;
    tally_states(endless, {advance(lines, state, long_enough, solver_).integral}, after);
    passage_.tally.overtime += after.overtime;
  }

 private:
  struct Step {
    Crowd integral;
    std::vector<std::vector<Band>> copies;
  };

  Step step(const Stretch& stretch, double duration, std::span<const double> times) {
    int depth = crowd_.depth();
    for (const Cohort* cohort : cohorts_) {
      depth = std::max({depth, cohort->count.depth(), cohort->age.depth()});
    }
    std::vector<Line> lines;
    append_queue_lines(lines, stretch, rules_, depth);
    crowd_.writable_layer(depth - 1);
    std::vector<Band> state = std::move(crowd_.layers);
    std::vector<std::size_t> firsts;
    for (Cohort* cohort : cohorts_) {
      firsts.push_back(lines.size());
      cohort->append_to(lines, state, stretch, timeline_, depth);
      for (int layer = 0; layer < depth; ++layer) {
        Rate joining = lines[layer].up;
        joining.base /= passage_.unit;
        joining.slope_above /= passage_.unit;
        lines[firsts.back() + layer].feeds[1] = {layer, joining};
      }
    }
    const Probe probe{times, depth, question_.at_instants ? 0 : stretch.servers};
    Course course = advance(lines, state, duration, solver_, probe);
    for (std::size_t index = 0; index < cohorts_.size(); ++index) {
      cohorts_[index]->take_from(state, course, firsts[index], stretch, timeline_, depth);
    }
    state.resize(depth);
    course.integral.resize(depth);
    crowd_.layers = std::move(state);
    crowd_.compact();
    return {{std::move(course.integral)}, std::move(course.copies)};
  }

  /// The fastest that the queue, or a wait that ends in `deadline`, can change.
  [[nodiscard]] double event_rate(const Stretch& stretch, const Stretch& deadline) const {
    const int top = top_state(crowd_.layers) + 3;
    std::vector<Line> lines;
    append_queue_lines(lines, stretch, rules_, crowd_.depth());
    append_waiting_lines(lines, deadline, rules_, 1, rules_.abandon_rate);
    return std::max(fastest_rate(lines, top), 2 * stretch.arrival_rate);
  }

  void cross_piece(std::size_t index, const Piece& piece, double share) {
    const Stretch& stretch = timeline_[index];
    const bool tallied = question_.needs.deadline() && !stretch.clearing;
    // Sheltered arrivals all face the same future, so the integral of the state stands for them.
    const bool quadrature = tallied && (!piece.sheltered || question_.needs.excess);
    const double events = piece.length * event_rate(stretch, timeline_[piece.deadline_stretch]);
    const std::vector<Stop> stops =
        choose_stops(piece.length, events, share, quadrature, question_.at_instants.has_value());
    Budget::foresee_memory(sizeof(double) * static_cast<double>(stops.size()) * crowd_.depth() *
                           (crowd_.layer(0).size() + 100));
    std::vector<double> times;
    times.reserve(stops.size());
    for (const Stop stop : stops) times.push_back(stop.time);

    Step done = step(stretch, piece.length, times);
    tally_time(stretch, done.integral, piece.length);
    if (tallied && !quadrature) sample(std::move(done.integral), 1, {index, infinity});
    if (question_.at_instants) passage_.instants.emplace_back();
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
      Crowd found{std::move(done.copies[stop])};
      const double time = piece.begin + stops[stop].time;
      const Moment moment{index, stretch.length - time};
      if (stops[stop].weight > 0) {
        sample(std::move(found), stops[stop].weight, moment);
      } else {
        Tally tally;
        tally_states(stretch, found, tally);
        passage_.instants.back().push_back(
            {time, {waiting(std::move(found), stretch), moment}, tally});
      }
    }
  }

  /// The rate of the arrivals that get in and must wait, by what they find.
  [[nodiscard]] Crowd waiting(Crowd found, const Stretch& stretch) const {
    for (int displaced = 0; displaced < found.depth(); ++displaced) {
      const Rate rate = admitted_rate(stretch, rules_, displaced);
      Band& band = found.writable_layer(displaced);
      band.cut_below(stretch.servers);
      for (int n = band.first; n < band.end(); ++n) band.mass[n - band.first] *= rate(n);
    }
    return found;
  }

  void sample(Crowd found, double weight, Moment moment) {
    Crowd ahead = waiting(std::move(found), timeline_[moment.stretch]);
    passage_.samples.push_back({{std::move(ahead), moment}, weight});
  }

  /// Adds what follows directly from the time spent in each state.
  void tally_states(const Stretch& stretch, const Crowd& time, Tally& tally) const {
    const int servers = stretch.servers;
    for (int displaced = 0; displaced < time.depth(); ++displaced) {
      const Band& band = time.layer(displaced);
      solver_.budget.spend(cost_of_tallying_a_state * band.size());
      const Rate offered = offered_rate(stretch, rules_, displaced);
      const Rate admitted = admitted_rate(stretch, rules_, displaced);
      const double delayed = band.sum([&](int n) { return n >= servers ? admitted(n) : 0; });
      tally.add_served_at_once(band.sum([&](int n) { return n < servers ? admitted(n) : 0; }));
      tally.admitted += delayed;
      tally.delayed += delayed;
      if (stretch.clearing || admitted.end != unlimited) {
        tally.blocked += band.sum([&](int n) { return offered(n) - admitted(n); });
      }
      const double busy = band.sum([&](int n) { return std::min(n, servers); });
      const double queue = band.sum([&](int n) { return std::max(n - servers, 0); });
      const double displaced_time = displaced * band.total();
      (stretch.clearing ? tally.overtime : tally.busy_time) += busy;
      (rules_.policy == Policy::handoff ? tally.overtime : tally.queue_time) += displaced_time;
      tally.queue_time += queue;
      tally.present_time += busy + queue + displaced_time;
    }
  }

  void tally_time(const Stretch& stretch, Crowd& integral, double duration) {
    Tally& tally = passage_.tally;
    integral.scale(duration / integral.total());
    tally_states(stretch, integral, tally);
    tally.duration += duration;
    tally.duty_time += duration * stretch.rostered;
    const double finished = passage_.end.finishing * -std::expm1(-stretch.service_rate * duration);
    passage_.end.finishing -= finished;
    tally.overtime += finished / stretch.service_rate;
    tally.present_time += finished / stretch.service_rate;
  }

  const Timeline& timeline_;
  const Rules& rules_;
  const Question& question_;
  Solver& solver_;
  Passage& passage_;
  Crowd& crowd_;
  std::vector<Cohort*> cohorts_;
};

/// Follows arrivals as a distribution, so that what is negligible is relative to their number.
std::size_t tally_scaled(Arrivals arrivals, double weight, const Needs& needs, double wait,
                         const Timeline& timeline, Solver& solver, Tally& tally) {
  const double total = arrivals.ahead.total();
  if (total < 1e-250) return 0;
  arrivals.ahead.scale(1 / total);
  for (Band& band : arrivals.ahead.layers) solver.lost += band.trim(solver.negligible);
  arrivals.ahead.compact();
  return tally_waits(arrivals, weight * total, needs, wait, timeline, solver, tally);
}

}  // namespace

double distance(const PlanState& a, const PlanState& b) {
  return distance(a.crowd, b.crowd) + std::abs(a.finishing - b.finishing) / (1 + a.finishing);
}

Passage pass(const Timeline& timeline, std::size_t interval, PlanState start,
             const Question& question, Solver& solver) {
  const std::size_t first = timeline.first_stretch(interval);
  const std::size_t end = timeline.first_stretch(interval + 1);
  const double length = timeline[first].length + (end - first > 1 ? timeline[first + 1].length : 0);
  const double rate = timeline[first].arrival_rate + timeline[first].contagion_rate;
  const double theta = timeline.rules().abandon_rate;
  const Needs& needs = question.needs;

  Passage passage;
  passage.end = std::move(start);
  if (rate > 0) {
    passage.unit = std::min(1.0, rate * std::min(length, 1 / timeline[first].service_rate));
    if (needs.potential_wait) passage.potential = Cohort{.aging = needs.potential_wait_squared};
    if (needs.actual_wait) {
      passage.actual = Cohort{.aging = needs.served_wait && theta > 0, .abandon_rate = theta};
    }
  }
  Crossing crossing(timeline, question, solver, passage);
  for (std::size_t stretch = first; stretch < end; ++stretch) crossing.cross(stretch, length);
  if (needs.overtime && interval + 1 == timeline.intervals() && !timeline.rules().cyclic) {
    crossing.work_off(timeline[end]);
  }
  return passage;
}

Outcome settle(const Timeline& timeline, const Passage& passage, const Question& question,
               Solver& solver) {
  Outcome outcome{passage.tally, {}};
  const auto reached = [&](std::size_t passed) {
    outcome.passed = std::max(outcome.passed, passed);
  };
  const Needs deadline{.late = question.needs.late,
                       .served_in_time = question.needs.served_in_time,
                       .excess = question.needs.excess};
  for (const Passage::Sample& sample : passage.samples) {
    reached(tally_scaled(sample.arrivals, sample.weight, deadline, question.wait, timeline, solver,
                         outcome.tally));
  }
  const auto followed = [&](Cohort cohort) {
    cohort.follow(infinity, timeline, solver);
    reached(cohort.passed);
    return cohort;
  };
  if (passage.potential) {
    followed(*passage.potential).tally_potential_waits(outcome.tally, passage.unit);
  }
  if (passage.actual) followed(*passage.actual).tally_actual_waits(outcome.tally, passage.unit);
  for (const auto& run : passage.instants) {
    outcome.instants.emplace_back();
    for (const Passage::Instant& instant : run) {
      Tally tally = instant.tally;
      reached(tally_scaled(instant.arrivals, 1, *question.at_instants, question.wait, timeline,
                           solver, tally));
      outcome.instants.back().push_back({instant.time, tally});
    }
  }
  return outcome;
}

}  // namespace queuecell
