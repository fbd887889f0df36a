// Written by scripts/generate from the catalogue. Do not edit.

#include "abi/boundary.hpp"

using queuecell::abi::call;

qc_status qc_erlangb_block(double arrivals, double interval, double service_time, double lines,
                           const qc_value* options, size_t option_count, double* result) {
  return call(
      {"ERLANGB_BLOCK",
       {qc_number(arrivals), qc_number(interval), qc_number(service_time), qc_number(lines)},
       options,
       option_count},
      result);
}

qc_status qc_erlangb_lines(double arrivals, double interval, double service_time, double blocking,
                           const qc_value* options, size_t option_count, double* result) {
  return call(
      {"ERLANGB_LINES",
       {qc_number(arrivals), qc_number(interval), qc_number(service_time), qc_number(blocking)},
       options,
       option_count},
      result);
}

qc_status qc_erlangc_tail(double arrivals, double interval, double service_time, double servers,
                          double wait, const qc_value* options, size_t option_count,
                          double* result) {
  return call({"ERLANGC_TAIL",
               {qc_number(arrivals), qc_number(interval), qc_number(service_time),
                qc_number(servers), qc_number(wait)},
               options,
               option_count},
              result);
}

qc_status qc_erlangc_sl(double arrivals, double interval, double service_time, double servers,
                        double wait, const qc_value* options, size_t option_count, double* result) {
  return call({"ERLANGC_SL",
               {qc_number(arrivals), qc_number(interval), qc_number(service_time),
                qc_number(servers), qc_number(wait)},
               options,
               option_count},
              result);
}

qc_status qc_erlangc_asa(double arrivals, double interval, double service_time, double servers,
                         const qc_value* options, size_t option_count, double* result) {
  return call(
      {"ERLANGC_ASA",
       {qc_number(arrivals), qc_number(interval), qc_number(service_time), qc_number(servers)},
       options,
       option_count},
      result);
}

qc_status qc_erlangc_measure(const char* measure, double arrivals, double interval,
                             double service_time, double servers, double wait,
                             const qc_value* options, size_t option_count, double* result) {
  return call({"ERLANGC_MEASURE",
               {qc_text(measure), qc_number(arrivals), qc_number(interval), qc_number(service_time),
                qc_number(servers), qc_number(wait)},
               options,
               option_count},
              result);
}

qc_status qc_erlangc_staff(double arrivals, double interval, double service_time, double wait,
                           double target, const qc_value* options, size_t option_count,
                           double* result) {
  return call({"ERLANGC_STAFF",
               {qc_number(arrivals), qc_number(interval), qc_number(service_time), qc_number(wait),
                qc_number(target)},
               options,
               option_count},
              result);
}

qc_status qc_erlangc_capacity(double servers, double interval, double service_time, double wait,
                              double target, const qc_value* options, size_t option_count,
                              double* result) {
  return call({"ERLANGC_CAPACITY",
               {qc_number(servers), qc_number(interval), qc_number(service_time), qc_number(wait),
                qc_number(target)},
               options,
               option_count},
              result);
}

qc_status qc_erlanga_tail(double arrivals, double interval, double service_time, double servers,
                          double wait, double patience, const qc_value* options,
                          size_t option_count, double* result) {
  return call({"ERLANGA_TAIL",
               {qc_number(arrivals), qc_number(interval), qc_number(service_time),
                qc_number(servers), qc_number(wait), qc_number(patience)},
               options,
               option_count},
              result);
}

qc_status qc_erlanga_sl(double arrivals, double interval, double service_time, double servers,
                        double wait, double patience, const qc_value* options, size_t option_count,
                        double* result) {
  return call({"ERLANGA_SL",
               {qc_number(arrivals), qc_number(interval), qc_number(service_time),
                qc_number(servers), qc_number(wait), qc_number(patience)},
               options,
               option_count},
              result);
}

qc_status qc_erlanga_asa(double arrivals, double interval, double service_time, double servers,
                         double patience, const qc_value* options, size_t option_count,
                         double* result) {
  return call({"ERLANGA_ASA",
               {qc_number(arrivals), qc_number(interval), qc_number(service_time),
                qc_number(servers), qc_number(patience)},
               options,
               option_count},
              result);
}

qc_status qc_erlanga_abandon(double arrivals, double interval, double service_time, double servers,
                             double patience, const qc_value* options, size_t option_count,
                             double* result) {
  return call({"ERLANGA_ABANDON",
               {qc_number(arrivals), qc_number(interval), qc_number(service_time),
                qc_number(servers), qc_number(patience)},
               options,
               option_count},
              result);
}

qc_status qc_erlanga_measure(const char* measure, double arrivals, double interval,
                             double service_time, double servers, double wait, double patience,
                             const qc_value* options, size_t option_count, double* result) {
  return call({"ERLANGA_MEASURE",
               {qc_text(measure), qc_number(arrivals), qc_number(interval), qc_number(service_time),
                qc_number(servers), qc_number(wait), qc_number(patience)},
               options,
               option_count},
              result);
}

