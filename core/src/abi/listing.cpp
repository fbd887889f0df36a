// Implements the catalogue's part of queuecell.h.

#include <algorithm>
#include <deque>

#include "cells/calls/measures.hpp"
#include "cells/calls/options.hpp"
#include "cells/values/words.hpp"
#include "functions/catalogue.hpp"

namespace queuecell {
namespace {

/// The catalogue in the C header's types.
class Listing {
 public:
  Listing() {
    for (const Function& function : catalogue()) add(function);
  }

  std::vector<qc_function> functions;

 private:
  static qc_term term(const Input& input) {
    return {input.name.data(), input.help.data(), input.form};
  }

  static std::string names(const std::vector<qc_term>& terms) {
    std::vector<std::string_view> all(terms.size());
    std::ranges::transform(terms, all.begin(), &qc_term::name);
    return listed(all, ", ") + ".";
  }

  static qc_form result_form(const Function& function) {
    if (std::holds_alternative<Function::Text>(function.code)) return QC_FORM_WORD;
    return std::ranges::count(function.options, &option::at) > 0 ? QC_FORM_RANGE : QC_FORM_NUMBER;
  }

  qc_terms keep(std::vector<qc_term> terms) {
    const std::vector<qc_term>& kept = terms_.emplace_back(std::move(terms));
    return {kept.data(), kept.size()};
  }

  void add(const Function& function) {
    std::vector<qc_term> measures;
    for (const Measure measure : function.measures) {
      measures.push_back(
          {describe(measure).name.data(), describe(measure).help.data(), QC_FORM_WORD});
    }
    std::vector<qc_term> arguments;
    for (const Input* argument : function.arguments) {
      qc_term& added = arguments.emplace_back(term(*argument));
      if (argument->name == "measure") {
        added.help =
            texts_.emplace_back(std::string(argument->help) + " " + names(measures)).c_str();
      }
    }
    std::vector<qc_term> options;
    if (result_form(function) != QC_FORM_WORD) {
      Inputs inputs = function.options + Inputs{&option::clock, &option::trust, &option::effort};
      // Whatever can simulate can be told to.
      if (std::ranges::count(inputs, &option::seed) > std::ranges::count(inputs, &option::engine)) {
        inputs.push_back(&option::engine);
      }
      for (const Input* input : inputs) options.push_back(term(*input));
      const std::string& help =
          texts_.emplace_back("Pairs of name and value, or a two-column block: " + names(options));
      arguments.push_back({"options", help.c_str(), QC_FORM_REST});
    }
    functions.push_back({function.name.data(), function.help.data(), function.example.data(),
                         function.example_result.data(), result_form(function),
                         keep(std::move(arguments)), keep(std::move(options)),
                         keep(std::move(measures))});
  }

  std::deque<std::vector<qc_term>> terms_;
  std::deque<std::string> texts_;
};

std::span<const qc_function> listed_functions() noexcept {
  try {
    static const Listing listing;
    return listing.functions;
  } catch (const std::bad_alloc&) {
    return {};
  }
}

}  // namespace
}  // namespace queuecell

size_t qc_function_count() { return queuecell::listed_functions().size(); }

const qc_function* qc_function_at(size_t index) {
  const auto functions = queuecell::listed_functions();
  return index < functions.size() ? &functions[index] : nullptr;
}
