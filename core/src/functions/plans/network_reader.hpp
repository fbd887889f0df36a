#pragma once

#include "functions/plans/plan_reader.hpp"

namespace queuecell {

namespace network_argument {

inline constexpr Input arrivals{"arrivals", QC_FORM_RANGE, Domain::amount,
                                "The mean number who arrive from outside: a row for each interval "
                                "and a column for each station."};
inline constexpr Input staffing{
    "staffing", QC_FORM_RANGE, Domain::amount,
    "The servers: a row for each interval and a column for each station.", most_plan_servers};
inline constexpr Input routing{"routing", QC_FORM_RANGE, Domain::chance,
                               "The square table of chances to go from one station (row) to "
                               "another (column). The rest of a row leaves."};
inline constexpr Input service_time{"service_time", QC_FORM_RANGE, Domain::length,
                                    "The mean service time: one value, or one for each station."};
inline constexpr Input wait{"wait", QC_FORM_RANGE, Domain::duration,
                            "The acceptable wait: one value, or one for each station."};
inline constexpr Input target{"target", QC_FORM_RANGE, Domain::amount,
                              "The service level to reach, or the ceiling on the option measure: "
                              "one value, or one for each station."};

}  // namespace network_argument

struct NetworkInput {
  Network network;
  std::vector<double> shrinkage;  ///< For each interval.
};

/// `more` are further series that may be one value, or one for each interval.
NetworkInput read_network(Call& call, std::vector<const Series*> more = {});

}  // namespace queuecell