qc_status qc_erlanga_staff(double arrivals, double interval, double service_time, double wait,
                           double target, double patience, const qc_value* options,
                           size_t option_count, double* result) {
  return call({"ERLANGA_STAFF",
               {qc_number(arrivals), qc_number(interval), qc_number(service_time), qc_number(wait),
                qc_number(target), qc_number(patience)},
               options,
               option_count},
              result);
}

qc_status qc_erlanga_capacity(double servers, double interval, double service_time, double wait,
                              double target, double patience, const qc_value* options,
                              size_t option_count, double* result) {
  return call({"ERLANGA_CAPACITY",
               {qc_number(servers), qc_number(interval), qc_number(service_time), qc_number(wait),
                qc_number(target), qc_number(patience)},
               options,
               option_count},
              result);
}

qc_status qc_mpw_slp(double arrivals, double interval, double service_time, double servers,
                     double wait, const qc_value* options, size_t option_count, double* result) {
  return call({"MPW_SLP",
               {qc_number(arrivals), qc_number(interval), qc_number(service_time),
                qc_number(servers), qc_number(wait)},
               options,
               option_count},
              result);
}

qc_status qc_mpw_measure(const char* measure, double arrivals, double interval, double service_time,
                         double servers, double wait, const qc_value* options, size_t option_count,
                         double* result) {
  return call({"MPW_MEASURE",
               {qc_text(measure), qc_number(arrivals), qc_number(interval), qc_number(service_time),
                qc_number(servers), qc_number(wait)},
               options,
               option_count},
              result);
}

qc_status qc_mpw_staff(double arrivals, double interval, double service_time, double wait,
                       double target, const qc_value* options, size_t option_count,
                       double* result) {
  return call({"MPW_STAFF",
               {qc_number(arrivals), qc_number(interval), qc_number(service_time), qc_number(wait),
                qc_number(target)},
               options,
               option_count},
              result);
}

qc_status qc_dets_tpod(double in_system, qc_value staffing, qc_value interval,
                       qc_value service_time, double wait, const qc_value* options,
                       size_t option_count, double* result) {
  return call({"DETS_TPOD",
               {qc_number(in_system), staffing, interval, service_time, qc_number(wait)},
               options,
               option_count},
              result);
}

qc_status qc_dets_wait(double in_system, qc_value staffing, qc_value interval,
                       qc_value service_time, const qc_value* options, size_t option_count,
                       double* result) {
  return call({"DETS_WAIT",
               {qc_number(in_system), staffing, interval, service_time},
               options,
               option_count},
              result);
}

qc_status qc_dets_measure(const char* measure, double in_system, qc_value staffing,
                          qc_value interval, qc_value service_time, double wait,
                          const qc_value* options, size_t option_count, double* result) {
  return call(
      {"DETS_MEASURE",
       {qc_text(measure), qc_number(in_system), staffing, interval, service_time, qc_number(wait)},
       options,
       option_count},
      result);
}

qc_status qc_plan_sl(qc_value arrivals, qc_value staffing, qc_value interval, qc_value service_time,
                     double wait, const qc_value* options, size_t option_count,
                     qc_result** result) {
  return call({"PLAN_SL",
               {arrivals, staffing, interval, service_time, qc_number(wait)},
               options,
               option_count},
              result);
}

qc_status qc_plan_tpod(qc_value arrivals, qc_value staffing, qc_value interval,
                       qc_value service_time, double wait, const qc_value* options,
                       size_t option_count, qc_result** result) {
  return call({"PLAN_TPOD",
               {arrivals, staffing, interval, service_time, qc_number(wait)},
               options,
               option_count},
              result);
}

qc_status qc_plan_measure(const char* measure, qc_value arrivals, qc_value staffing,
                          qc_value interval, qc_value service_time, double wait,
                          const qc_value* options, size_t option_count, qc_result** result) {
  return call({"PLAN_MEASURE",
               {qc_text(measure), arrivals, staffing, interval, service_time, qc_number(wait)},
               options,
               option_count},
              result);
}

qc_status qc_plan_table(qc_value arrivals, qc_value staffing, qc_value interval,
                        qc_value service_time, double wait, const qc_value* options,
                        size_t option_count, qc_result** result) {
  return call({"PLAN_TABLE",
               {arrivals, staffing, interval, service_time, qc_number(wait)},
               options,
               option_count},
              result);
}

qc_status qc_solsa_staff(qc_value arrivals, qc_value interval, qc_value service_time, double wait,
                         qc_value target, const qc_value* options, size_t option_count,
                         qc_result** result) {
  return call({"SOLSA_STAFF",
               {arrivals, interval, service_time, qc_number(wait), target},
               options,
               option_count},
              result);
}

