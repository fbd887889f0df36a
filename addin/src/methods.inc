// Written by scripts/generate from the catalogue. Do not edit.

double ERLANGB_BLOCK(double arrivals, double interval, double service_time, double lines,
                     const Rest& options) override {
  return Call("ERLANGB_BLOCK", arrivals, interval, service_time, lines, options).number();
}

double ERLANGB_LINES(double arrivals, double interval, double service_time, double blocking,
                     const Rest& options) override {
  return Call("ERLANGB_LINES", arrivals, interval, service_time, blocking, options).number();
}

double ERLANGC_TAIL(double arrivals, double interval, double service_time, double servers,
                    double wait, const Rest& options) override {
  return Call("ERLANGC_TAIL", arrivals, interval, service_time, servers, wait, options).number();
}

double ERLANGC_SL(double arrivals, double interval, double service_time, double servers,
                  double wait, const Rest& options) override {
  return Call("ERLANGC_SL", arrivals, interval, service_time, servers, wait, options).number();
}

double ERLANGC_ASA(double arrivals, double interval, double service_time, double servers,
                   const Rest& options) override {
  return Call("ERLANGC_ASA", arrivals, interval, service_time, servers, options).number();
}

double ERLANGC_MEASURE(const OUString& measure, double arrivals, double interval,
                       double service_time, double servers, double wait,
                       const Rest& options) override {
  return Call("ERLANGC_MEASURE", measure, arrivals, interval, service_time, servers, wait, options)
      .number();
}

double ERLANGC_STAFF(double arrivals, double interval, double service_time, double wait,
                     double target, const Rest& options) override {
  return Call("ERLANGC_STAFF", arrivals, interval, service_time, wait, target, options).number();
}

double ERLANGC_CAPACITY(double servers, double interval, double service_time, double wait,
                        double target, const Rest& options) override {
  return Call("ERLANGC_CAPACITY", servers, interval, service_time, wait, target, options).number();
}

double ERLANGA_TAIL(double arrivals, double interval, double service_time, double servers,
                    double wait, const Any& patience, const Rest& options) override {
  return Call("ERLANGA_TAIL", arrivals, interval, service_time, servers, wait, patience, options)
      .number();
}

double ERLANGA_SL(double arrivals, double interval, double service_time, double servers,
                  double wait, const Any& patience, const Rest& options) override {
  return Call("ERLANGA_SL", arrivals, interval, service_time, servers, wait, patience, options)
      .number();
}

double ERLANGA_ASA(double arrivals, double interval, double service_time, double servers,
                   const Any& patience, const Rest& options) override {
  return Call("ERLANGA_ASA", arrivals, interval, service_time, servers, patience, options).number();
}

double ERLANGA_ABANDON(double arrivals, double interval, double service_time, double servers,
                       const Any& patience, const Rest& options) override {
  return Call("ERLANGA_ABANDON", arrivals, interval, service_time, servers, patience, options)
      .number();
}

double ERLANGA_MEASURE(const OUString& measure, double arrivals, double interval,
                       double service_time, double servers, double wait, const Any& patience,
                       const Rest& options) override {
  return Call("ERLANGA_MEASURE", measure, arrivals, interval, service_time, servers, wait, patience,
              options)
      .number();
}

double ERLANGA_STAFF(double arrivals, double interval, double service_time, double wait,
                     double target, const Any& patience, const Rest& options) override {
  return Call("ERLANGA_STAFF", arrivals, interval, service_time, wait, target, patience, options)
      .number();
}

double ERLANGA_CAPACITY(double servers, double interval, double service_time, double wait,
                        double target, const Any& patience, const Rest& options) override {
  return Call("ERLANGA_CAPACITY", servers, interval, service_time, wait, target, patience, options)
      .number();
}

double MPW_SLP(double arrivals, double interval, double service_time, double servers, double wait,
               const Rest& options) override {
  return Call("MPW_SLP", arrivals, interval, service_time, servers, wait, options).number();
}

double MPW_MEASURE(const OUString& measure, double arrivals, double interval, double service_time,
                   double servers, double wait, const Rest& options) override {
  return Call("MPW_MEASURE", measure, arrivals, interval, service_time, servers, wait, options)
      .number();
}

double MPW_STAFF(double arrivals, double interval, double service_time, double wait, double target,
                 const Rest& options) override {
  return Call("MPW_STAFF", arrivals, interval, service_time, wait, target, options).number();
}

double DETS_TPOD(double in_system, const Range& staffing, const Range& interval,
                 const Range& service_time, double wait, const Rest& options) override {
  return Call("DETS_TPOD", in_system, staffing, interval, service_time, wait, options).number();
}

