#include <cmath>

#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "common/unsolvable.hpp"
#include "engines/finite/lattice_schedule.hpp"
#include "functions/sessions/session_call.hpp"

// The part of a SessionCall that makes an appointment book.
namespace queuecell {

void SessionCall::require_schedulable(const Costs& costs) const {
  const std::string service =
      service_.cv == 1 ? "service_shape is lognormal" : "service_cv is " + shown(service_.cv);
  if (session_.servers > 1 && !service_.exponential()) {
    refuse_value(service +
                 ", but a schedule for several servers needs exponential service times; make a "
                 "book for each server, or drop service_cv and service_shape.");
  }
  if (session_.servers > 1 && !session_.equal_services()) {
    refuse_value(
        "service_time differs between customers, but a schedule for several servers needs it "
        "equal; make a book for each server, or give one value.");
  }
  if (session_.customers() > most_clinic_customers && !service_.exponential()) {
    refuse_number("customers is " + std::to_string(session_.customers()) +
                  ", which is over the limit of " + std::to_string(most_clinic_customers) +
                  " unless service times are exponential; split the session.");
  }
  if (session_.arrival_cv > 0 && !service_.exponential()) {
    refuse_value(
        service +
        ", but a schedule with arrival_cv needs exponential service times; drop one of the two.");
  }
  if (session_.arrival_cv > 0 && costs.overtime > 0) {
    refuse_value("A schedule cannot have both overtime_cost and arrival_cv; drop one of the two.");
  }
}

Figures SessionCall::schedule() {
  const Costs costs{call_.number(option::wait_cost, 1), call_.number(option::idle_cost, 1),
                    call_.number(option::overtime_cost)};
  if (costs.overtime > 0 && std::isinf(session_.close)) {
    refuse_value("overtime_cost is " + shown(costs.overtime) +
                 ", but there is no closing time; add the option close.");
  }
  if (costs.wait > 0 && costs.idle == 0 && costs.overtime == 0) {
    refuse_number(
        "idle_cost and overtime_cost are both 0, so longer gaps are always better; give one of "
        "them a cost.");
  }
  require_schedulable(costs);
  const double slot = call_.number(option::slot);
  const Schedule best = blaming(Burden::many_customers, [&] {
    return service_.exponential()
               ? best_schedule(session_, costs, slot, call_.budget())
               : best_clinic_schedule({session_, service_, costs}, slot, call_.budget());
  });
  Breakdown times = summed(best.times);
  times.total.value = best.cost;
  return {.columns = {std::move(times)}, .view = View::each, .days = {.across = across_}};
}

}  // namespace queuecell
