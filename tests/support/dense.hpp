#pragma once

#include <vector>

/// The papers' own methods, on Eigen's dense matrix exponential. They share no code with the core,
/// and serve as its oracles and as the baselines of the benchmarks.
namespace support {

/// Intervals of one length, with whole staffing. The last level stays for ever.
struct DenseModel {
  std::vector<double> staffing;
  double length = 1;
  double service_rate = 1;
  double abandon_rate = 0;
  double displaced_rate = 0;  ///< Their own: the abandon rate under plain preempt.
  bool finish = false;
};

/// Konrad's algorithms 1 to 4: P(potential wait > `wait`) for a customer who arrives at `time`,
/// with all servers busy and `waiting` others in the queue.
double dense_tail(const DenseModel& model, int waiting, double time, double wait);

struct DenseInterval {
  double tail;
  double occupancy;
};

/// Each interval of a plan that starts empty and admits at most `lines` customers.
std::vector<DenseInterval> dense_plan(const DenseModel& model, const std::vector<double>& arrivals,
                                      int lines, double wait);

/// The mean wait of each punctual customer of one server, with a matrix exponential for each gap.
std::vector<double> dense_session(const std::vector<double>& times,
                                  const std::vector<double>& service_times);

}  // namespace support