double DETS_WAIT(double in_system, const Range& staffing, const Range& interval,
                 const Range& service_time, const Rest& options) override {
  return Call("DETS_WAIT", in_system, staffing, interval, service_time, options).number();
}

double DETS_MEASURE(const OUString& measure, double in_system, const Range& staffing,
                    const Range& interval, const Range& service_time, double wait,
                    const Rest& options) override {
  return Call("DETS_MEASURE", measure, in_system, staffing, interval, service_time, wait, options)
      .number();
}

Any PLAN_SL(const Range& arrivals, const Range& staffing, const Range& interval,
            const Range& service_time, double wait, const Rest& options) override {
  return Call("PLAN_SL", arrivals, staffing, interval, service_time, wait, options).range();
}

Any PLAN_TPOD(const Range& arrivals, const Range& staffing, const Range& interval,
              const Range& service_time, double wait, const Rest& options) override {
  return Call("PLAN_TPOD", arrivals, staffing, interval, service_time, wait, options).range();
}

Any PLAN_MEASURE(const OUString& measure, const Range& arrivals, const Range& staffing,
                 const Range& interval, const Range& service_time, double wait,
                 const Rest& options) override {
  return Call("PLAN_MEASURE", measure, arrivals, staffing, interval, service_time, wait, options)
      .range();
}

Any PLAN_TABLE(const Range& arrivals, const Range& staffing, const Range& interval,
               const Range& service_time, double wait, const Rest& options) override {
  return Call("PLAN_TABLE", arrivals, staffing, interval, service_time, wait, options).range();
}

Any SOLSA_STAFF(const Range& arrivals, const Range& interval, const Range& service_time,
                double wait, const Range& target, const Rest& options) override {
  return Call("SOLSA_STAFF", arrivals, interval, service_time, wait, target, options).range();
}

Any FINITE_WAIT(const Range& times, const Range& service_time, const Rest& options) override {
  return Call("FINITE_WAIT", times, service_time, options).range();
}

Any FINITE_TAIL(const Range& times, const Range& service_time, double wait,
                const Rest& options) override {
  return Call("FINITE_TAIL", times, service_time, wait, options).range();
}

Any FINITE_MEASURE(const OUString& measure, const Range& times, const Range& service_time,
                   double wait, const Rest& options) override {
  return Call("FINITE_MEASURE", measure, times, service_time, wait, options).range();
}

double FINITE_STAFF(const Range& times, const Range& service_time, double wait, double target,
                    const Rest& options) override {
  return Call("FINITE_STAFF", times, service_time, wait, target, options).number();
}

double FINITE_PACE(const Range& times, const Range& service_time, double wait, double target,
                   const Rest& options) override {
  return Call("FINITE_PACE", times, service_time, wait, target, options).number();
}

Any FINITE_SCHEDULE(double customers, const Range& service_time, const Rest& options) override {
  return Call("FINITE_SCHEDULE", customers, service_time, options).range();
}

Any RATE_MATCH(const Range& arrivals, double utilization, const Rest& options) override {
  return Call("RATE_MATCH", arrivals, utilization, options).range();
}

Any RATE_SQRT(const Range& arrivals, const Range& interval, double mean_wait,
              const Rest& options) override {
  return Call("RATE_SQRT", arrivals, interval, mean_wait, options).range();
}

Any RATE_MEASURE(const OUString& measure, const Range& arrivals, const Range& capacity,
                 const Range& interval, double wait, const Rest& options) override {
  return Call("RATE_MEASURE", measure, arrivals, capacity, interval, wait, options).range();
}

Any NETWORK_MEASURE(const OUString& measure, const Range& arrivals, const Range& staffing,
                    const Range& routing, const Range& interval, const Range& service_time,
                    const Range& wait, const Rest& options) override {
  return Call("NETWORK_MEASURE", measure, arrivals, staffing, routing, interval, service_time, wait,
              options)
      .range();
}

Any NETWORK_STAFF(const Range& arrivals, const Range& routing, const Range& interval,
                  const Range& service_time, const Range& wait, const Range& target,
                  const Rest& options) override {
  return Call("NETWORK_STAFF", arrivals, routing, interval, service_time, wait, target, options)
      .range();
}

OUString QUEUE_CHECK(const OUString& function, const Rest& arguments) override {
  return Call("QUEUE_CHECK", function, arguments).text();
}

OUString QUEUE_VERSION() override { return Call("QUEUE_VERSION").text(); }
