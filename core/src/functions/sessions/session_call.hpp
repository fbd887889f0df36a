#pragma once

#include "engines/finite/exact_work.hpp"
#include "engines/finite/schedule_cost.hpp"
#include "functions/shared/goal_reader.hpp"
#include "functions/shared/measure_reader.hpp"

namespace queuecell {

inline constexpr std::size_t most_customers = 20'000;

namespace session_argument {

inline constexpr Input times{
    "times", QC_FORM_RANGE, Domain::time,
    "The booked or expected arrival time of each customer, in any order: one row or column."};
inline constexpr Input service_time{
    "service_time", QC_FORM_RANGE, Domain::length,
    "The mean service time, in the same unit as the times: one value, or one for each customer."};
inline constexpr Input customers{"customers", QC_FORM_NUMBER, Domain::count,
                                 "The number of appointments to make.", most_customers};

}  // namespace session_argument

/// A call on a session, whose customers are listed in any order.
class SessionCall {
 public:
  explicit SessionCall(Call& call);

  Figures measure(Measure measure);
  Figures staff();
  Figures pace();
  Figures schedule();

 private:
  void read_customers();
  bool simulates(const Session& session, Measure measure);
  Breakdown by_engine(const Session& session, Measure measure);
  /// Linear between whole numbers of servers, which shrinkage can leave.
  Breakdown at_work(Session session, double servers, Measure measure);
  /// Runs a search, unless a rehearsal shows that it would be over the budget.
  double rehearsed(const std::function<double()>& search);
  /// Stands in for a trial of a search, and counts what that will cost.
  Breakdown rehearse(const Session& session, Measure measure);
  [[nodiscard]] double servers_at_work() const;
  [[nodiscard]] bool has_random_services() const;
  void require_a_server_each(Goal& goal) const;
  void require_schedulable(const Costs& costs) const;
  [[nodiscard]] Figures search_result(double value) const;

  Call& call_;
  Session session_;
  std::vector<std::size_t> listed_at_;  ///< Where each customer, in order of time, was listed.
  bool across_ = false;
  MeasureParameters parameters_;
  Variation gaps_;
  Variation service_;
  bool simulated_ = false;
  Detail detail_ = Detail::total;
  std::optional<double> rehearsed_work_;  ///< During a rehearsal: of the trials so far.
};

}  // namespace queuecell
