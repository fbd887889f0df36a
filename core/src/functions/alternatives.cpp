#include "functions/alternatives.hpp"

#include <algorithm>

namespace queuecell {
namespace {

/// What a function gives, by the last word of its name.
std::string_view job_of(const Function& function) {
  const std::string_view word = function.name.substr(function.name.rfind('_') + 1);
  return word == "TPOD" || word == "SLP" ? "TAIL" : word;
}

bool has_argument(const Function& function, std::string_view name) {
  return std::ranges::count(function.arguments, name, &Input::name) > 0;
}

bool gives_a_measure(const Function& function) {
  constexpr std::array jobs{"SL", "TAIL", "ASA", "ABANDON", "BLOCK", "WAIT", "TABLE", "MEASURE"};
  return std::ranges::count(jobs, job_of(function)) > 0;
}

/// A stream of arrivals, one customer in a queue, a list of booked times, a roster and a network
/// are different questions, as is one server whose pace can change.
bool has_same_subject(const Function& a, const Function& b) {
  constexpr std::array marks{"in_system", "times", "shifts", "routing"};
  return std::ranges::all_of(
             marks,
             [&](const char* mark) { return has_argument(a, mark) == has_argument(b, mark); }) &&
         (has_argument(a, "capacity") || !has_argument(b, "capacity"));
}

}  // namespace

std::vector<const Function*> alternatives_to(const Function& function,
                                             std::span<const Function> all) {
  std::vector<const Function*> alternatives;
  for (const Function& other : all) {
    const bool does_job = job_of(other) == job_of(function) ||
                          (job_of(other) == "MEASURE" && gives_a_measure(function));
    if (&other != &function && does_job && has_same_subject(function, other)) {
      alternatives.push_back(&other);
    }
  }
  std::stable_partition(alternatives.begin(), alternatives.end(),
                        [&](const Function* other) { return job_of(*other) == job_of(function); });
  return alternatives;
}

}  // namespace queuecell
