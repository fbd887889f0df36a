#include "functions/sessions/session_call.hpp"

#include <cmath>
#include <numeric>

#include "cells/calls/options.hpp"
#include "cells/mistakes/mistakes.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "engines/finite/exact.hpp"
#include "engines/finite/fluid.hpp"
#include "engines/simulation/sessions.hpp"
#include "functions/shared/engine_reader.hpp"
#include "functions/shared/shrinkage_reader.hpp"
#include "search/levels/rostering.hpp"

namespace queuecell {
namespace {

constexpr int simulated_pace_bits = 12;
constexpr double slowest_pace = 1e9;
// A rehearsal simulates about so many customers in each trial, which takes a millisecond or two.
constexpr double customers_in_rehearsal = 1e4;
// Few searches with less than this in each trial, or with a shorter book, come near the limit.
constexpr double work_worth_rehearsing = 2e8;
constexpr int customers_worth_rehearsing = 500;

[[noreturn]] void refuse_certainty(Measure measure) {
  refuse_number("target is 0, which " + std::string(describe(measure).name) +
                " cannot reach while service times are random; ease the target.");
}

}  // namespace

SessionCall::SessionCall(Call& call)
    : call_(call),
      session_{.servers = static_cast<int>(call.number(option::servers, 1)),
               .arrival_cv = call.number(option::arrival_cv),
               .no_show = call.number(option::no_show),
               .close = call.number(option::close, infinity)},
      parameters_(read_parameters(call)),
      service_(read_variation(call, call.number(option::service_cv, 1), option::service_cv,
                              option::service_shape)) {
  gaps_ = session_.arrival_cv > 0
              ? read_variation(call, session_.arrival_cv, option::arrival_cv, option::arrival_shape)
              : Variation{0};
  if (session_.no_show == 1) {
    refuse_number(
        "no_show is 1, which means that nobody comes; give a share under 1, such as 0.1.");
  }
  read_customers();
}

void SessionCall::read_customers() {
  const Series times(call_, session_argument::times);
  const Series service_time(call_, session_argument::service_time);
  const std::size_t count =
      times.given() ? shared_length({&times}, {&service_time})
                    : static_cast<std::size_t>(call_.number(session_argument::customers));
  if (times.filled() == 0) refuse_value("times has only blanks; point it at the customers' times.");
  if (count > most_customers) {
    refuse_number("times has " + std::to_string(count) + " values, which is over the limit of " +
                  std::to_string(most_customers) + "; use a shorter range.");
  }
  service_time.require_length(count, "customers");
  across_ = (times.given() ? times : service_time).across();
  const std::vector<double> listed_times = times.values(count);
  const std::vector<double> service_times = service_time.values(count);
  listed_at_.resize(count);
  std::iota(listed_at_.begin(), listed_at_.end(), 0);
  std::ranges::stable_sort(listed_at_, {}, [&](std::size_t index) { return listed_times[index]; });
  for (const std::size_t index : listed_at_) {
    session_.times.push_back(listed_times[index]);
    session_.service_times.push_back(service_times[index]);
    if (times.given() && index > 0 && listed_times[index] == 0 && times.is_blank(index)) {
      call_.warn(times.about(index) +
                 ", which books a customer at time 0; close the gap in the list.");
    }
  }
  const double mean_gap =
      (session_.times.back() - session_.times.front()) / std::max(session_.customers() - 1, 1);
  // The mean of time cells is no time cell itself, but the gaps between them are.
  const auto step = std::ranges::adjacent_find(session_.times, std::less());
  const double gap =
      step != session_.times.end() && mean_gap < 1 && is_whole_seconds_of_a_day(step[1] - step[0])
          ? step[1] - step[0]
          : mean_gap;
  check_durations(call_, {.service_time = {service_times.front(), service_time.input_cell(0)},
                          .wait = {parameters_.wait, {&argument::wait}},
                          .gap = {gap, {&session_argument::times}, "the gap in times"}});
}

bool SessionCall::simulates(const Session& session, Measure measure) {
  const bool gamma_gaps = gaps_.shape == Shape::gamma || gaps_.exponential();
  return must_simulate(call_,
                       service_.exponential() && gamma_gaps && has_exact_method(session, measure));
}

Breakdown SessionCall::by_engine(const Session& session, Measure measure) {
  if (measure == Measure::overtime && std::isinf(session.close)) {
    refuse_value("measure is overtime, but there is no closing time; add the option close.");
  }
  if (call_.choice(option::engine) == Engine::fluid) {
    return fluid_measure(session, measure, parameters_);
  }
  if (rehearsed_work_) return rehearse(session, measure);
  if (!simulates(session, measure)) {
    return blaming(Burden::many_customers, [&] {
      return exact_measure(session, measure, parameters_, detail_, call_.budget());
    });
  }
  simulated_ = true;
  return simulated_measure(session, gaps_.shape, service_, measure, parameters_,
                           read_replication(call_), call_.budget());
}

Breakdown SessionCall::at_work(Session session, double servers, Measure measure) {
  session.servers = static_cast<int>(servers);
  Breakdown result = by_engine(session, measure);
  const double share = servers - session.servers++;
  if (share == 0) return result;
  const Breakdown more = by_engine(session, measure);
  const auto blend = [=](Estimate a, Estimate b) {
    return Estimate{std::lerp(a.value, b.value, share), std::lerp(a.margin, b.margin, share)};
  };
  std::ranges::transform(result.each, more.each, result.each.begin(), blend);
  result.total = blend(result.total, more.total);
  return result;
}

Breakdown SessionCall::rehearse(const Session& session, Measure measure) {
  Budget& budget = call_.budget();
  Replication replication = read_replication(call_);
  const bool simulated = simulates(session, measure);
  return blaming(simulated ? Burden::replications : Burden::many_customers, [&] {
    *rehearsed_work_ +=
        simulated
            ? simulation_work(session, replication)
            : estimate_exact_work(session, measure, parameters_.wait, detail_, budget).back() /
                  exact_work_error;
    budget.foresee(*rehearsed_work_);
    replication.count = static_cast<int>(std::ceil(customers_in_rehearsal / session.customers()));
    return simulated_measure(session, gaps_.shape, service_, measure, parameters_, replication,
                             budget);
  });
}

double SessionCall::rehearsed(const std::function<double()>& search) {
  const Replication replication = read_replication(call_);
  if (session_.customers() >= customers_worth_rehearsing ||
      simulation_work(session_, replication) >= work_worth_rehearsing) {
    rehearsed_work_ = 0;
    try {
      search();
    } catch (const Unsolvable& failure) {
      if (!failure.is_out_of_reach()) throw;  // Only the search itself can say that.
    }
    rehearsed_work_.reset();
  }
  return search();
}

double SessionCall::servers_at_work() const {
  const double servers = snap_to_whole(session_.servers * (1 - read_shrinkage(call_)));
  if (servers < 1) {
    refuse_number("shrinkage leaves " + shown(servers) +
                  " servers at work, but a session needs at least 1; raise servers.");
  }
  return servers;
}

Figures SessionCall::measure(Measure measure) {
  detail_ = Detail::each;
  const Breakdown in_order = in_range(measure, at_work(session_, servers_at_work(), measure));
  Breakdown listed = in_order;
  for (std::size_t k = 0; k < in_order.each.size(); ++k) {
    listed.each[listed_at_[k]] = in_order.each[k];
  }
  return {.columns = {std::move(listed)},
          .days = {.across = across_},
          .when_undefined = "the waits are beyond what can be computed; check the units."};
}

Figures SessionCall::search_result(double value) const {
  return {.columns = {{{}, {value}}}, .has_margins = !simulated_};
}

bool SessionCall::has_random_services() const {
  return service_.cv > 0 && call_.choice(option::engine) != Engine::fluid;
}

/// Any fewer leave a chance of a wait, though it may be too small to compute or to simulate.
void SessionCall::require_a_server_each(Goal& goal) const {
  Limit& target = goal.limits.front();
  if (target.measure == Measure::sojourn ||
      (is_of_whole_session(target.measure) && target.measure != Measure::queue)) {
    refuse_certainty(target.measure);
  }
  goal.fewest = std::max<double>(goal.fewest, session_.customers());
  target.bound = infinity;
}

Figures SessionCall::staff() {
  const ModelTraits model{.wait = parameters_.wait, .has_overtime = true, .can_be_certain = true};
  Goal goal = read_goal(call_, model);
  if (goal.limits.front().demands_certainty() && has_random_services() &&
      !is_met_by_any_staffing(goal.limits.front(), model)) {
    require_a_server_each(goal);
  }
  const bool fractional = std::exchange(goal.fractional, false);
  const double shrinkage = read_shrinkage(call_);
  goal.fewest = std::max(goal.fewest, 1.0);
  const double span =
      session_.times.back() - session_.times.front() + session_.service_times.front();
  const auto response = [&](double servers, Measure measure) {
    return at_work(session_, servers, measure).total.value;
  };
  const double least = rehearsed([&] {
    return least_servers(goal, session_.expected_work() / span, most_plan_servers, response);
  });
  return search_result(rostered(least, shrinkage, fractional));
}

Figures SessionCall::pace() {
  const Goal goal = read_goal(
      call_,
      {.wait = parameters_.wait, .has_overtime = true, .can_be_certain = !has_random_services()});
  if (goal.limits.front().measure == Measure::overtime && goal.limits.front().demands_certainty() &&
      has_random_services()) {
    refuse_certainty(Measure::overtime);
  }
  const double servers = servers_at_work();
  const auto response = [&](double factor, Measure measure) {
    Session paced = session_;
    for (double& time : paced.service_times) time *= factor;
    return at_work(std::move(paced), servers, measure).total.value;
  };
  const double factor = rehearsed([&] {
    response(1, goal.limits.front().measure);  // Shows which engine is in use.
    const bool rough = simulated_ || rehearsed_work_;
    return greatest_load(goal.limits, 1, slowest_pace, response,
                         rough ? simulated_pace_bits : full_precision_bits);
  });
  if (std::isinf(factor)) {
    refuse_number("target is met at any pace, so there is no largest; tighten it.");
  }
  return search_result(factor);
}

}  // namespace queuecell
