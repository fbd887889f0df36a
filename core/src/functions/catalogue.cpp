#include "functions/catalogue.hpp"

#include <algorithm>

#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/alternatives.hpp"
#include "functions/help.hpp"
#include "functions/history/fit.hpp"
#include "functions/plans/customer.hpp"
#include "functions/plans/network.hpp"
#include "functions/plans/plan.hpp"
#include "functions/plans/rate.hpp"
#include "functions/sessions/session.hpp"
#include "functions/shifts/shifts.hpp"
#include "functions/steady/steady.hpp"

namespace queuecell {

std::span<const Function> catalogue() {
  static const std::vector<Function> functions = [] {
    std::vector<Function> all;
    for (const auto family :
         {steady_functions, customer_functions, plan_functions, shift_functions, session_functions,
          rate_functions, network_functions, fit_functions, help_functions}) {
      std::ranges::move(family(), std::back_inserter(all));
    }
    for (Function& function : all) function.alternatives = alternatives_to(function, all);
    return all;
  }();
  return functions;
}

const Function& find_function(std::string_view name) {
  const std::span<const Function> functions = catalogue();
  const auto exact = std::ranges::find(functions, name, &Function::name);
  if (exact != functions.end()) return *exact;
  std::vector<std::string_view> names;
  const std::string wanted = as_name(name);
  for (const Function& function : functions) {
    if (as_name(function.name) == wanted) return function;
    names.push_back(function.name);
  }
  const std::string_view near = nearest(name, names);
  refuse_value("The function " + quoted(name) + " is unknown; " +
               (near.empty() ? "give a name such as \"PLAN_SL\"."
                             : "did you mean " + std::string(near) + "?"));
}

}  // namespace queuecell
