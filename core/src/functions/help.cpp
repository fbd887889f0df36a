#include "functions/help.hpp"

#include "cells/calls/evaluate.hpp"
#include "cells/values/reading.hpp"
#include "cells/values/refusal.hpp"
#include "cells/values/words.hpp"
#include "functions/catalogue.hpp"

namespace queuecell {
namespace {

constexpr Input function{"function", QC_FORM_WORD, Domain::none,
                         "The name of a Queuecell function, in quotes."};
constexpr Input its_arguments{"arguments", QC_FORM_REST, Domain::none,
                              "That function's arguments and options, just as in its own formula."};

/// In a formula, the spreadsheet stops an empty number before we see it. Here it arrives as a
/// blank, and comes before any warning that reading it as 0 has led to.
Message main_warning(Call& call) {
  for (const Input* argument : call.function().arguments) {
    if (argument->form == QC_FORM_NUMBER && read(call.cell(*argument)).kind == Reading::blank) {
      return named(*argument) +
             " is empty text or left out, which is an error in the formula itself; give a number.";
    }
  }
  return call.take_warning();
}

std::string check(Call& call) {
  try {
    const Cell name = call.cell(function);
    const Function& checked = find_function(name.text != nullptr ? name.text : shown(name));
    if (std::holds_alternative<Function::Text>(checked.code)) return "OK";
    Call trial(checked, call.arguments().subspan(1), call.listener());
    evaluate(trial);
    const std::string warning = main_warning(trial).text;
    return warning.empty() ? "OK" : "OK, but " + warning;
  } catch (const Refusal& refusal) {
    return refusal.what();
  }
}

}  // namespace

std::vector<Function> help_functions() {
  return {
      {.name = "QUEUE_CHECK",
       .help = "Says OK, or why a Queuecell formula gives an error or is suspect, and what to do "
               "about it.",
       .arguments = {&function, &its_arguments},
       .example = R"(=QUEUE_CHECK("ERLANGC_SL";100;1800;180;14;20))",
       .example_result = "OK",
       .code = check},
      {.name = "QUEUE_VERSION",
       .help = "The version of Queuecell that is installed.",
       .arguments = {},
       .example = "=QUEUE_VERSION()",
       .example_result = QUEUECELL_VERSION,
       .code = +[](Call& /*call*/) { return std::string(QUEUECELL_VERSION); }},
  };
}

}  // namespace queuecell
