#include "functions/shared/engine_reader.hpp"

#include <cstdint>

#include "cells/calls/options.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"

namespace queuecell {

Inputs simulation_options() {
  return {&option::service_cv,    &option::service_shape, &option::arrival_cv,
          &option::arrival_shape, &option::replications,  &option::seed,
          &option::statistic};
}

bool must_simulate(Call& call, bool exact_possible) {
  const auto engine = call.choice(option::engine);
  if (engine == Engine::exact && !exact_possible) {
    refuse_value(
        "engine is exact, but this model has no exact method; drop engine to simulate it.");
  }
  return engine == Engine::simulate || !exact_possible;
}

Variation read_variation(Call& call, double cv, const Input& cv_option,
                         const Choice<Shape>& shape) {
  const Variation variation{cv, call.choice(shape)};
  if (variation.shape == Shape::hyperexponential && cv < 1) {
    refuse_number(std::string(cv_option.name) + " is " + shown(cv) +
                  ", but a hyperexponential shape needs 1 or more; use gamma or lognormal.");
  }
  return variation;
}

Replication read_replication(Call& call) {
  return {static_cast<std::int64_t>(call.number(option::replications)),
          static_cast<std::uint64_t>(call.number(option::seed, 1))};
}

}  // namespace queuecell