qc_status qc_shift_staff(qc_value times, qc_value arrivals, qc_value shifts, qc_value interval,
                         qc_value service_time, double wait, qc_value target,
                         const qc_value* options, size_t option_count, qc_result** result) {
  return call({"SHIFT_STAFF",
               {times, arrivals, shifts, interval, service_time, qc_number(wait), target},
               options,
               option_count},
              result);
}

qc_status qc_shift_cover(qc_value times, qc_value required, qc_value shifts,
                         const qc_value* options, size_t option_count, qc_result** result) {
  return call({"SHIFT_COVER", {times, required, shifts}, options, option_count}, result);
}

qc_status qc_shift_levels(qc_value times, qc_value roster, const qc_value* options,
                          size_t option_count, qc_result** result) {
  return call({"SHIFT_LEVELS", {times, roster}, options, option_count}, result);
}

qc_status qc_finite_wait(qc_value times, qc_value service_time, const qc_value* options,
                         size_t option_count, qc_result** result) {
  return call({"FINITE_WAIT", {times, service_time}, options, option_count}, result);
}

qc_status qc_finite_tail(qc_value times, qc_value service_time, double wait,
                         const qc_value* options, size_t option_count, qc_result** result) {
  return call({"FINITE_TAIL", {times, service_time, qc_number(wait)}, options, option_count},
              result);
}

qc_status qc_finite_measure(const char* measure, qc_value times, qc_value service_time, double wait,
                            const qc_value* options, size_t option_count, qc_result** result) {
  return call({"FINITE_MEASURE",
               {qc_text(measure), times, service_time, qc_number(wait)},
               options,
               option_count},
              result);
}

qc_status qc_finite_staff(qc_value times, qc_value service_time, double wait, double target,
                          const qc_value* options, size_t option_count, double* result) {
  return call({"FINITE_STAFF",
               {times, service_time, qc_number(wait), qc_number(target)},
               options,
               option_count},
              result);
}

qc_status qc_finite_pace(qc_value times, qc_value service_time, double wait, double target,
                         const qc_value* options, size_t option_count, double* result) {
  return call({"FINITE_PACE",
               {times, service_time, qc_number(wait), qc_number(target)},
               options,
               option_count},
              result);
}

qc_status qc_finite_schedule(double customers, qc_value service_time, const qc_value* options,
                             size_t option_count, qc_result** result) {
  return call({"FINITE_SCHEDULE", {qc_number(customers), service_time}, options, option_count},
              result);
}

qc_status qc_rate_match(qc_value arrivals, double utilization, const qc_value* options,
                        size_t option_count, qc_result** result) {
  return call({"RATE_MATCH", {arrivals, qc_number(utilization)}, options, option_count}, result);
}

qc_status qc_rate_sqrt(qc_value arrivals, qc_value interval, double mean_wait,
                       const qc_value* options, size_t option_count, qc_result** result) {
  return call({"RATE_SQRT", {arrivals, interval, qc_number(mean_wait)}, options, option_count},
              result);
}

qc_status qc_rate_measure(const char* measure, qc_value arrivals, qc_value capacity,
                          qc_value interval, double wait, const qc_value* options,
                          size_t option_count, qc_result** result) {
  return call({"RATE_MEASURE",
               {qc_text(measure), arrivals, capacity, interval, qc_number(wait)},
               options,
               option_count},
              result);
}

qc_status qc_network_measure(const char* measure, qc_value arrivals, qc_value staffing,
                             qc_value routing, qc_value interval, qc_value service_time,
                             qc_value wait, const qc_value* options, size_t option_count,
                             qc_result** result) {
  return call({"NETWORK_MEASURE",
               {qc_text(measure), arrivals, staffing, routing, interval, service_time, wait},
               options,
               option_count},
              result);
}

qc_status qc_network_staff(qc_value arrivals, qc_value routing, qc_value interval,
                           qc_value service_time, qc_value wait, qc_value target,
                           const qc_value* options, size_t option_count, qc_result** result) {
  return call({"NETWORK_STAFF",
               {arrivals, routing, interval, service_time, wait, target},
               options,
               option_count},
              result);
}

qc_status qc_fit_forecast_error(qc_value actuals, qc_value forecasts, const qc_value* options,
                                size_t option_count, double* result) {
  return call({"FIT_FORECAST_ERROR", {actuals, forecasts}, options, option_count}, result);
}

qc_status qc_fit_patience(qc_value arrivals, qc_value abandoned, qc_value mean_wait,
                          const qc_value* options, size_t option_count, double* result) {
  return call({"FIT_PATIENCE", {arrivals, abandoned, mean_wait}, options, option_count}, result);
}

qc_status qc_queue_check(const char* function, const qc_value* arguments, size_t argument_count,
                         qc_result** result) {
  return call({"QUEUE_CHECK", {qc_text(function)}, arguments, argument_count}, result);
}

qc_status qc_queue_version(qc_result** result) { return call({"QUEUE_VERSION", {}}, result); }
