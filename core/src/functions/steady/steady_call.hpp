#pragma once

#include "functions/shared/forecast_error_reader.hpp"
#include "functions/shared/goal_reader.hpp"
#include "functions/shared/measure_reader.hpp"

namespace queuecell {

namespace steady_argument {

inline constexpr Input arrivals{"arrivals", QC_FORM_NUMBER, Domain::amount,
                                "The mean number of customers who arrive in one interval."};
inline constexpr Input interval{
    "interval", QC_FORM_NUMBER, Domain::length,
    "The length of the interval, such as 1800 seconds. Every duration in the call is in one unit."};
inline constexpr Input service_time{"service_time", QC_FORM_NUMBER, Domain::duration,
                                    "The mean time that a server spends on one customer."};
inline constexpr Input servers{"servers", QC_FORM_NUMBER, Domain::amount,
                               "The number of servers; it may be fractional.", most_steady_servers};
inline constexpr Input lines{"lines", QC_FORM_NUMBER, Domain::amount,
                             "The number of lines; it may be fractional.", most_steady_servers};
inline constexpr Input blocking{
    "blocking", QC_FORM_NUMBER, Domain::share,
    "The largest share of calls that may find all lines busy, such as 0.01."};
inline constexpr Input patience{"patience", QC_FORM_NUMBER_OR_WORD, Domain::patience,
                                "The mean time that a customer will wait before abandoning. 0, "
                                "blank or \"never\": nobody abandons."};

}  // namespace steady_argument

enum class Discipline { first_come, in_time_first };

/// A call on a steady queue, turned into the model's units and back.
class SteadyCall {
 public:
  explicit SteadyCall(Call& call, Discipline discipline = Discipline::first_come);

  [[nodiscard]] double load() const { return queue_.load; }
  /// Erlang B.
  double blocking(double lines);
  double value(Measure measure);
  double staff();
  double capacity();

 private:
  void read_servers();
  Goal goal();
  [[nodiscard]] std::string overload() const;
  [[noreturn]] void refuse_undefined(Measure measure) const;

  Call& call_;
  double interval_;
  double service_time_;
  Forecast forecast_;
  SteadyQueue queue_;
  MeasureParameters parameters_;
};

}  // namespace queuecell
