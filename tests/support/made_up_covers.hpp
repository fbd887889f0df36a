#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "numerics/random.hpp"
#include "search/cover/cover.hpp"

/// Made-up covering problems in the shape of rosters. Times are counted in rows.
namespace support {

struct MadeUpBreak {
  double length;
  int from;
  int to;
};

struct MadeUpShift {
  double length;
  std::vector<MadeUpBreak> breaks{};
  double cost;
  double most = queuecell::infinity;
  int step = 2;
  int days = 1;
};

struct MadeUpCentre {
  int rows_a_day;
  int days = 1;
  bool cyclic = false;  ///< If not, it closes at night.
  double peak;
  std::vector<MadeUpShift> shifts;
  std::uint64_t seed = 1;
  double noise = 0.03;  ///< The most by which a need strays from a smooth curve, as a share.
};

/// `duty` is the share of each row of one day's shift that is worked.
inline queuecell::cover::Column made_up_column(const MadeUpCentre& centre, std::size_t kind,
                                               int start, const std::vector<double>& duty) {
  const MadeUpShift& shift = centre.shifts[kind];
  std::vector<double> amounts(static_cast<std::size_t>(centre.rows_a_day * centre.days));
  for (int day = 0; day < shift.days; ++day) {
    for (std::size_t i = 0; i < duty.size(); ++i) {
      amounts[(start + day * centre.rows_a_day + i) % amounts.size()] += duty[i];
    }
  }
  queuecell::cover::Column column{{}, shift.cost, kind};
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    if (amounts[i] <= 0) continue;
    if (i == 0 || amounts[i] != amounts[i - 1]) column.runs.push_back({i, 0, amounts[i]});
    ++column.runs.back().count;
  }
  return column;
}

/// The shares of the rows that are worked, for each way to place the breaks.
inline std::vector<std::vector<double>> made_up_duties(const MadeUpShift& shift) {
  std::vector<std::vector<double>> duties(1);
  for (int i = 0; i < shift.length; ++i) duties[0].push_back(std::min(shift.length - i, 1.0));
  for (const MadeUpBreak& rest : shift.breaks) {
    std::vector<std::vector<double>> longer;
    for (const std::vector<double>& duty : duties) {
      for (int at = rest.from; at <= rest.to; ++at) {
        longer.push_back(duty);
        for (int i = 0; i < rest.length; ++i) {
          longer.back()[at + i] -= std::min(rest.length - i, 1.0);
        }
      }
    }
    duties = longer;
  }
  return duties;
}

/// Each day has a morning peak and a lower one in the afternoon.
inline void add_made_up_needs(const MadeUpCentre& centre, queuecell::cover::CoverProblem& problem) {
  queuecell::Random random(centre.seed);
  const double morning = 10 + 1.5 * random.uniform();
  const double afternoon = 14 + 2 * random.uniform();
  const double second_peak = 0.6 + 0.3 * random.uniform();
  const auto hump = [](double x) { return 1 / (1 + x * x * (0.5 + x * x / 6)); };
  for (int day = 0; day < centre.days; ++day) {
    const double size = centre.peak * (day % 7 < 5 ? 1 - 0.03 * (day % 7) : 0.6);
    for (int i = 0; i < centre.rows_a_day; ++i) {
      const double share = static_cast<double>(i) / centre.rows_a_day;
      const double hour = centre.cyclic ? 24 * share : 7 + 14 * share;
      const double load = size * (0.04 + 0.75 * hump((hour - morning) / 1.6) +
                                  second_peak * hump((hour - afternoon) / 2.4));
      const double need = load * (1 + centre.noise * (2 * random.uniform() - 1));
      problem.rows.push_back({std::ceil(need)});
    }
  }
}

inline queuecell::cover::CoverProblem made_up_cover(const MadeUpCentre& centre) {
  queuecell::cover::CoverProblem problem{.rows = {}, .columns = {}, .groups = {}};
  add_made_up_needs(centre, problem);
  for (std::size_t kind = 0; kind < centre.shifts.size(); ++kind) {
    const MadeUpShift& shift = centre.shifts[kind];
    problem.groups.push_back({.most = shift.most});
    const auto duties = made_up_duties(shift);
    for (int start = 0; start < centre.rows_a_day * centre.days; start += shift.step) {
      if (!centre.cyclic && start % centre.rows_a_day + shift.length > centre.rows_a_day) continue;
      for (const auto& duty : duties) {
        problem.columns.push_back(made_up_column(centre, kind, start, duty));
      }
    }
  }
  return problem;
}

}  // namespace support
