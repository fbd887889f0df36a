#include "functions/plans/network_reader.hpp"

#include <numeric>

#include "cells/calls/options.hpp"
#include "cells/mistakes/mistakes.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "engines/simulation/traffic.hpp"
#include "functions/shared/engine_reader.hpp"
#include "functions/shared/forecast_error_reader.hpp"
#include "functions/shared/shrinkage_reader.hpp"

namespace queuecell {
namespace {

constexpr std::size_t most_stations = 50;

/// The table may have a row of headings, a column of labels, or both.
std::vector<std::vector<double>> read_routing(Call& call) {
  const Grid grid = call.find(network_argument::routing).value();
  const auto is_words = [&](std::size_t row, std::size_t column) {
    return read(grid.at(row, column)).kind == Reading::words;
  };
  const std::size_t top = grid.rows() > 1 && is_words(0, grid.columns() - 1) ? 1 : 0;
  const std::size_t left = grid.columns() > 1 && is_words(grid.rows() - 1, 0) ? 1 : 0;
  const std::size_t stations = grid.rows() - top;
  if (grid.columns() - left != stations) {
    refuse_value(
        "routing has " + std::to_string(stations) + " rows and " +
        std::to_string(grid.columns() - left) +
        " columns of chances; give a square table, with a row and a column for each station.");
  }
  if (stations > most_stations) {
    refuse_number("routing has " + std::to_string(stations) +
                  " stations, which is over the limit of " + std::to_string(most_stations) +
                  "; use a smaller table.");
  }
  std::vector<std::vector<double>> routing(stations);
  for (std::size_t from = 0; from < stations; ++from) {
    const std::string row = "routing in row " + std::to_string(from + 1);
    for (std::size_t to = 0; to < stations; ++to) {
      routing[from].push_back(
          read_number(grid.at(top + from, left + to), Domain::chance, 1, {}, [&] {
            return Message(
                row + ", column " + std::to_string(to + 1),
                InputCell{&network_argument::routing, (top + from) * grid.columns() + left + to});
          }));
    }
    const double sum = std::accumulate(routing[from].begin(), routing[from].end(), 0.0);
    if (sum > 1 + 1e-9) {
      refuse_number(row + " sums to " + shown(sum) + ", which is more than 1; lower its chances.");
    }
  }
  return routing;
}

std::vector<Series> station_columns(Call& call, const Input& input, std::size_t stations) {
  const std::optional<Grid> grid = call.find(input);
  std::vector<Series> columns;
  if (grid && stations == 1) {
    columns.emplace_back(call, input);
  } else if (grid && grid->columns() != stations) {
    refuse_value(std::string(input.name) + " has " + std::to_string(grid->columns()) +
                 " columns, but routing has " + std::to_string(stations) +
                 " stations; give a column for each station.");
  }
  while (grid && columns.size() < stations) columns.emplace_back(call, input, columns.size());
  return columns;
}

}  // namespace

NetworkInput read_network(Call& call, std::vector<const Series*> more) {
  must_simulate(call, false);
  std::vector<std::vector<double>> routing = read_routing(call);
  const std::size_t stations = routing.size();
  const std::vector<Series> arrivals = station_columns(call, network_argument::arrivals, stations);
  const std::vector<Series> staffing = station_columns(call, network_argument::staffing, stations);
  const Series interval(call, plan_argument::interval);
  const Series away(call, option::shrinkage);
  std::vector<const Series*> full;
  for (const auto* columns : {&arrivals, &staffing}) {
    for (const Series& column : *columns) full.push_back(&column);
  }
  more.insert(more.end(), {&interval, &away});
  const std::size_t count = shared_length(full, more);
  Budget::foresee_memory(1000.0 * static_cast<double>(count * stations));

  const auto per_station = [&](const Input& input, double fallback) {
    const Series series(call, input);
    series.require_length(stations, "stations");
    return series.values(stations, fallback);
  };
  const std::vector<double> service_times = per_station(network_argument::service_time, 0);
  const std::vector<double> waits = per_station(network_argument::wait, 0);
  const std::vector<double> patience = per_station(option::patience, 0);
  const std::vector<double> arrival_cvs = per_station(option::arrival_cv, 1);
  const std::vector<double> service_cvs = per_station(option::service_cv, 1);
  const std::vector<double> patience_cvs = per_station(option::patience_cv, 1);
  const std::vector<double> lengths = interval.values(count);

  NetworkInput input{{}, read_shrinkage(away, count)};
  for (std::size_t at = 0; at < stations; ++at) {
    Plan plan = read_empty_plan(call, patience[at]);
    const std::vector<double> volumes = arrivals[at].values(count);
    const std::vector<double> levels =
        staffing.empty() ? std::vector<double>(count) : staffing[at].values(count);
    plan.intervals = make_intervals(
        {lengths, volumes, std::vector(count, service_times[at]), levels, input.shrinkage});
    check_counts(call, arrivals[at], volumes);
    check_durations(call,
                    {.interval = {lengths[0], interval.input_cell(0)},
                     .service_time = {service_times[at],
                                      Series(call, network_argument::service_time).input_cell(at)},
                     .wait = {waits[at], Series(call, network_argument::wait).input_cell(at)},
                     .patience = {patience[at], {&option::patience}},
                     .load = plan.highest_load()});
    const Variations variations =
        read_variations(call, plan, arrival_cvs[at], service_cvs[at], patience_cvs[at]);
    input.network.nodes.push_back({with_forecast(plan, read_forecast(call)),
                                   variations,
                                   {waits[at], read_parameters(call).quantile_level},
                                   std::move(routing[at])});
  }
  if (const auto trap = find_trap(input.network)) {
    refuse_number("routing lets nobody leave once they reach station " + std::to_string(*trap + 1) +
                  "; let some row that they reach sum to less than 1.");
  }
  return input;
}

}  // namespace queuecell
