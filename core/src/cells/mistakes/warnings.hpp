#pragma once

#include "cells/tables/series.hpp"

/// Signs that a valid call is not what its author meant.
namespace queuecell {

/// A typical value of an input; 0 if the call lacks it.
struct Duration {
  double value = 0;
  InputCell cell{};
  const char* name = nullptr;  ///< Unless it is the input's.

  /// "wait is 20".
  [[nodiscard]] Message about() const;
};

struct Durations {
  Duration interval{};
  Duration service_time{};
  Duration wait{};
  Duration patience{};
  Duration gap{};   ///< Between booked times.
  double load = 0;  ///< At its highest.
};

void warn_of_units(Call& call, const Durations& durations);
/// The service times of one series differ as seconds do from minutes.
void warn_of_spread(Call& call, const Series& series, std::span<const double> service_times);
/// A row between others that is blank in all the series, which is read as a closed interval.
void warn_of_blank_row(Call& call, std::span<const Series* const> all, std::size_t count);

}  // namespace queuecell
